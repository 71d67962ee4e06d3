import type { TestContext } from "vitest"
import type { PullSummary } from "#protocol/pull"
import { type SimulatedSite, type Simulator, startSimulator } from "#simulator/index"
import type { Environment } from "../support/ferry.ts"
import { CLUSTER_VARIABLE, startNats } from "../support/servers.ts"
import { Fleet } from "./fleet.ts"
import { openStore, type Store } from "./store.ts"
import { until } from "./until.ts"

export interface Fixture {
  readonly store: Store
  readonly fleet: Fleet
  /** Serves a site, and registers it as a remote. */
  readonly addRemote: (name: string, site: SimulatedSite, settings?: object) => Promise<Simulator>
  readonly ended: (pull: string) => Promise<Partial<PullSummary>>
}

/** A store on the test run's PostgreSQL, with a NATS and a fleet, until the test ends. */
export async function setUp({ onTestFinished }: TestContext, env: Environment = {}): Promise<Fixture> {
  const nats = await startNats()
  const store = await openStore(process.env[CLUSTER_VARIABLE] ?? "", nats.url)
  const fleet = new Fleet(store, env)
  onTestFinished(() => fleet.close().then(store.close).finally(nats.stop))
  const summary = `select counts || jsonb_build_object('state', state) as summary
    from ferry_data.pulls where name = $1 and announced`
  return {
    store,
    fleet,
    async addRemote(name, site, settings) {
      const source = await startSimulator(site)
      onTestFinished(source.close)
      await store.addRemote(name, source.url, settings)
      return source
    },
    ended: (pull) => until(`${pull} has ended`, async () => (await store.ask(summary, pull))[0]?.summary),
  }
}
