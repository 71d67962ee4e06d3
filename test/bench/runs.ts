import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import { pathToFileURL } from "node:url"
import { startNode } from "../support/ferry.ts"
import { query, startNats, startPostgres } from "../support/servers.ts"
import { cpuSecondsOf } from "./cpu.ts"

/** The folder of the bundled programs. */
const programs = process.env.BENCH_PROGRAMS
const MEASURED = { NODE_OPTIONS: `--import ${pathToFileURL(join(process.cwd(), "test/bench/peak.js"))}` }

const start = (name, args, env = {}) => startNode(join(programs, `${name}.js`), args, { ...MEASURED, ...env })

async function ended({ done }) {
  const { code, stdout, stderr } = await done
  if (code !== 0) throw new Error(`A measured process exited with ${code}: ${stderr.slice(-2000)}`)
  return { stdout, ...JSON.parse(/^usage (.*)$/m.exec(stderr)[1]) }
}

/** From the start of the process to its end. */
async function timed(name, args, env) {
  const began = performance.now()
  const { stdout, ...usage } = await ended(start(name, args, env))
  return { seconds: (performance.now() - began) / 1000, ...usage, ...JSON.parse(stdout) }
}

/** Runs `use` with a simulator. Its `measure` adds what the source served to the result of a run. */
export async function withSource(shape, size, msPerEntity, use, env = {}) {
  const source = start("source", [shape, String(size), String(msPerEntity)], {
    NODE_OPTIONS: "--max-old-space-size=4096",
    ...env,
  })
  let asked = 0
  const measure = async (run) => {
    const before = cpuSecondsOf(source.child.pid)
    const result = await run
    const sourceCpu = cpuSecondsOf(source.child.pid) - before
    source.child.stdin.write(`counts-${++asked}\n`)
    const { api, other, entities } = JSON.parse((await source.waitForStdout(new RegExp(`counts-${asked} (.*)\\n`)))[1])
    if (result.created < size * 0.95) throw new Error(`A run read only ${result.created} of ${size} entities`)
    return { ...result, requests: api + other, served: entities, sourceCpu }
  }
  try {
    return await use({ ...JSON.parse((await source.waitForStdout(/^(.*)\n/))[1]), measure })
  } finally {
    source.child.stdin.end()
    await source.done
  }
}

/** Each run has a new cluster with the embedded server's settings, `fsync` included. */
async function withServers(use, settings = {}) {
  const [postgres, nats] = await Promise.all([startPostgres(settings), startNats()])
  const folder = mkdtempSync(join(tmpdir(), "ferry-bench-"))
  try {
    const env = { FERRY_DATABASE_URL: postgres.url, FERRY_NATS_URL: nats.url, FERRY_DATA_DIR: folder }
    return await use(env, [postgres.pid, nats.pid])
  } finally {
    await Promise.all([postgres.stop(), nats.stop()])
    rmSync(folder, { recursive: true, force: true })
  }
}

export const fetchOnly = ({ url, measure, model = "siteLike" }) => measure(timed("fetch-only", [url, model]))

async function pullOnce({ url, measure }, env, servers, args = []) {
  const before = cpuSecondsOf(...servers)
  const pull = await measure(timed("ferry", ["pull", url, "--no-files", "--json", ...args], env))
  return { ...pull, serverCpu: cpuSecondsOf(...servers) - before }
}

export const twoPass = ({ url, measure }) =>
  withServers((env) => measure(timed("two-pass", [url, env.FERRY_DATABASE_URL])))

/** One `ferry pull` into an empty store: by itself, or through separate services with so many workers. */
export const ferry = (source, { args = [], workers = 0 } = {}) =>
  withServers(async (env, servers) => {
    const names = workers > 0 ? ["coordinator", "finalizer", "indexer", ...Array(workers).fill("worker")] : []
    const services = names.map((name) => start("ferry", ["run", name], env))
    try {
      await Promise.all(services.map((service) => service.waitForStderr(/Ready/)))
      const pull = await pullOnce(source, env, servers, args)
      for (const { child } of services) child.kill()
      const usages = [pull, ...(await Promise.all(services.map(ended)))]
      const cpuSeconds = usages.reduce((sum, usage) => sum + usage.cpuSeconds, 0)
      return { ...pull, cpuSeconds, peakMb: Math.max(...usages.map(({ peakMb }) => peakMb)) }
    } finally {
      for (const { child } of services) child.kill()
    }
  })

/** A first pull, and two more with nothing changed. The last finds the site's caches as a regular pull leaves them. */
export const ferryAgain = (source) =>
  withServers(async (env, servers) => {
    const pull = () => pullOnce(source, env, servers)
    return [await pull(), await pull(), await pull()]
  })

/** One `ferry pull`, with all the statements that PostgreSQL ran for it, `begin` and `commit` included. */
export const ferryCounted = (source, args) =>
  withServers(
    async (env, servers) => {
      const run = await pullOnce(source, env, servers, args)
      await query(env.FERRY_DATABASE_URL, "create extension pg_stat_statements")
      const [{ calls }] = await query(env.FERRY_DATABASE_URL, "select sum(calls) as calls from pg_stat_statements")
      return { ...run, statements: Number(calls) }
    },
    { shared_preload_libraries: "pg_stat_statements" },
  )

/** The shares of a core that `ferry up` and its two servers use with nothing to do. */
export const ferryIdle = (seconds) =>
  withServers(async (env, servers) => {
    const up = start("ferry", ["up"], { ...env, FERRY_CONSOLE_PORT: "0" })
    try {
      await up.waitForStderr(/Ready/)
      // V8 compacts its heap once a process has gone quiet, though not always this soon.
      await sleep(30_000)
      const used = () => [cpuSecondsOf(up.child.pid), cpuSecondsOf(...servers)]
      const before = used()
      await sleep(seconds * 1000)
      return used().map((cpu, at) => (cpu - before[at]) / seconds)
    } finally {
      up.child.kill()
      await up.done
    }
  })

/** One `ferry push` of a site that has just been pulled, into a destination that lacks all of it. */
export const ferryCopy = (sourceUrl, { url, user, password }, auth) =>
  withServers(async (servers) => {
    const env = { ...servers, PASSWORD: password }
    const login = ["--auth", auth, "--user", user, "--password-env", "PASSWORD"]
    await ended(start("ferry", ["remote", "add", "copy", url, ...login], env))
    await ended(start("ferry", ["pull", sourceUrl], env))
    const push = await timed("ferry", ["push", "copy", "--json"], env)
    if (push.created !== push.entities) throw new Error(`A push created ${push.created} of ${push.entities} entities`)
    return { ...push, served: push.created }
  })

export const ferryPush = (size) =>
  withSource(
    "siteLike",
    size,
    0,
    async ({ url, copyUrl }) => {
      const push = await ferryCopy(url, { url: copyUrl, user: "ferry", password: "ferry" }, "basic")
      if (push.created !== size) throw new Error(`A push created ${push.created} of ${size} entities`)
      return push
    },
    { BENCH_DESTINATION: "1" },
  )

/** One `ferry audit` with an empty store. */
export const ferryAudit = ({ url, measure }) =>
  withServers((env) =>
    measure(timed("ferry", ["audit", url, "--json"], env).then((run) => ({ ...run, created: run.totals.entities }))),
  )
