import { randomBytes } from "node:crypto"
import { parseArgs } from "node:util"
import { messageOf } from "#protocol/errors"
import type { Struck } from "./disturb.ts"
import { measureHandovers } from "./handover.ts"
import { missing, planRound } from "./plan.ts"
import { poisonWorkers } from "./poison.ts"
import { playRound } from "./round.ts"
import { type Servers, startServers } from "./world.ts"

const USAGE = "Usage: npm run faults -- [--seed TEXT] [--count FAULTS] [--jobs ROUNDS] [--round NUMBER|poison|handover]"
const FAULTS_PER_ROUND = 67
/** The most extra rounds to play for faults that missed their phase. */
const MAX_EXTRA_ROUNDS = 6

function readArguments(): { seed: string; count: number; jobs: number; round: string | undefined } {
  try {
    const text = { type: "string" } as const
    const options = { seed: text, count: text, jobs: text, round: text }
    const { seed, count = "200", jobs = "2", round } = parseArgs({ options }).values
    if (!/^[1-9]$/.test(jobs)) throw new RangeError("--jobs takes a number from 1 to 9")
    if (!/^\d+$/.test(count)) throw new RangeError("--count takes a whole number")
    if (!/^(\d+|poison|handover)$/.test(round ?? "0")) throw new RangeError("There is no such round")
    return { seed: seed ?? randomBytes(4).toString("hex"), count: Number(count), jobs: Number(jobs), round }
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

const { seed, count, jobs, round } = readArguments()
const began = performance.now()
const say = (line: string): void =>
  console.log(`${((performance.now() - began) / 1000).toFixed(0).padStart(4)} s  ${line}`)
// Rounds that run at once each have servers of their own to restart.
const allServers = await Promise.all(Array.from({ length: round === undefined ? jobs : 1 }, startServers))
const [servers] = allServers as [Servers]
const struck: Array<Struck> = []
let hasFailed = false

function fail(error: unknown, replay: string): void {
  hasFailed = true
  console.error(messageOf(error))
  console.error(`Failed with seed ${seed}. Replay it with: npm run faults -- --seed ${seed} ${replay}`)
}

async function playNumbered(on: Servers, number: number): Promise<void> {
  const plan = planRound(seed, number)
  const tell = (line: string): void => say(`Round ${number}: ${line}`)
  function onStrike(one: Struck): void {
    struck.push(one)
    tell(`${one.fault}, while ${one.phase}`)
  }
  tell(`${plan.services.length > 0 ? "services" : "the command"}, resident limit ${plan.residentLimit}`)
  await playRound(on, { ...plan, onStrike, onStandstill: (state) => tell(`stands still: ${state}`) })
  tell("passed")
}

async function play(on: Servers, name: string): Promise<void> {
  try {
    if (name === "poison") say(`An entity that kills its worker was set aside after ${await poisonWorkers(on)} deaths`)
    else if (name === "handover")
      await measureHandovers(on, ({ service, signal, seconds }) =>
        say(`Handover: ${service}, ${signal}: ${seconds.toFixed(1)} s to the end of the pull`),
      )
    else await playNumbered(on, Number(name))
  } catch (error) {
    fail(error, `--round ${name}`)
  }
}

async function playAll(): Promise<void> {
  const planned = Math.max(3, Math.ceil(count / FAULTS_PER_ROUND))
  const due = [...Array.from({ length: planned }, (_, at) => String(at + 1)), "poison"]
  async function playDue(on: Servers): Promise<void> {
    for (let name = due.shift(); name && !hasFailed; name = due.shift()) await play(on, name)
  }
  await Promise.all(allServers.map(playDue))
  for (let extra = 1; !hasFailed && (struck.length < count || missing(struck).length > 0); extra++) {
    const lack = `${struck.length} faults have struck. Missing: ${missing(struck).join(", ") || "no kind"}.`
    if (extra > MAX_EXTRA_ROUNDS) return fail(lack, `--count ${count}`)
    say(lack)
    await play(servers, String(planned + extra))
  }
  // Alone, since it is timed.
  if (!hasFailed) await play(servers, "handover")
}

process.on("uncaughtException", (error) => {
  fail(error, round === undefined ? `--count ${count}` : `--round ${round}`)
  process.exit(1)
})

say(`Seed ${seed}`)
await (round === undefined ? playAll() : play(servers, round))
await Promise.all(allServers.map(({ stop }) => stop()))
say(`By fault: ${tally(struck.map(({ fault }) => fault))}`)
say(`By phase: ${tally(struck.map(({ phase }) => phase))}`)
say(`${hasFailed ? "Failed" : "Passed"}: ${struck.length} faults with seed ${seed}`)
process.exit(Number(hasFailed))
