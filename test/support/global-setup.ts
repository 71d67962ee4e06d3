import { execFile } from "node:child_process"
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { findNatsServer } from "#embedded/nats-binary"
import { messageOf } from "#protocol/errors"
import { BUILD_ERROR_VARIABLE, BUILD_VARIABLE, runFerry } from "./ferry.ts"
import { CLUSTER_VARIABLE, FAST_SETTINGS, query, startPostgres, STORE_TEMPLATE } from "./servers.ts"

const ROOT = fileURLToPath(new URL("../..", import.meta.url))

/** Builds the command and starts one PostgreSQL cluster. Both are this run's own, so runs may overlap. */
export default async function setup(): Promise<() => Promise<void>> {
  // The tests' servers are on loopback, where a developer's proxy cannot reach them.
  for (const name of Object.keys(process.env)) if (/^(https?|all|no)_proxy$/i.test(name)) delete process.env[name]
  // Under node_modules, from where the build finds its dependencies as an installed package does.
  const cache = join(ROOT, "node_modules", ".cache")
  mkdirSync(cache, { recursive: true })
  const outdir = mkdtempSync(join(cache, "ferry-build-"))
  writeFileSync(join(outdir, "package.json"), JSON.stringify({ type: "module" }))
  process.env[BUILD_VARIABLE] = outdir

  const [cluster] = await Promise.all([
    startPostgres({ ...FAST_SETTINGS, max_connections: "500" }),
    // Any download happens once, and in this process.
    findNatsServer({ say: console.error }),
    // A broken build fails only the tests that run the command or copy its store.
    promisify(execFile)(process.execPath, [join(ROOT, "scripts", "build.js"), "--command-only", "--out", outdir]).catch(
      (error: unknown) => (process.env[BUILD_ERROR_VARIABLE] = messageOf(error)),
    ),
  ])
  process.env[CLUSTER_VARIABLE] = cluster.url
  await query(cluster.url, `create database ${STORE_TEMPLATE}`)
  if (process.env[BUILD_ERROR_VARIABLE] === undefined)
    await runFerry(["status"], { FERRY_DATABASE_URL: new URL(STORE_TEMPLATE, cluster.url).href })

  return async () => {
    await cluster.stop()
    rmSync(outdir, { recursive: true, force: true })
  }
}
