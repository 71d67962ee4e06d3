import { randomBytes } from "node:crypto"
import { parseArgs } from "node:util"
import { messageOf } from "#protocol/errors"
import type { Kind, Struck } from "./disturb.ts"
import { measureHandovers } from "./handover.ts"
import { missing, planPullRound, planPushRound } from "./plan.ts"
import { poisonWorkers } from "./poison.ts"
import { playPullRound } from "./pull-round.ts"
import { playPushRound } from "./push-round.ts"
import { type Servers, startServers } from "./world.ts"

const USAGE =
  "Usage: npm run faults -- [--kind pull|push] [--seed TEXT] [--count FAULTS] [--jobs ROUNDS] [--round NUMBER|poison|handover]"
/** For each kind of run: the default of `--count`, about how many faults strike in a round, and the fewest rounds. */
const KINDS = {
  pull: { count: 200, perRound: 67, rounds: 3, plan: planPullRound, play: playPullRound },
  push: { count: 100, perRound: 28, rounds: 4, plan: planPushRound, play: playPushRound },
}
/** The most extra rounds to play for faults that missed their phase. */
const MAX_EXTRA_ROUNDS = 6

interface Arguments {
  readonly kinds: ReadonlyArray<Kind>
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
    if (kind !== undefined && kind !== "pull" && kind !== "push") throw new RangeError("--kind takes pull or push")
    if (!/^[1-9]$/.test(jobs)) throw new RangeError("--jobs takes a number from 1 to 9")
    if (!/^\d+$/.test(count ?? "0")) throw new RangeError("--count takes a whole number")
    const rounds = kind === "push" ? /^\d+$/ : /^(\d+|poison|handover)$/
    if (!rounds.test(round ?? "0")) throw new RangeError("There is no such round")
    const kinds: Arguments["kinds"] = kind ? [kind] : round === undefined ? ["pull", "push"] : ["pull"]
    return { kinds, seed, count: count === undefined ? undefined : Number(count), jobs: Number(jobs), round }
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
const struck: Array<Struck> = []
const struckIn = (kind: Kind): Array<Struck> => struck.filter((one) => one.kind === kind)
let hasFailed = false

function fail(error: unknown, replay: string): void {
  hasFailed = true
  console.error(messageOf(error))
  console.error(`Failed with seed ${seed}. Replay it with: npm run faults -- --seed ${seed} ${replay}`)
}

async function playNumbered(on: Servers, kind: Kind, number: number): Promise<void> {
  const plan = KINDS[kind].plan(seed, number)
  const tell = (line: string): void => say(`Round ${number} (${kind}): ${line}`)
  function onStrike(one: Struck): void {
    struck.push(one)
    tell(`${one.fault}, while ${one.phase}`)
  }
  tell(`${plan.services.length > 0 ? "services" : "the command"}, resident limit ${plan.residentLimit}`)
  await KINDS[kind].play(on, { ...plan, onStrike, onStandstill: (state) => tell(`stands still: ${state}`) })
  tell("passed")
}

async function play(on: Servers, kind: Kind, name: string): Promise<void> {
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

async function playAll(kind: Kind): Promise<void> {
  const wanted = count ?? KINDS[kind].count
  const planned = Math.max(KINDS[kind].rounds, Math.ceil(wanted / KINDS[kind].perRound))
  const due = [...Array.from({ length: planned }, (_, at) => String(at + 1)), ...(kind === "pull" ? ["poison"] : [])]
  async function playDue(on: Servers): Promise<void> {
    for (let name = due.shift(); name && !hasFailed; name = due.shift()) await play(on, kind, name)
  }
  await Promise.all(allServers.map(playDue))
  for (let extra = 1; !hasFailed; extra++) {
    const [{ length }, lacking] = [struckIn(kind), missing(kind, struckIn(kind))]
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
  say(`By fault (${kind}): ${tally(struckIn(kind).map(({ fault }) => fault))}`)
  say(`By phase (${kind}): ${tally(struckIn(kind).map(({ phase }) => phase))}`)
}
say(`${hasFailed ? "Failed" : "Passed"}: ${struck.length} faults with seed ${seed}`)
process.exit(Number(hasFailed))
