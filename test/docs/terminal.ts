/** A reader's terminal: a folder, an environment and servers of its own, in which a guide's commands run. */
import { execFile } from "node:child_process"
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { delimiter, dirname, join } from "node:path"
import { promisify } from "node:util"
import pg from "pg"
import { onTestFinished } from "vitest"
import { ROOT } from "../../scripts/bundle.js"
import { ferry } from "../e2e/command.ts"
import { publishPull, startService } from "../ops/processes.ts"
import { type Environment, ferryPath, type Outcome } from "../support/ferry.ts"
import { createDatabase, startNats } from "../support/servers.ts"

const SILENT: Outcome = { code: 0, stdout: "", stderr: "" }

/** Stands in for `psql ADDRESS -c SQL`, with every column aligned to the left. */
async function psql([url, flag, sql]: Array<string>): Promise<Outcome> {
  if (flag !== "-c") throw new Error("Only psql ADDRESS -c SQL can be run.")
  const client = new pg.Client({ connectionString: url, types: { getTypeParser: () => String } })
  await client.connect()
  const { fields, rows } = await client.query({ text: sql, rowMode: "array" }).finally(() => client.end())
  const widths = fields.map(({ name }, at) => Math.max(name.length, ...rows.map((row) => row[at]?.length ?? 0)))
  const line = (cells) => cells.map((cell, at) => ` ${(cell ?? "").padEnd(widths[at])} `).join("|")
  const lines = [
    line(fields.map(({ name }, at) => " ".repeat((widths[at] - name.length) / 2) + name)),
    widths.map((width) => "-".repeat(width + 2)).join("+"),
    ...rows.map(line),
    `(${rows.length} ${rows.length === 1 ? "row" : "rows"})`,
  ]
  return { ...SILENT, stdout: `${lines.join("\n")}\n` }
}

/** Stands in for `nats -s ADDRESS pub ferry.pull JSON`. */
async function nats([flag, url, verb, subject, body]: Array<string>): Promise<Outcome> {
  if ([flag, verb, subject].join(" ") !== "-s pub ferry.pull") throw new Error("Only a request to pull can be sent.")
  await publishPull(url, JSON.parse(body))
  return SILENT
}

/** Lays the package out as `npm install` would, with the command in `node_modules/.bin`. */
function install(folder: string): string {
  const [installed, bin] = ["entity-ferry", ".bin"].map((name) => join(folder, "node_modules", name))
  for (const made of [installed, bin]) mkdirSync(made, { recursive: true })
  writeFileSync(join(installed, "package.json"), readFileSync(join(ROOT, "package.json")))
  symlinkSync(dirname(ferryPath()), join(installed, "dist"))
  writeFileSync(join(bin, "ferry"), `#!/bin/sh\nexec node "${ferryPath()}" "$@"\n`, { mode: 0o755 })
  return bin
}

/** `sites` has the served address of each that the guide names. The terminal closes with the test. */
export async function openTerminal(sites: Readonly<Record<string, string>>, secrets: Environment = {}) {
  const [database, bus] = await Promise.all([createDatabase(), startNats()])
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "ferry-guide-")))
  process.chdir(folder)
  onTestFinished(async () => {
    process.chdir(ROOT)
    await Promise.all([database.drop(), bus.stop()])
    rmSync(folder, { recursive: true, force: true })
  })

  const addresses = Object.entries({
    ...sites,
    "postgres://ferry:PASSWORD@localhost/ferry": database.url,
    "nats://localhost:4222": bus.url,
  })
  const names = [...addresses, ["localhost:5432", new URL(database.url).host], ["/srv/ferry", folder]]
  let env: Environment = {
    PATH: [install(folder), dirname(process.execPath), process.env.PATH].join(delimiter),
    FERRY_DATABASE_URL: database.url,
    FERRY_NATS_URL: bus.url,
    ...secrets,
  }

  /** Runs a line in a real shell, and keeps the variables that it sets. */
  async function shell(line: string): Promise<Outcome> {
    const script = `set -a\n${line}\nset -- $?\nenv -0 > '${folder}/.variables'\nexit $1`
    const { code = 0, stdout, stderr } = await promisify(execFile)("sh", ["-c", script], { env }).catch((end) => end)
    const variables = readFileSync(join(folder, ".variables"), "utf8").split("\0").slice(0, -1)
    env = Object.fromEntries(variables.map((variable) => variable.split(/=(.*)/s, 2)))
    return { code, stdout, stderr }
  }

  async function execute(line: string): Promise<Outcome> {
    const [, words, inBackground, file] = line.match(/^(.*?)(?:( &)| > (\S+))?$/s)!
    // `ferry module` needs the files of the build.
    if (!/^(ferry (?!module)|psql |nats )/.test(words)) return shell(line)
    const [program, ...args] = (await shell(`printf '%s\\0' ${words}`)).stdout.split("\0").slice(0, -1)
    if (inBackground) return startService(args, env).then(() => SILENT)
    const outcome = await (program === "ferry" ? ferry(env, ...args) : program === "psql" ? psql(args) : nats(args))
    if (file === undefined) return outcome
    writeFileSync(file, outcome.stdout)
    return { ...outcome, stdout: "" }
  }

  return {
    save: (name: string, text: string) => writeFileSync(join(folder, name), text),
    /** Runs a command with the test's addresses in place of the guide's, and gives the output with the guide's. */
    async run(command: string): Promise<Outcome> {
      const asked = command.replace(/--base-url \S+/, "").match(/\w+:\/\/\S+/g)
      const unknown = asked?.find((url) => !addresses.some(([name]) => url.startsWith(name)))
      if (unknown) throw new Error(`The test serves nothing at ${unknown}`)
      const outcome = await execute(addresses.reduce((line, [name, real]) => line.replaceAll(name, real), command))
      return { ...outcome, stdout: names.reduce((text, [name, real]) => text.replaceAll(real, name), outcome.stdout) }
    },
  }
}

export type Terminal = Awaited<ReturnType<typeof openTerminal>>
