/** What the recorders share. README.md says how to run them. */
import { execFileSync } from "node:child_process"
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { type Environment, startNode } from "../support/ferry.ts"
import { query, startNats } from "../support/servers.ts"
import { type Hosts, viewRows, withPlaceholders } from "./answers.ts"

/** Runs the release that the arguments name on an empty store, and saves that store in the folder that they name. */
export async function startRecording(hosts: Hosts, moreEnv: Environment = {}) {
  const [release, url, out] = process.argv.slice(2)
  if (!release || !url || !out) throw new Error("Needs the release's ferry.js, an empty database's URL, and a folder.")
  const nats = await startNats()
  const dataDir = mkdtempSync(join(tmpdir(), "ferry-record-"))
  const env = { FERRY_DATABASE_URL: url, FERRY_NATS_URL: nats.url, FERRY_DATA_DIR: dataDir, ...moreEnv }
  const start = (...args: Array<string>) => startNode(release, args, env)
  mkdirSync(out, { recursive: true })

  async function exitingWith(expected: number, ...args: Array<string>): Promise<string> {
    const { code, stdout, stderr } = await start(...args).done
    if (code !== expected) throw new Error(`ferry ${args.join(" ")} exited with ${code}: ${stderr}`)
    return stdout
  }

  return {
    ...{ url, dataDir, start, exitingWith },
    ferry: (...args: Array<string>) => exitingWith(0, ...args),
    writeJson: (name: string, value: unknown) => writeFileSync(join(out, name), `${JSON.stringify(value, null, 1)}\n`),
    /** Saves the database and the file bodies, and gives the rows of each view. */
    async saveStore() {
      const dump = execFileSync("pg_dump", ["--inserts", "--no-owner", "--no-privileges", url], { encoding: "utf8" })
      const withoutNoise = dump.replace(/^(--|\\(un)?restrict ).*\n/gm, "").replace(/\n{2,}/g, "\n")
      writeFileSync(join(out, "store.sql"), withPlaceholders(withoutNoise, hosts))
      cpSync(join(dataDir, "files"), join(out, "files"), { recursive: true })

      const views: Record<string, object> = {}
      for (const { view, columns } of await query<{ view: string; columns: Array<string> }>(
        url,
        `select table_name as view, array_agg(column_name::text order by ordinal_position) as columns
         from information_schema.columns where table_schema = 'ferry' group by 1 order by 1`,
      ))
        views[view] = { columns, rows: await viewRows(url, view, columns, hosts) }
      return views
    },
    async close() {
      await nats.stop()
      rmSync(dataDir, { recursive: true })
    },
  }
}
