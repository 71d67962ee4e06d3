import { randomUUID } from "node:crypto"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { afterAll, beforeAll } from "vitest"
import { makeTransport } from "#drupal/http/client"
import { describeDestination, makeDestination } from "#drupal/write/destination"
import {
  type EntitySave,
  MODULE_PROTOCOL,
  type Question,
  type RemoveRequest,
  type SaveRequest,
} from "#protocol/module-api"
import { RemoteSettings } from "#protocol/remote"
import { request } from "./saves.ts"
import { type Account, logIn, type Named, type TestSite } from "./site.ts"

/** A name that no earlier run has left on a live site. */
export const unique = (start: string, end = "") => `${start}-${randomUUID().slice(0, 8)}${end}`

/** An entity that is yet to be added. */
export function named(type: string): Named {
  const [entityType, bundle = entityType] = type.split("--")
  return { entityType, bundle, uuid: randomUUID() }
}

async function build(site: TestSite, scope: Scope.Scope) {
  /** Ferry's client, logged in as `account`. */
  async function connect(kind: "basic" | "cookie", account: Account = site.pusher) {
    const env = unique("CONFORMANCE").replace("-", "_")
    process.env[env] = account.password
    const auth = { kind, user: account.name, password: { env } }
    const remote = { name: "destination", url: site.url, settings: RemoteSettings.parse({ auth }) }
    const transport = await Effect.runPromise(Scope.extend(makeTransport(remote), scope))
    const model = await Effect.runPromise(describeDestination(remote, transport))
    return { model, client: makeDestination(remote, model, transport) }
  }

  const { model, client } = await connect("cookie")
  const session = await logIn(site.url, site.pusher)
  const saveAll = (entities: ReadonlyArray<EntitySave>, more: Partial<SaveRequest> = {}) =>
    Effect.runPromise(client.save(request(entities, more)))
  const lookup = async (question: Question) => (await Effect.runPromise(client.lookup([question])))[0]

  return {
    ...site,
    model,
    client,
    session,
    connect,
    saveAll,
    save: async (entity: EntitySave, more: Partial<SaveRequest> = {}) => (await saveAll([entity], more))[0],
    /** Removes entities through the module, in a push of its own unless `more` names one. */
    prune: (mode: RemoveRequest["mode"], entities: ReadonlyArray<Named>, more: Partial<RemoveRequest> = {}) => {
      const names = entities.map(({ entityType, uuid }) => ({ entityType, uuid }))
      return Effect.runPromise(
        client.remove({ push: unique("push"), mode, dryRun: false, overwrite: false, entities: names, ...more }),
      )
    },
    lookup,
    find: ({ uuid, entityType }: Named) => lookup({ kind: "entity", uuid, entityType }),
    attributes: async (entity: Named, langcode?: string) => (await site.resource(entity, langcode)).attributes,
    /** The status that an anonymous visitor gets. */
    visit: async (path: string) => (await fetch(site.url + path, { method: "HEAD" })).status,
    /** One request to a route with no client in between: a POST if it has a body. */
    raw: async (
      route: string,
      body?: unknown,
      { headers = session, query = {} }: { headers?: object; query?: object } = {},
    ) => {
      const isBytes = body instanceof Uint8Array
      const params = new URLSearchParams({ protocol: String(MODULE_PROTOCOL), ...query })
      const response = await fetch(`${site.url}/entity-ferry/${route}?${params}`, {
        method: body === undefined ? "GET" : "POST",
        headers: { "content-type": isBytes ? "application/octet-stream" : "application/json", ...headers },
        body: isBytes || typeof body === "string" ? body : JSON.stringify(body),
      })
      const json = await response.json()
      return { status: response.status, code: json.error?.code, ...json }
    },
  }
}

export type Context = Awaited<ReturnType<typeof build>>

/** Opens the site for the tests of the present `describe`. The result is filled before the first one runs. */
export function useSite(open: () => Promise<TestSite>): Context {
  const context = {} as Context
  const scope = Effect.runSync(Scope.make())
  beforeAll(async () => void Object.assign(context, await build(await open(), scope)))
  afterAll(async () => {
    await Effect.runPromise(Scope.close(scope, Exit.void))
    await context.close?.()
  })
  return context
}
