// Records a store with a released build. README.md says how to run it.
import { execFileSync } from "node:child_process"
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { startSimulator } from "#simulator/index"
import { startNode } from "../support/ferry.ts"
import { query, startNats } from "../support/servers.ts"
import { commandAnswers, type Ferry, SITE_HOST, viewRows } from "./answers.ts"
import { recordedSite } from "./site.ts"

const [release, url, out] = process.argv.slice(2)
if (!release || !url || !out) throw new Error("Needs the release's ferry.js, an empty database's URL, and a folder.")

const { site, tag, beforeSecondPull, beforeUnfinishedPull } = recordedSite()
const [drupal, nats] = await Promise.all([startSimulator(site), startNats()])
const { host } = new URL(drupal.url)
const dataDir = mkdtempSync(join(tmpdir(), "ferry-record-"))
const env = { FERRY_DATABASE_URL: url, FERRY_NATS_URL: nats.url, FERRY_DATA_DIR: dataDir }
const ferry: Ferry = async (...args) => {
  const { code, stdout, stderr } = await startNode(release, args, env).done
  if (code !== 0) throw new Error(`ferry ${args.join(" ")}: ${stderr}`)
  return stdout
}

await ferry("remote", "add", "site", drupal.url, "--lang", "de", "--concurrency", "2", "--keep-revisions", "5")
await ferry("pull", "site", "--id", "first")
beforeSecondPull()
await ferry("pull", "site", "--id", "second")
await ferry("schedule", "set", "site", "--every", "6h", "--type", "node--article")
await ferry("policy", "set", tag.uuid, "create-only")

// This trigger stalls the pull once it has a draft, so that the kill lands between drafting and finalizing.
await query(
  url,
  `create function public.stall() returns trigger language plpgsql as $$ begin
     if exists (select from ferry_data.actors where pull_id = new.pull_id and drafted_at is not null)
     then perform pg_sleep(600); end if;
     return new;
   end $$;
   create trigger stall before update on ferry_data.actors for each row
     when (new.ended_at is not null) execute function public.stall()`,
)
beforeUnfinishedPull()
const unfinished = startNode(release, ["pull", "site", "--id", "unfinished"], env)
const others = "pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()"
while ((await query(url, `select from ${others} and wait_event = 'PgSleep'`)).length === 0);
unfinished.child.kill("SIGKILL")
await unfinished.done
await query(url, `select pg_terminate_backend(pid) from ${others}`)
await query(url, "drop function public.stall cascade")

mkdirSync(out, { recursive: true })
const dump = execFileSync("pg_dump", ["--inserts", "--no-owner", "--no-privileges", url], { encoding: "utf8" })
const withoutNoise = dump.replace(/^(--|\\(un)?restrict ).*\n/gm, "").replace(/\n{2,}/g, "\n")
writeFileSync(join(out, "store.sql"), withoutNoise.replaceAll(host, SITE_HOST))
cpSync(join(dataDir, "files"), join(out, "files"), { recursive: true })

const views: Record<string, object> = {}
for (const { view, columns } of await query<{ view: string; columns: Array<string> }>(
  url,
  `select table_name as view, array_agg(column_name::text order by ordinal_position) as columns
   from information_schema.columns where table_schema = 'ferry' group by 1 order by 1`,
))
  views[view] = { columns, rows: await viewRows(url, view, columns, host) }
const commands = await commandAnswers(ferry, host, dataDir)
writeFileSync(join(out, "answers.json"), `${JSON.stringify({ commands, views }, null, 1)}\n`)

await Promise.all([drupal.close(), nats.stop()])
rmSync(dataDir, { recursive: true })
