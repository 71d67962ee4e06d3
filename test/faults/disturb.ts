import { type Phase, PHASES } from "#protocol/run"
import type { Simulator } from "#simulator/index"
import type { Random } from "#simulator/random"
import { type Fault, type FaultName, FAULTS, type Scene } from "./catalog.ts"
import type { Fleet, Member } from "./fleet.ts"
import { watchSaved } from "./saved.ts"
import { until } from "./until.ts"
import type { Servers } from "./world.ts"

/** A fault strikes in its phase, once `after` writes have passed since the fault before it, or when the phase is over. */
export type Cue = readonly [fault: FaultName, phase: Phase, after?: number]

export interface Stage {
  readonly fleet: Fleet
  readonly servers: Servers
  readonly source: Simulator
  readonly random: Random
}

export interface Struck {
  readonly fault: FaultName
  readonly phase: Phase
}

export interface Play {
  readonly id: string
  readonly flags?: ReadonlyArray<string>
  readonly cues: ReadonlyArray<Cue>
  readonly onStrike?: ((struck: Struck) => void) | undefined
  /** Called once when nothing has been written for a long time, to show what a slow recovery waits for. */
  readonly onStandstill?: (() => Promise<void>) | undefined
}

const STANDSTILL_MS = 20_000
/** How long writes count as progress. Without this limit, a pull stuck in a loop would never time out. */
const WRITES_COUNT_FOR_MS = 240_000

/** Runs one pull to its end under faults, through the fleet's services or, with none, by the command. */
export async function disturbedPull(stage: Stage, play: Play): Promise<Array<Struck>> {
  const { id, flags = [], cues, onStrike, onStandstill } = play
  const { fleet } = stage
  const [waiting, struck, busy] = [[...cues], new Array<Struck>(), new Set<string | undefined>()]
  const checks: Array<() => void> = []
  let [phase, reached, passed, healing, struckAt] = ["starting" as Phase, 0, 0, 0, Date.now()]
  let [isOver, writtenAt, toldOf] = [false, Date.now(), 0]
  const isLate = (): boolean => isOver || reached >= PHASES.indexOf("checking")

  function track(work: Promise<unknown>): Promise<unknown> {
    healing++
    return work.catch((error: Error) => (fleet.failure ??= error)).finally(() => healing--)
  }

  async function replace({ role }: Member): Promise<unknown> {
    if (role !== "command") return fleet.serve(role)
    // A prune asks again for what is stored, and so may a process that was frozen.
    if (id === "first" && fleet.members.every(({ state }) => state === "ended"))
      checks.push(await watchSaved(fleet.store, stage.source, id))
    return fleet.command("resume", id)
  }

  fleet.onWrite = async (write, writer) => {
    writtenAt = Date.now()
    phase = write.enters ?? phase
    reached = Math.max(reached, PHASES.indexOf(phase))
    passed = write.enters ? 0 : passed + 1
    if (writer.state !== "running") return
    const heals: Array<Promise<unknown>> = []
    const later: Scene["later"] = (heal) => void heals.push(track(heal()))
    const scene: Scene = { ...stage, write, writer, replace, later, isLate }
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
    struck.push({ fault: cue[0], phase })
    onStrike?.({ fault: cue[0], phase })
    struckAt = Date.now()
    busy.add(fault.needs)
    await track((async () => fault.strike(scene))())
    void Promise.all(heals).then(() => busy.delete(fault.needs))
  }

  const hasServices = fleet.members.some(({ role }) => role !== "command")
  const args = ["pull", stage.source.url, "--id", id, ...flags]
  void track(hasServices ? fleet.store.ferry(...args, "--detach") : fleet.command(...args))
  try {
    await until(
      `the pull "${id}" has ended`,
      async () => {
        if (fleet.failure) throw fleet.failure
        if (Date.now() - writtenAt > STANDSTILL_MS && toldOf !== writtenAt) {
          toldOf = writtenAt
          await onStandstill?.()
        }
        const ended = await fleet.store.ask("select from ferry_data.pulls where name = $1 and announced", id)
        if (ended.length > 0) waiting.length = 0
        return ended.length > 0 && healing === 0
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
