import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { onTestFinished } from "vitest"
import type * as z from "zod"
import { discover } from "#drupal/read/discover"
import { makeTransport } from "#drupal/http/client"
import { makeSource } from "#drupal/read/reader"
import type { Detail, Found, LearnedIncludes, Listing, Outcome, Source } from "#drupal/read/source"
import { RemoteSettings } from "#protocol/remote"
import type { Site } from "#protocol/site"
import { type Interceptor, SimulatedSite, type Simulator, type SiteOptions, startSimulator } from "#simulator/index"

export interface Options {
  readonly settings?: z.input<typeof RemoteSettings>
  readonly languages?: ReadonlyArray<string>
  /** Appended to the simulator's address. */
  readonly path?: string
  readonly learnedIncludes?: LearnedIncludes
}

export const run = Effect.runPromise
export const failureOf = <A, E>(effect: Effect.Effect<A, E>): Promise<E> => run(Effect.flip(effect))

export async function serve(site: SimulatedSite): Promise<Simulator> {
  const drupal = await startSimulator(site)
  onTestFinished(drupal.close)
  return drupal
}

/** With no retries unless they are asked for, so that no test waits for a back-off. */
export function connect(drupal: Simulator, options: Options = {}) {
  const settings = RemoteSettings.parse({ retries: 0, ...options.settings })
  const remote = { name: "test", url: drupal.url + (options.path ?? ""), settings }
  return Effect.gen(function* () {
    const scope = yield* Scope.make()
    onTestFinished(() => run(Scope.close(scope, Exit.void)))
    const transport = yield* Scope.extend(makeTransport(remote), scope)
    const site = yield* discover(remote, transport, options.languages ?? [])
    return { site, source: yield* makeSource({ site, transport, learnedIncludes: options.learnedIncludes ?? {} }) }
  })
}

/** Serves and discovers a site, then clears the log. */
export async function open(
  simulated: SimulatedSite,
  options: Options = {},
): Promise<{ drupal: Simulator; site: Site; source: Source }> {
  const drupal = await serve(simulated)
  const connected = await run(connect(drupal, options))
  drupal.clearLog()
  return { drupal, ...connected }
}

/** Reads listings to their end, passing each through JSON as the ledger does. `between` runs after each round. */
export function drain(source: Source, start: ReadonlyArray<Listing>, detail: Detail = "full", between = () => {}) {
  return Effect.gen(function* () {
    const entities: Array<Outcome> = []
    for (let listings = start; listings.length > 0; between()) {
      const stored = JSON.parse(JSON.stringify(listings)) as ReadonlyArray<Listing>
      const pages = yield* Effect.forEach(stored, (listing) => source.list(listing, detail), { concurrency: 8 })
      entities.push(...pages.flatMap((page) => page.entities))
      listings = pages.flatMap((page) => page.rest)
    }
    return entities
  })
}

export const listAll = (source: Source, type: string, detail: Detail = "full", between?: () => void) =>
  Effect.flatMap(source.plan({ channels: [], types: [type], languages: [""] }), (listings) =>
    drain(source, listings, detail, between),
  )

export const foundIn = (outcomes: ReadonlyArray<Outcome>): ReadonlyArray<Found> =>
  outcomes.filter((outcome) => outcome.outcome === "found")

export const uuidsOf = (items: ReadonlyArray<{ readonly uuid: string }>): ReadonlyArray<string> =>
  [...new Set(items.map(({ uuid }) => uuid))].sort()

export const many = <A>(count: number, make: (index: number) => A): Array<A> =>
  Array.from({ length: count }, (_, index) => make(index))

/** Edits the text of every API answer. */
export const rewriting =
  (edit: (body: string) => string): Interceptor =>
  (request, answer) => {
    const reply = answer()
    return request.kind === "api" && typeof reply.body === "string" ? { ...reply, body: edit(reply.body) } : reply
  }

export const LOGINS = { logins: { bearer: "token" } }
process.env.FERRY_TEST_READER_TOKEN = "token"
export const AS_MEMBER: Options = { settings: { auth: { kind: "bearer", token: { env: "FERRY_TEST_READER_TOKEN" } } } }

/** A site with so many pages, of which `promote` chooses those on the front page. */
export function pages(count: number, options: SiteOptions = {}, promote = (_index: number) => true) {
  const site = new SimulatedSite({ ...LOGINS, ...options })
  const add = (i: number) => site.add("node--page", { label: `Page ${i}`, attributes: { promote: promote(i) } })
  return { site, nodes: many(count, add) }
}
