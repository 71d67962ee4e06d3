import * as Effect from "effect/Effect"
import { expect, onTestFinished } from "vitest"
import { asOwnRun, drive } from "#cli/drive"
import { summaryOf } from "#ledger/runs"
import { PushRequest, type PushSummary } from "#protocol/push"
import { RemoteSettings } from "#protocol/remote"
import { createPush } from "#push/create"
import { addRemote, updateRemote } from "#remotes/registry"
import { destinationFor, differences, type SimulatedSite, startSimulator } from "#simulator/index"
import { ferry } from "./command.ts"
import { type World, worldOf, type WorldOptions } from "./harness.ts"

const PASSWORD_VARIABLE = "TEST_DESTINATION_PASSWORD"
process.env[PASSWORD_VARIABLE] = "ferry"

export interface PushWorldOptions extends WorldOptions {
  readonly destination?: Parameters<typeof destinationFor>[1]
  /** The settings of the destination's remote, which is named `copy`. */
  readonly settings?: Record<string, unknown>
}

/** Serves a destination for the site until the test ends, and registers it. */
export async function addDestination(world: World, site: SimulatedSite, name: string, options: PushWorldOptions = {}) {
  const copy = destinationFor(site, { publicFolder: "/files", ...options.destination })
  const server = await startSimulator(copy)
  onTestFinished(() => server.close())
  const auth = { kind: "basic", user: "ferry", password: { env: PASSWORD_VARIABLE } }
  const remoteWith = (more = {}) => ({
    name,
    url: server.url,
    settings: RemoteSettings.parse({ auth, ...options.settings, ...more }),
  })
  await world.run(addRemote(remoteWith()))

  async function attemptPush(request: Partial<PushRequest> = {}) {
    server.clearLog()
    const created = Effect.flatMap(asOwnRun, (extras) =>
      createPush(PushRequest.parse({ remote: name, ...request }), extras),
    )
    return summaryOf(await world.run(Effect.flatMap(created, drive))) as PushSummary
  }
  return {
    copy,
    server,
    attemptPush,
    /** A push that must end as done. `attemptPush` takes any end. */
    async push(request?: Partial<PushRequest>) {
      const summary = await attemptPush(request)
      expect(summary).toMatchObject({ state: "done", error: null, open: 0 })
      return summary
    },
    configureCopy: (more: Record<string, unknown>) => world.run(updateRemote(remoteWith(more))),
    differences: (more?: Parameters<typeof differences>[2]) => differences(site, copy, more),
    /** The module's routes that the latest push has called, other than those which only read. */
    writes: () =>
      server.requests
        .map(({ url }) => /entity-ferry\/(\w+)/.exec(url)?.[1])
        .filter((route) => route && !["site", "lookup"].includes(route)),
  }
}

/** A world whose site has been pulled, with a destination that has content of its own. */
export async function pushWorldOf(site: SimulatedSite, options: PushWorldOptions = {}) {
  const world = await worldOf(site, options)
  const destination = await addDestination(world, site, "copy", options)
  await world.pull()
  return {
    ...world,
    ...destination,
    ferry: (...args: Array<string>) => ferry(world.env, ...args),
    notes: ({ push }: { push: string }) =>
      world.column(
        `select message from ferry_data.notes where level <> 'retry'
         and pull_id = (select id from ferry_data.pulls where name = $1) order by message collate "C"`,
        push,
      ),
  }
}
