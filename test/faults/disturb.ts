import { type Phase, PHASES } from "#protocol/run"
import type { Simulator } from "#simulator/index"
import { type Fault, type FaultName, FAULTS, type Scene } from "./catalog.ts"
import { isCommand, type Member } from "./fleet.ts"
import { watchSaved } from "./saved.ts"
import { until } from "./until.ts"

/** A fault strikes in its phase, once `after` writes have passed since the fault before it, or when the phase is over. */
export type Cue = readonly [fault: FaultName, phase: Phase, after?: number]

export type Stage = Pick<Scene, "fleet" | "servers" | "site" | "destination" | "random"> & {
  /** A pull's source, whose requests are checked. */
  readonly source?: Simulator
}

export type Kind = "pull" | "push"

export interface Struck {
  readonly kind: Kind
  readonly fault: FaultName
  readonly phase: Phase | "rolling back"
}

export interface Play {
  readonly id: string
  /** The command, without `--id`. */
  readonly args: readonly [Kind, ...Array<string>]
  readonly cues: ReadonlyArray<Cue>
  readonly onStrike?: ((struck: Struck) => void) | undefined
  /** Called once when nothing has been written for a long time, to show what a slow recovery waits for. */
  readonly onStandstill?: (() => Promise<void>) | undefined
}

const STANDSTILL_MS = 20_000
/** How long writes count as progress. Without this limit, a run stuck in a loop would never time out. */
const WRITES_COUNT_FOR_MS = 240_000

export const rivalOf = (id: string): string => `${id}-rival`

/** Runs one pull or push to its end under faults, through the fleet's services or, with none, by the command. */
export async function disturbedRun(stage: Stage, play: Play): Promise<Array<Struck>> {
  const { id, args, cues, onStrike, onStandstill } = play
  const { fleet } = stage
  const [kind] = args
  const hasServices = fleet.members.some(({ role }) => !isCommand(role))
  /** The run, and its rival once that has started. */
  const names = [id]
  let ownRun: string | undefined
  const [waiting, struck, busy] = [[...cues], new Array<Struck>(), new Set<string | undefined>()]
  const checks: Array<() => void> = []
  let [phase, reached, passed, healing, struckAt] = ["starting" as Phase, 0, 0, 0, Date.now()]
  let [isOver, writtenAt, toldOf] = [false, Date.now(), 0]
  const isLate = (): boolean => isOver || (kind === "pull" && reached >= PHASES.indexOf("checking"))

  function track(work: Promise<unknown>): Promise<unknown> {
    healing++
    return work.catch((error: Error) => (fleet.failure ??= error)).finally(() => healing--)
  }

  async function replace({ role }: Member): Promise<unknown> {
    if (role !== "command" && role !== "rival") return fleet.serve(role)
    // A prune asks again for what is stored, and so may a process that was frozen.
    if (stage.source && id === "first" && fleet.members.every(({ state }) => state === "ended"))
      checks.push(await watchSaved(fleet.store, stage.source, id))
    return fleet.command("resume", id)
  }

  function startRival(): Promise<unknown> {
    names.push(rivalOf(id))
    void track(fleet.commandAs("rival", [...args, "--id", rivalOf(id), ...(hasServices ? ["--detach"] : [])]))
    const created = "select from ferry_data.pulls where name = $1"
    return until(
      "a second push has begun",
      async () => fleet.failure ?? (await fleet.store.ask(created, rivalOf(id)))[0],
    )
  }

  fleet.onWrite = async (write, writer) => {
    writtenAt = Date.now()
    ownRun ??= write.enters?.run
    if (writer.role === "rival" || (write.enters && write.enters.run !== ownRun)) return
    phase = write.enters?.phase ?? phase
    reached = Math.max(reached, PHASES.indexOf(phase))
    passed = write.enters ? 0 : passed + 1
    if (writer.state !== "running") return
    const heals: Array<Promise<unknown>> = []
    const later: Scene["later"] = (heal) => void heals.push(track(heal()))
    const scene: Scene = { ...stage, write, writer, replace, later, isLate, startRival, count: () => count() }
    const due = waiting.filter(([name, when, after = 0]) => {
      const { needs, fits }: Fault = FAULTS[name]
      const isDue = reached > PHASES.indexOf(when) || (reached === PHASES.indexOf(when) && passed >= after)
      return isDue && !(needs && busy.has(needs)) && (fits?.(scene) ?? true)
    })
    // A fault that has missed its phase must not make another miss its own.
    const cue = due.find(([, when]) => when === phase) ?? due[0]
    if (!cue) return
    const fault: Fault = FAULTS[cue[0]]
    waiting.splice(waiting.indexOf(cue), 1)
    passed = 0
    const count = (): void => {
      const one = { kind, fault: cue[0], phase }
      struck.push(one)
      onStrike?.(one)
    }
    if (!fault.waits) count()
    struckAt = Date.now()
    busy.add(fault.needs)
    await track((async () => fault.strike(scene))())
    void Promise.all(heals).then(() => busy.delete(fault.needs))
  }

  void track(hasServices ? fleet.store.ferry(...args, "--id", id, "--detach") : fleet.command(...args, "--id", id))
  try {
    await until(
      `the ${kind} "${id}" has ended`,
      async () => {
        if (fleet.failure) throw fleet.failure
        if (Date.now() - writtenAt > STANDSTILL_MS && toldOf !== writtenAt) {
          toldOf = writtenAt
          await onStandstill?.()
        }
        const ended = await fleet.store.ask("select from ferry_data.pulls where name = any($1) and announced", names)
        isOver = ended.length === names.length
        if (isOver) waiting.length = 0
        return isOver && healing === 0
      },
      () => Math.min(writtenAt, struckAt + WRITES_COUNT_FOR_MS),
    )
    if (fleet.failure) throw fleet.failure
  } finally {
    isOver = true
    waiting.length = 0
  }
  for (const check of checks) check()
  return struck
}
