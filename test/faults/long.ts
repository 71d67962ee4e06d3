import { randomBytes } from "node:crypto"
import { parseArgs } from "node:util"
import { messageOf } from "#protocol/errors"
import { playClusterRound } from "./cluster-round.ts"
import type { Kind, Struck } from "./disturb.ts"
import { measureHandovers } from "./handover.ts"
import { CLUSTER_ROUNDS, missing, planClusterRound, planPullRound, planPushRound } from "./plan.ts"
import { poisonWorkers } from "./poison.ts"
import { playPullRound } from "./pull-round.ts"
import { playPushRound } from "./push-round.ts"
import { type Servers, startServers } from "./world.ts"

const USAGE =
  "Usage: npm run faults -- [--kind pull|push|cluster|live] [--seed TEXT] [--count FAULTS] [--jobs ROUNDS] [--round NUMBER|poison|handover]"
/** For each kind of run: the default of `--count`, about how many faults strike in a round, and the fewest rounds. */
const KINDS = {
  pull: { count: 200, perRound: 67, rounds: 3, plan: planPullRound, play: playPullRound },
  push: { count: 100, perRound: 28, rounds: 4, plan: planPushRound, play: playPushRound },
  live: {
    count: 50,
    perRound: 28,
    rounds: 2,
    plan: (seed: string, number: number) => planPushRound(seed, number, true),
    play: playPushRound,
  },
}
/** The most extra rounds to play for faults that missed their phase. */
const MAX_EXTRA_ROUNDS = 6

/** The rounds of one kind of run on a single NATS, those of both kinds on a cluster, or push rounds against Drupal. */
type Part = Kind | "cluster" | "live"
/** What is played by default. */
const PARTS: ReadonlyArray<Part> = ["pull", "push", "cluster"]

interface Arguments {
  readonly kinds: ReadonlyArray<Part>
  readonly seed: string
  readonly count: number | undefined
  readonly jobs: number
  readonly round: string | undefined
}

function readArguments(): Arguments {
  try {
    const text = { type: "string" } as const
    const options = { kind: text, seed: text, count: text, jobs: text, round: text }
    const { kind, seed = randomBytes(4).toString("hex"), count, jobs = "2", round } = parseArgs({ options }).values
    const part = [...PARTS, "live" as const].find((one) => one === kind)
    if (kind !== undefined && !part) throw new RangeError("--kind takes pull, push, cluster or live")
    if (!/^[1-9]$/.test(jobs)) throw new RangeError("--jobs takes a number from 1 to 9")
    if (!/^\d+$/.test(count ?? "0")) throw new RangeError("--count takes a whole number")
    const rounds = (part ?? "pull") === "pull" ? /^(\d+|poison|handover)$/ : /^\d+$/
    if (!rounds.test(round ?? "0")) throw new RangeError("There is no such round")
    const kinds: Arguments["kinds"] = part ? [part] : round === undefined ? PARTS : ["pull"]
    // Live rounds share their two sites, so they take turns.
    return {
      kinds,
      seed,
      count: count === undefined ? undefined : Number(count),
      jobs: part === "live" ? 1 : Number(jobs),
      round,
    }
  } catch (error) {
    console.error(`${messageOf(error)}. ${USAGE}`)
    process.exit(2)
  }
}

function tally(names: ReadonlyArray<string>): string {
  const counts = new Map<string, number>()
  for (const name of names.toSorted()) counts.set(name, (counts.get(name) ?? 0) + 1)
  return [...counts].map(([name, count]) => `${name} ${count}`).join(", ")
}

const { kinds, seed, count, jobs, round } = readArguments()
const began = performance.now()
const say = (line: string): void =>
  console.log(`${((performance.now() - began) / 1000).toFixed(0).padStart(4)} s  ${line}`)
// Rounds that run at once each have servers of their own to restart.
const allServers = await Promise.all(Array.from({ length: round === undefined ? jobs : 1 }, startServers))
const [servers] = allServers as [Servers]
const struck: Record<Part, Array<Struck>> = { pull: [], push: [], cluster: [], live: [] }
let hasFailed = false

