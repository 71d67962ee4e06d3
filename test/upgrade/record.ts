// Records a store with a released build. README.md says how to run it.
import { startSimulator } from "#simulator/index"
import { query } from "../support/servers.ts"
import { commandAnswers, hostsOf } from "./answers.ts"
import { startRecording } from "./recording.ts"
import { recordedSite } from "./site.ts"

const { site, tag, beforeSecondPull, beforeUnfinishedPull } = recordedSite()
const drupal = await startSimulator(site)
const hosts = hostsOf(drupal)
const recording = await startRecording(hosts)
const { ferry, url, dataDir } = recording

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
const unfinished = recording.start("pull", "site", "--id", "unfinished")
const others = "pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()"
while ((await query(url, `select from ${others} and wait_event = 'PgSleep'`)).length === 0);
unfinished.child.kill("SIGKILL")
await unfinished.done
await query(url, `select pg_terminate_backend(pid) from ${others}`)
await query(url, "drop function public.stall cascade")

const views = await recording.saveStore()
recording.writeJson("answers.json", { commands: await commandAnswers(ferry, hosts, dataDir), views })
await Promise.all([drupal.close(), recording.close()])
