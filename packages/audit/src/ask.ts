/** Asks the site what is at a URL. */
import { createHash } from "node:crypto"
import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { type Db, execute, query } from "#database/sql"
import type { Answer, SourceError, Transport } from "#drupal/http/transport"
import { basePathOf, below, rebase } from "#drupal/urls"
import type { Site } from "#protocol/site"
import { decodePath } from "#protocol/url"

/** `absent` is the site's own word that nothing is there. Whatever else goes wrong is `unchecked`. */
export interface Verdict {
  readonly is: "there" | "absent" | "unchecked"
  readonly problem?: string
  readonly detail?: string
  /** The last URL, if it redirects to another page. */
  readonly redirect?: string | undefined
}

const MAX_REDIRECTS = 10
const REDIRECTS = [301, 302, 303, 307, 308]
const ABSENT: Readonly<Record<number, string>> = { 404: "not_found", 410: "gone" }
/** The parameters that say which file is meant. Any other is left out, as a token in it could start work. */
const FILE_PARAMETERS = ["itok", "h", "file"]
/** Drupal's routes on which a request can log out or start work, behind any language prefix. */
const NEVER_ASKED =
  /^(\/index\.php)?(\/[^/]+(?=\/user\/))?(\/[a-z]{2,3}(-\w+)*)?\/(admin|batch|cron|logout|user\/(logout|login|reset))(\/|$)|(?<!\/index)\.php(\/|$)/i

const unchecked = (problem: string, detail: string): Verdict => ({ is: "unchecked", problem, detail })

/** The one form in which a URL is asked for. */
function askedForm(site: Site, address: string): string {
  const given = new URL(address)
  const url = given.origin === new URL(site.url).origin ? given : new URL(rebase(site, address) ?? address)
  url.hash = url.username = url.password = ""
  url.search = String(new URLSearchParams([...url.searchParams].filter(([name]) => FILE_PARAMETERS.includes(name))))
  return url.href
}

const pathOf = (site: Site, { pathname }: URL): string =>
  decodePath(below(pathname, basePathOf(site.url)) ?? pathname).replace(/\/+/g, "/")

/** Whether a redirect changes more than case, a last slash or a prefix. */
function leadsElsewhere(site: Site, from: URL, to: URL): boolean {
  const [before = "", after = ""] = [from, to].map((url) => pathOf(site, url).toLowerCase().replace(/\/$/, ""))
  return before !== after && !Object.values(site.languages).some((prefix) => after === `/${prefix}${before}`)
}

/** Many servers refuse HEAD, with any status, so only a GET is believed that something is wrong. */
const request = (transport: Transport, url: string): Effect.Effect<Omit<Answer, "body">, SourceError> =>
  Effect.flatMap(Effect.either(transport.probe(url, "HEAD")), (head) => {
    if (head._tag === "Right") return head.right.status < 400 ? Effect.succeed(head.right) : transport.probe(url, "GET")
    return head.left.reason === "timeout" ? Effect.fail(head.left) : transport.probe(url, "GET")
  })

const ask = Effect.fnUntraced(function* (transport: Transport, site: Site, address: string): Effect.fn.Return<Verdict> {
  const first = new URL(address)
  for (let url = first, hops = 0; hops <= MAX_REDIRECTS; hops++) {
    if (NEVER_ASKED.test(pathOf(site, url)) || url.searchParams.has("destination"))
      return unchecked("not_asked", "It leads to a login form, or to a route that a request could set to work.")
    const redirect = leadsElsewhere(site, first, url) ? url.href : undefined
    const answer = yield* Effect.either(request(transport, url.href))
    if (answer._tag === "Left") {
      const { reason, message } = answer.left
      if (reason === "foreign_host" && hops > 0) return { is: "there", redirect }
      return unchecked(reason === "status" ? "server_error" : reason, message)
    }
    const { status, headers } = answer.right
    const next = REDIRECTS.includes(status) && headers.location ? URL.parse(headers.location, url.href) : null
    if (status < 300) return { is: "there", redirect }
    if (ABSENT[status]) return { is: "absent", problem: ABSENT[status], redirect }
    if (!next) return unchecked([401, 403].includes(status) ? "forbidden" : "refused", `The site answered ${status}.`)
    url = next.origin === url.origin ? next : new URL(rebase(site, next.href) ?? next)
    url.username = url.password = ""
  }
  return unchecked("redirect_loop", `It redirects more than ${MAX_REDIRECTS} times.`)
})

/** Gives the verdict on each of these URLs. */
export type AskAll = (urls: ReadonlyArray<string>) => Db<ReadonlyMap<string, Verdict>>

const hashOf = (url: string): string => createHash("sha256").update(url).digest("base64")

/** Asks once in an audit for each distinct URL. */
export const makeAsker =
  (pullId: number, transport: Transport, site: Site, concurrency: number): AskAll =>
  (urls) =>
    Effect.gen(function* () {
      const forms = new Map(urls.map((url) => [url, askedForm(site, url)]))
      const rows = yield* query<{ url: string; body: string | null }>(
        `select url, (select body from ferry_data.audit_answers where pull_id = $1 and hash = u.hash) as body
         from (select distinct * from unnest($2::text[], $3::text[]) u(url, hash)) u`,
        [pullId, texts([...forms.values()]), texts([...forms.values()].map(hashOf))],
      )
      const verdicts = new Map(rows.flatMap(({ url, body }) => (body ? [[url, JSON.parse(body) as Verdict]] : [])))
      const fresh = rows.flatMap(({ url, body }) => (body ? [] : url))
      const answers = yield* Effect.forEach(fresh, (url) => ask(transport, site, url), { concurrency })
      if (fresh.length > 0)
        yield* execute("insert into ferry_data.audit_answers select $1, * from unnest($2::text[], $3::text[])", [
          pullId,
          texts(fresh.map(hashOf)),
          texts(answers.map((answer) => JSON.stringify(answer))),
        ])
      fresh.forEach((url, at) => verdicts.set(url, answers[at] as Verdict))
      return new Map([...forms].map(([url, form]) => [url, verdicts.get(form) as Verdict]))
    })
