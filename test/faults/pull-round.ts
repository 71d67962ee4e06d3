import { startSimulator } from "#simulator/index"
import type { Struck } from "./disturb.ts"
import { playRuns, type Round } from "./round.ts"
import { assertSameStore, openStore, snapshotOf } from "./store.ts"
import { editSite, makeSite, type Servers } from "./world.ts"

/** Pulls one site into two stores, one of them under faults, and asserts after each pull that they are the same. */
export async function playPullRound(servers: Servers, round: Round): Promise<Array<Struck>> {
  const site = makeSite(round.entities, round.seed)
  const [source, calm, store] = await Promise.all([
    startSimulator(site),
    openStore(servers.postgres.url, servers.nats.url),
    openStore(servers.postgres.url, (servers.cluster ?? servers.nats).url),
  ])
  try {
    return await playRuns(
      round,
      { servers, store, edit: () => editSite(site, round.seed), site: source, source },
      async (id, flags) => {
        await calm.ferry("pull", source.url, "--id", id, ...flags)
        return {
          args: ["pull", source.url, ...flags],
          assertSame: async () => assertSameStore(...(await Promise.all([snapshotOf(store), snapshotOf(calm)]))),
        }
      },
    )
  } finally {
    await Promise.all([source.close(), calm.close(), store.close()])
  }
}
