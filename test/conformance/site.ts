/** What the conformance suite needs of a destination, be it simulated or live. */
import type { ServedResource } from "#simulator/index"

export interface Account {
  readonly name: string
  readonly password: string
}

export interface Named {
  readonly entityType: string
  readonly bundle: string
  readonly uuid: string
}

export interface Stored {
  readonly id: number
  readonly revisions: number
  readonly log: string | null
  readonly langcodes: ReadonlyArray<string>
  readonly aliases: ReadonlyArray<string>
  /** Of a file's body. */
  readonly sha256: string | null
}

export interface TestSite {
  readonly url: string
  /** Has the module's permission, and may use `basic_html` but not `full_html`. */
  readonly pusher: Account
  /** Lacks the permission. */
  readonly outsider: Account
  /** Undefined where the site has no such entity. */
  readonly inspect: (entity: Named) => Promise<Stored | undefined>
  /** As JSON:API serves it, whoever may see it. */
  readonly resource: (entity: Named, langcode?: string) => Promise<ServedResource>
  /** As an editor would, adding the entity or translation if need be. `path` is an alias, and `bytes` a file's body. */
  readonly edit: (entity: Named, fields: Record<string, unknown>, langcode?: string) => Promise<unknown>
  /** Saves a draft over a published `node--notice`. */
  readonly addPendingRevision: (entity: Named) => Promise<unknown>
  readonly remove: (entity: Named) => Promise<unknown>
  /** What is not named goes back to its default. */
  readonly configure: (settings: { maintenance?: boolean; types?: ReadonlyArray<string> }) => Promise<unknown>
  /** Puts a push's undo log past its time. With `cron`, the module then clears such logs. */
  readonly ageUndoLog: (push: string, cron: boolean) => Promise<unknown>
  readonly close: () => Promise<unknown>
}

/** Logs in, and gives the headers that a POST needs. */
export async function logIn(url: string, { name, password }: Account) {
  const body = JSON.stringify({ name, pass: password })
  const response = await fetch(`${url}/user/login?_format=json`, { method: "POST", body })
  if (!response.ok) throw new Error(`${url} refused the login of ${name} (${response.status}).`)
  const cookie = response.headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ")
  return { cookie, "x-csrf-token": await (await fetch(`${url}/session/token`, { headers: { cookie } })).text() }
}
