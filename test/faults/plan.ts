import type { Phase } from "#protocol/run"
import { Random } from "#simulator/random"
import { type FaultName, FAULTS } from "./catalog.ts"
import type { Cue, Struck } from "./disturb.ts"
import { type Round, TWO_OF_EACH } from "./round.ts"

/** For each phase, how many drawn faults are aimed at it and the most writes between two of them. */
const AIMS: ReadonlyArray<readonly [Phase, faults: number, writes: number]> = [
  ["listing", 3, 4],
  ["importing", 16, 8],
  ["breaking", 4, 6],
  ["finalizing", 2, 2],
  ["checking", 1, 1],
  ["pruning", 2, 3],
  ["linking", 1, 1],
  ["indexing", 1, 1],
]

const NAMES = Object.keys(FAULTS) as Array<FaultName>
const KILLS = ["kill worker", "kill coordinator", "kill finalizer", "kill indexer"] as const
const OF_SERVICES = /worker|coordinator|finalizer|indexer/

/** Draws without putting back, so that every kind has its turn. */
function deckOf(random: Random, cards: ReadonlyArray<FaultName>): () => FaultName {
  const left: Array<FaultName> = []
  return () => {
    if (left.length === 0) left.push(...cards)
    return left.splice(random.below(left.length), 1)[0] as FaultName
  }
}

/** What a long run has yet to do: each kind of fault, and a kill of each kind of process in each phase. */
export function missing(struck: ReadonlyArray<Struck>): Array<string> {
  const done = new Set(struck.flatMap(({ fault, phase }) => [fault, `${fault} while ${phase}`]))
  const kills = [...KILLS, "kill command"].flatMap((kill) => AIMS.map(([phase]) => `${kill} while ${phase}`))
  return [...NAMES, ...kills].filter((wanted) => !done.has(wanted))
}

/** The site, the edits and the faults of one round follow from the seed and the round's number alone. */
export function planRound(seed: string, number: number): Round {
  const random = new Random(`plan ${seed} ${number}`)
  const byCommand = number % 3 === 0
  const draw = deckOf(
    random,
    NAMES.filter((name) => (byCommand ? !OF_SERVICES.test(name) : !name.includes("command"))),
  )
  /** Each phase opens with a kill. The services take turns, so that two rounds kill each of them in each phase. */
  function killsIn(phase: Phase, at: number, prunes: boolean): ReadonlyArray<FaultName> {
    if (byCommand) return ["kill command"]
    const turns = phase === "pruning" ? [0, 1] : [Number(prunes)]
    return turns.map((turn) => KILLS[(at + 2 * (number % 3) + turn) % KILLS.length] as FaultName)
  }
  const cues = (prunes: boolean): Array<Cue> =>
    AIMS.flatMap(([phase, faults, writes], at) => [
      ...killsIn(phase, at, prunes).map((kill): Cue => [kill, phase]),
      ...Array.from({ length: faults }, (): Cue => [draw(), phase, random.below(writes)]),
    ]).filter(([, phase]) => prunes || phase !== "pruning")
  return {
    seed: `${seed}/${number}`,
    entities: 300,
    services: byCommand ? [] : TWO_OF_EACH,
    residentLimit: number % 2 === 0 ? 5 : 10_000,
    first: cues(false),
    second: cues(true),
  }
}
