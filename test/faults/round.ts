import { messageOf } from "#protocol/errors"
import { Random } from "#simulator/random"
import { type Cue, disturbedRun, type Play, type Stage, type Struck } from "./disturb.ts"
import { Fleet, type Service } from "./fleet.ts"
import type { RollbackFaultName } from "./rollback.ts"
import type { Store } from "./store.ts"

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
  /** With these faults, the pushes are then rolled back, the newest first. */
  readonly rollbacks?: ReadonlyArray<RollbackFaultName>
  /** Whether the pushes go to Drupal, and not to the simulator. */
  readonly isLive?: boolean
  /** The processes are given one node's address, and have to learn the others from it. */
  readonly knowsOneNode?: boolean
  /** A further check, while the services still run. */
  readonly assertAtEnd?: () => Promise<void>
  readonly onStrike?: (struck: Struck) => void
  readonly onStandstill?: (state: string) => void
}

export interface Setting extends Omit<Stage, "fleet" | "random"> {
  readonly store: Store
  /** Edits the source between the runs. */
  readonly edit: () => void
  /** Further work for the fleet, after the runs. */
  readonly afterRuns?: (fleet: Fleet) => Promise<void>
}

/** Does a run undisturbed. Gives the command of the same run under faults, and the comparison of their results. */
export type CalmRun = (
  id: "first" | "second",
  flags: ReadonlyArray<string>,
) => Promise<{ readonly args: Play["args"]; readonly assertSame: () => Promise<void> }>

const stateOf = async ({ ask }: Store): Promise<string> =>
  JSON.stringify([
    await ask(
      "select name, state, phase, round, holder, error from ferry_data.pulls where not announced or error is not null",
    ),
    await ask(`select state, forced_at is not null as forced, count(*) from ferry_data.actors
      where ended_at is null group by 1, 2`),
    await ask("select message from ferry_data.notes where level = 'failure' limit 3"),
  ])

/** Plays a round's runs, each first undisturbed and then under faults. An error shows the ledger's state and the logs. */
export async function playRuns(round: Round, setting: Setting, calmRun: CalmRun): Promise<Array<Struck>> {
  const { store } = setting
  const { cluster } = setting.servers
  const fleet = new Fleet(store, {
    FERRY_RESIDENT_LIMIT: String(round.residentLimit),
    // Past the proxies, as are the nodes that a process learns of.
    ...(cluster && { FERRY_NATS_URL: round.knowsOneNode ? cluster.nodes[0]?.url : cluster.url }),
  })
  fleet.mayFailToStart = !cluster
  const stage = { ...setting, fleet, random: new Random(round.seed) }
  const onStandstill = async (): Promise<void> => round.onStandstill?.(await stateOf(store))
  const struck: Array<Struck> = []

  async function compare(id: "first" | "second", cues: ReadonlyArray<Cue>, ...flags: Array<string>): Promise<void> {
    const { args, assertSame } = await calmRun(id, flags)
    if (id === "first") await Promise.all(round.services.map((service) => fleet.serve(service)))
    struck.push(...(await disturbedRun(stage, { id, args, cues, onStrike: round.onStrike, onStandstill })))
    await assertSame()
  }

  try {
    await compare("first", round.first)
    if (round.second) {
      setting.edit()
      await compare("second", round.second, "--prune")
    }
    await setting.afterRuns?.(fleet)
    await round.assertAtEnd?.()
    return struck
  } catch (cause) {
    throw new Error(`Seed ${round.seed}: ${messageOf(cause)}\n${await stateOf(store)}\n${fleet.log()}`, { cause })
  } finally {
    await fleet.close()
  }
}
