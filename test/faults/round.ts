import { messageOf } from "#protocol/errors"
import { startSimulator } from "#simulator/index"
import { Random } from "#simulator/random"
import { type Cue, disturbedRun, type Struck } from "./disturb.ts"
import { Fleet, type Service } from "./fleet.ts"
import { assertSameStore, openStore, snapshotOf, type Store } from "./store.ts"
import { editSite, makeSite, type Servers } from "./world.ts"

export const TWO_OF_EACH: ReadonlyArray<Service> = [
  ...(["coordinator", "worker", "finalizer"] as const).flatMap((service) => [service, service]),
  "indexer",
]

export interface Round {
  readonly seed: string
  readonly entities: number
  /** With none, the one-shot command does the work. */
  readonly services: ReadonlyArray<Service>
  readonly residentLimit: number
  readonly first: ReadonlyArray<Cue>
  /** A second run, after edits and with `--prune`. */
  readonly second?: ReadonlyArray<Cue>
  readonly onStrike?: (struck: Struck) => void
  readonly onStandstill?: (state: string) => void
}

export const stateOf = async ({ ask }: Store): Promise<string> =>
  JSON.stringify([
    await ask(
      "select name, state, phase, round, holder, error from ferry_data.pulls where not announced or error is not null",
    ),
    await ask(`select state, forced_at is not null as forced, count(*) from ferry_data.actors
      where ended_at is null group by 1, 2`),
    await ask("select message from ferry_data.notes where level = 'failure' limit 3"),
  ])

/** Pulls one site into two stores, one of them under faults, and asserts after each pull that they are the same. */
export async function playPullRound(servers: Servers, round: Round): Promise<Array<Struck>> {
  const site = makeSite(round.entities, round.seed)
  const source = await startSimulator(site)
  const open = (): Promise<Store> => openStore(servers.postgres.url, servers.nats.url)
  const [calm, store] = await Promise.all([open(), open()])
  const fleet = new Fleet(store, { FERRY_RESIDENT_LIMIT: String(round.residentLimit) })
  const stage = { fleet, servers, site: source, random: new Random(round.seed) }

  async function compare(id: string, cues: ReadonlyArray<Cue>, ...flags: Array<string>): Promise<Array<Struck>> {
    await calm.ferry("pull", source.url, "--id", id, ...flags)
    if (id === "first") await Promise.all(round.services.map((service) => fleet.serve(service)))
    const onStandstill = async (): Promise<void> => round.onStandstill?.(await stateOf(store))
    const args = ["pull", source.url, ...flags] as const
    const struck = await disturbedRun(stage, { id, args, cues, onStrike: round.onStrike, onStandstill })
    assertSameStore(...(await Promise.all([snapshotOf(store), snapshotOf(calm)])))
    return struck
  }

  try {
    const struck = await compare("first", round.first)
    if (!round.second) return struck
    editSite(site, round.seed)
    return [...struck, ...(await compare("second", round.second, "--prune"))]
  } catch (cause) {
    throw new Error(`Seed ${round.seed}: ${messageOf(cause)}\n${await stateOf(store)}\n${fleet.log()}`, { cause })
  } finally {
    await fleet.close()
    await Promise.all([source.close(), calm.close(), store.close()])
  }
}