function fail(error: unknown, replay: string): void {
  hasFailed = true
  console.error(messageOf(error))
  console.error(`Failed with seed ${seed}. Replay it with: npm run faults -- --seed ${seed} ${replay}`)
}

async function playNumbered(on: Servers, part: Part, number: number): Promise<void> {
  const plan =
    part === "cluster"
      ? planClusterRound(seed, number)
      : { ...KINDS[part].plan(seed, number), kind: part === "live" ? ("push" as const) : part }
  const name = part === "cluster" ? `${plan.kind} on a cluster` : part
  const tell = (line: string): void => say(`Round ${number} (${name}): ${line}`)
  function onStrike(one: Struck): void {
    struck[part].push(one)
    tell(`${one.fault}, while ${one.phase}`)
  }
  tell(`${plan.services.length > 0 ? "services" : "the command"}, resident limit ${plan.residentLimit}`)
  await (part === "cluster" ? playClusterRound : KINDS[part].play)(on, {
    ...plan,
    onStrike,
    onStandstill: (state) => tell(`stands still: ${state}`),
    onAnswered: (requests) => tell(`all ${requests} requests were answered`),
  })
  tell("passed")
}

async function play(on: Servers, kind: Part, name: string): Promise<void> {
  try {
    if (name === "poison") say(`An entity that kills its worker was set aside after ${await poisonWorkers(on)} deaths`)
    else if (name === "handover")
      await measureHandovers(on, ({ service, signal, seconds }) =>
        say(`Handover: ${service}, ${signal}: ${seconds.toFixed(1)} s to the end of the pull`),
      )
    else await playNumbered(on, kind, Number(name))
  } catch (error) {
    fail(error, `--kind ${kind} --round ${name}`)
  }
}

const numbersUpTo = (last: number): Array<string> => Array.from({ length: last }, (_, at) => String(at + 1))

/** Plays the rounds, as many at once as there are jobs, until one fails. */
async function playEach(kind: Part, due: Array<string>): Promise<void> {
  async function playDue(on: Servers): Promise<void> {
    for (let name = due.shift(); name && !hasFailed; name = due.shift()) await play(on, kind, name)
  }
  await Promise.all(allServers.map(playDue))
}

async function playAll(kind: Part): Promise<void> {
  if (kind === "cluster") return playEach(kind, numbersUpTo(CLUSTER_ROUNDS))
  const wanted = count ?? KINDS[kind].count
  const planned = Math.max(KINDS[kind].rounds, Math.ceil(wanted / KINDS[kind].perRound))
  await playEach(kind, [...numbersUpTo(planned), ...(kind === "pull" ? ["poison"] : [])])
  for (let extra = 1; !hasFailed; extra++) {
    const [{ length }, lacking] = [struck[kind], kind === "live" ? [] : missing(kind, struck[kind])]
    if (length >= wanted && lacking.length === 0) break
    const lack = `${length} faults have struck a ${kind}. Missing: ${lacking.join(", ") || "no kind"}.`
    if (extra > MAX_EXTRA_ROUNDS) return fail(lack, `--kind ${kind} --count ${wanted}`)
    say(lack)
    await play(servers, kind, String(planned + extra))
  }
  // Alone, since it is timed.
  if (kind === "pull" && !hasFailed) await play(servers, kind, "handover")
}

process.on("uncaughtException", (error) => {
  fail(error, process.argv.slice(2).join(" "))
  process.exit(1)
})

say(`Seed ${seed}`)
for (const kind of kinds) await (round === undefined ? playAll(kind) : play(servers, kind, round))
await Promise.all(allServers.map(({ stop }) => stop()))
for (const kind of kinds) {
  say(`By fault (${kind}): ${tally(struck[kind].map(({ fault }) => fault))}`)
  say(`By phase (${kind}): ${tally(struck[kind].map(({ phase }) => phase))}`)
}
say(`${hasFailed ? "Failed" : "Passed"}: ${Object.values(struck).flat().length} faults with seed ${seed}`)
process.exit(Number(hasFailed))
