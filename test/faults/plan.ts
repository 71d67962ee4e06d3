import type { Phase } from "#protocol/run"
import { Random } from "#simulator/random"
import { type Fault, type FaultName, FAULTS } from "./catalog.ts"
import type { ClusterRound } from "./cluster-round.ts"
import type { Cue, Kind, Struck } from "./disturb.ts"
import { ROLLBACK_FAULTS, type RollbackFaultName } from "./rollback.ts"
import { type Round, TWO_OF_EACH } from "./round.ts"

/** For each phase, how many drawn faults are aimed at it and the most writes between two of them. */
type Aims = ReadonlyArray<readonly [Phase, faults: number, writes: number]>

const PULL_AIMS: Aims = [
  ["listing", 3, 4],
  ["importing", 16, 8],
  ["breaking", 4, 6],
  ["finalizing", 2, 2],
  ["checking", 1, 1],
  ["pruning", 2, 3],
  ["linking", 1, 1],
  ["indexing", 1, 1],
]

const PUSH_AIMS: Aims = [
  ["listing", 1, 1],
  ["importing", 6, 3],
  ["breaking", 1, 2],
  ["finalizing", 1, 1],
  ["pruning", 0, 0],
]

const faultOf = (name: FaultName): Fault => FAULTS[name]
const isPossible = (name: FaultName, isLive: boolean): boolean => isLive || !faultOf(name).onLive
const namesOf = (kind: Kind, isLive = false): Array<FaultName> =>
  (Object.keys(FAULTS) as Array<FaultName>).filter(
    (name) => (faultOf(name).only ?? kind) === kind && !faultOf(name).onCluster && isPossible(name, isLive),
  )
const rollbackFaults = (isLive: boolean): Array<RollbackFaultName> =>
  (Object.keys(ROLLBACK_FAULTS) as Array<RollbackFaultName>).filter((name) => isPossible(name, isLive))
const KILLS = ["kill worker", "kill coordinator", "kill finalizer", "kill indexer"] as const
const OF_SERVICES = /worker|coordinator|finalizer|indexer/
const suits = (name: FaultName, byCommand: boolean): boolean =>
  byCommand ? !OF_SERVICES.test(name) : !name.includes("command")

/** Draws without putting back, so that every kind has its turn. */
function deckOf<Card>(random: Random, cards: ReadonlyArray<Card>): () => Card {
  const left: Array<Card> = []
  return () => {
    if (left.length === 0) left.push(...cards)
    return left.splice(random.below(left.length), 1)[0] as Card
  }
}

/** What a long run has yet to do: each kind of fault, in a rollback too, and a kill of each kind of process in each phase. */
export function missing(kind: Kind, struck: ReadonlyArray<Struck>): Array<string> {
  const names = namesOf(kind)
  const done = new Set(
    struck.flatMap(({ fault, phase }) => [phase === "rolling back" ? "" : fault, `${fault} while ${phase}`]),
  )
  const kills = names
    .filter((name) => name.startsWith("kill "))
    .flatMap((kill) => (kind === "pull" ? PULL_AIMS : PUSH_AIMS).map(([phase]) => `${kill} while ${phase}`))
  const ofRollbacks = kind === "push" ? rollbackFaults(false).map((name) => `${name} while rolling back`) : []
  return [...names, ...kills, ...ofRollbacks].filter((wanted) => !done.has(wanted))
}

