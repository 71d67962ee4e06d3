import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { startNode } from "../support/ferry.ts"
import { startNats, startPostgres } from "../support/servers.ts"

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
    const result = await run
    source.child.stdin.write(`counts-${++asked}\n`)
    const { api, other, entities } = JSON.parse((await source.waitForStdout(new RegExp(`counts-${asked} (.*)\\n`)))[1])
    if (result.created < size * 0.95) throw new Error(`A run read only ${result.created} of ${size} entities`)
    return { ...result, requests: api + other, served: entities }
  }
  try {
    return await use({ ...JSON.parse((await source.waitForStdout(/^(.*)\n/))[1]), measure })
  } finally {
    source.child.stdin.end()
    await source.done
  }
}

/** Each run has a new cluster with the embedded server's settings, `fsync` included. */
async function withServers(use) {
  const [postgres, nats] = await Promise.all([startPostgres({}), startNats()])
  const folder = mkdtempSync(join(tmpdir(), "ferry-bench-"))
  try {
    return await use({ FERRY_DATABASE_URL: postgres.url, FERRY_NATS_URL: nats.url, FERRY_DATA_DIR: folder })
  } finally {
    await Promise.all([postgres.stop(), nats.stop()])
    rmSync(folder, { recursive: true, force: true })
  }
}

export const fetchOnly = ({ url, measure }) => measure(timed("fetch-only", [url]))

export const twoPass = ({ url, measure }) =>
  withServers((env) => measure(timed("two-pass", [url, env.FERRY_DATABASE_URL])))

/** One `ferry pull` into an empty store: by itself, or through separate services with so many workers. */
export const ferry = ({ url, measure }, { args = [], workers = 0 } = {}) =>
  withServers(async (env) => {
    const names = workers > 0 ? ["coordinator", "finalizer", "indexer", ...Array(workers).fill("worker")] : []
    const services = names.map((name) => start("ferry", ["run", name], env))
    try {
      await Promise.all(services.map((service) => service.waitForStderr(/Ready/)))
      const pull = await measure(timed("ferry", ["pull", url, "--no-files", "--json", ...args], env))
      for (const { child } of services) child.kill()
      const usages = [pull, ...(await Promise.all(services.map(ended)))]
      const cpuSeconds = usages.reduce((sum, usage) => sum + usage.cpuSeconds, 0)
      return { ...pull, cpuSeconds, peakMb: Math.max(...usages.map(({ peakMb }) => peakMb)) }
    } finally {
      for (const { child } of services) child.kill()
    }
  })

/** One `ferry push` of a site that has just been pulled, into a destination that lacks all of it. */
export const ferryPush = (size) =>
  withSource(
    "siteLike",
    size,
    0,
    ({ url, copyUrl }) =>
      withServers(async (servers) => {
        const env = { ...servers, PASSWORD: "ferry" }
        await ended(
          start(
            "ferry",
            ["remote", "add", "copy", copyUrl, "--auth", "basic", "--user", "ferry", "--password-env", "PASSWORD"],
            env,
          ),
        )
        await ended(start("ferry", ["pull", url], env))
        const push = await timed("ferry", ["push", "copy", "--json"], env)
        if (push.created !== size) throw new Error(`A push created ${push.created} of ${size} entities`)
        return { ...push, served: push.created }
      }),
    { BENCH_DESTINATION: "1" },
  )

/** One `ferry audit` with an empty store. */
export const ferryAudit = ({ url, measure }) =>
  withServers((env) =>
    measure(timed("ferry", ["audit", url, "--json"], env).then((run) => ({ ...run, created: run.totals.entities }))),
  )