/** The site, the edits and the faults of one round follow from the seed and the round's number alone. */
export function planPullRound(seed: string, number: number): Round {
  const random = new Random(`plan ${seed} ${number}`)
  const byCommand = number % 3 === 0
  const draw = deckOf(
    random,
    namesOf("pull").filter((name) => suits(name, byCommand)),
  )
  /** Each phase opens with a kill. The services take turns, so that two rounds kill each of them in each phase. */
  function killsIn(phase: Phase, at: number, prunes: boolean): ReadonlyArray<FaultName> {
    if (byCommand) return ["kill command"]
    const turns = phase === "pruning" ? [0, 1] : [Number(prunes)]
    return turns.map((turn) => KILLS[(at + 2 * (number % 3) + turn) % KILLS.length] as FaultName)
  }
  const cues = (prunes: boolean): Array<Cue> =>
    PULL_AIMS.flatMap(([phase, faults, writes], at) => [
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

/**
 * Services and the command take turns. Two rounds kill each process in each phase, and in the next two each push meets
 * a second one. They are apart because a second push may complete the cycles, and leave the first without those phases.
 * Only the pushes that ran alone are rolled back, since two at once share their changes between two undo logs.
 */
export function planPushRound(seed: string, number: number, isLive = false): Round {
  const random = new Random(`push plan ${seed} ${number}`)
  const [byCommand, turn] = [number % 2 === 0, Math.floor(Math.max(0, number - 1) / 2)]
  const hasRival = turn % 2 === 1
  const names = namesOf("push", isLive).filter((name) => suits(name, byCommand) && name !== "second push")
  const kills = names.filter((name) => name.startsWith("kill "))
  const mishaps = names.filter((name) => faultOf(name).waits)
  const drawMishap = deckOf(random, mishaps)
  // One deck goes on through the rounds, since one round has too few faults for every kind.
  const others = names.filter((name) => !kills.includes(name) && !mishaps.includes(name))
  const draw = deckOf(new Random(`push deck ${seed} ${byCommand}`), others)
  const drawsPerRound = PUSH_AIMS.reduce((sum, [, faults]) => sum + 2 * faults, 0)
  for (let drawn = 0; drawn < turn * drawsPerRound; drawn++) draw()

  function killsIn(phase: Phase, at: number, prunes: boolean): ReadonlyArray<FaultName> {
    if (hasRival) return phase === "importing" ? [random.pick(kills)] : []
    // The coordinator comes first, since its successor's writes give the others their turn.
    if (phase === "pruning") return kills.toSorted()
    return kills.filter((_, each) => byCommand || (each + at) % 2 === Number(prunes))
  }
  const cuesIn = ([phase, faults, writes]: Aims[number], at: number, prunes: boolean): Array<Cue> => [
    ...(phase === "listing" && hasRival ? [["second push", phase] as const] : []),
    // Removals take one request, so their fault has to wait before it is sent.
    ...(phase === "pruning" ? [[drawMishap(), phase] as const] : []),
    ...killsIn(phase, at, prunes).map((kill): Cue => [kill, phase]),
    ...Array.from({ length: phase === "importing" ? 3 : Number(phase === "finalizing") }, (): Cue => [
      drawMishap(),
      phase,
    ]),
    ...Array.from({ length: faults }, (): Cue => [draw(), phase, random.below(writes)]),
  ]
  const cues = (prunes: boolean): Array<Cue> =>
    PUSH_AIMS.flatMap((aim, at) => (prunes || aim[0] !== "pruning" ? cuesIn(aim, at, prunes) : []))
  const ofRollbacks = rollbackFaults(isLive)
  const drawForRollback = deckOf(new Random(`rollback deck ${seed} ${number}`), ofRollbacks)
  return {
    seed: `${seed}/${number}`,
    isLive,
    ...(!hasRival && { rollbacks: ofRollbacks.map(drawForRollback) }),
    entities: isLive ? 150 : 300,
    services: byCommand ? [] : TWO_OF_EACH,
    residentLimit: number % 3 === 0 ? 5 : 10_000,
    first: cues(false),
    second: cues(true),
  }
}

const NODES = ["the meta leader", "the actors' leader", "the busiest node"] as const
/** A pull and a push for each choice of node. */
export const CLUSTER_ROUNDS = 2 * NODES.length

/** In the first run the node comes back. In the second it stays dead, so a majority needs the one that came back. */
export function planClusterRound(seed: string, number: number): ClusterRound {
  const random = new Random(`cluster plan ${seed} ${number}`)
  const node = NODES[number % NODES.length] as (typeof NODES)[number]
  return {
    kind: number % 2 === 1 ? "pull" : "push",
    seed: `${seed}/${number}`,
    entities: 150,
    services: ["coordinator", "coordinator", "worker", "worker", "finalizer", "indexer"],
    residentLimit: random.pick([5, 10_000]),
    knowsOneNode: node === "the busiest node",
    first: [[`crash ${node}`, "importing", random.below(10)]],
    second: [[`lose ${node}`, "importing", random.below(5)]],
  }
}
