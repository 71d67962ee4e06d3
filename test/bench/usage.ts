// The ratios of usage and export in docs/performance.md, and the indexer's rate. Run it with: npm run bench:usage
// `npm run bench:usage -- resolved` measures the resolved export alone, and once.
import { spawn } from "node:child_process"
import { once } from "node:events"
import { cpus, loadavg } from "node:os"
import * as Effect from "effect/Effect"
import { databaseLayer } from "#database/connection"
import { remoteAt } from "#remotes/registry"
import { type Db, execute, queryOne } from "#database/sql"
import { catchUp } from "#store/usage/backlog"
import { type Rules, rulesOf } from "#store/usage/rules"
import { usageOf } from "#store/usage/sources"
import { ferryPath } from "../support/ferry.ts"
import { startPostgres } from "../support/servers.ts"

const SOURCES = 100_000
const [RARE, COMMON, FILE] = [1, 2, 3]
const PAGE = 50
const ROUNDS = 300

const BODY = "repeat(md5(n::text), 64)"
const TEXT = `json_build_object('format', 'html', 'value', '<a href="/news">News</a>' || ${BODY})`
const isResolvedOnly = process.argv.includes("resolved")

const median = (values: ReadonlyArray<number>): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN

/** Writes the rows that a pull would, with 2 KB of attributes each, and their changes in batches of 50. */
const addEntities = (type: string, first: number, last: number, targets: string, body = BODY): Db<void> =>
  execute(`
    insert into ferry_data.entities (uuid, type, entity_type, remote_id, revision, label, draft, seen, pull_id)
    select gen_random_uuid(), '${type}', split_part('${type}', '--', 1), 1, 1, 'Entity ' || n, false, '{}', 1
    from generate_series(${first}, ${last}) n;
    insert into ferry_data.revisions (entity_id, revision, pull_id) select generate_series(${first}, ${last}), 1, 1;
    insert into ferry_data.translations select n, 1, 'en', 'Entity ' || n,
      json_build_object('drupal_internal__nid', n, 'body', ${body}),
      json_build_object('field_media', (select coalesce(json_agg(json_build_object('type', type, 'id', uuid)), '[]')
        from ferry_data.entities where id = any(${targets}::bigint[])))
    from generate_series(${first}, ${last}) n;
    insert into ferry_data.refs select n, target, 1, at, at, false, false, 'en', 'field_media', 'relationship',
      'resolved', (select uuid from ferry_data.entities where id = target), null, '{}'
    from generate_series(${first}, ${last}) n, unnest(${targets}::bigint[]) with ordinality t(target, at);
    insert into ferry_data.changes (entity_ids, kinds) select array_agg(n), array_agg('created'::text)
    from generate_series(${first}, ${last}) n group by n / 50 order by n / 50`)

const REPORT_PEAK = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`

async function exportPeakMb(url: string, lines: number, flags: ReadonlyArray<string>): Promise<number> {
  const child = spawn(process.execPath, ["--import", REPORT_PEAK, ferryPath(), "export", ...flags], {
    env: { PATH: process.env.PATH, FERRY_DATABASE_URL: url },
  })
  let [seen, stderr] = [0, ""]
  child.stdout.on("data", (chunk: Buffer) => {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) seen++
  })
  child.stderr.on("data", (chunk: Buffer) => (stderr += chunk.toString()))
  await once(child, "close")
  if (seen !== lines) throw new Error(`The export gave ${seen} of ${lines} lines: ${stderr}`)
  return Number(stderr) / 1024
}

const exportMb = (url: string, lines: number, ...flags: ReadonlyArray<string>): Effect.Effect<number> =>
  Effect.map(
    Effect.replicateEffect(
      Effect.promise(() => exportPeakMb(url, lines, flags)),
      isResolvedOnly ? 1 : 3,
    ),
    median,
  )

const millisOf = <E>(work: Db<unknown, E>): Db<number, E> =>
  Effect.suspend(() => {
    const started = performance.now()
    return Effect.map(work, () => performance.now() - started)
  })

function report(what: string, small: number, large: number, unit: string, most: number): void {
  const ratio = large / small
  console.log(
    `${what}: ${small.toFixed(2)} and ${large.toFixed(2)} ${unit}, ratio ${ratio.toFixed(2)} (at most ${most})`,
  )
  if (!(ratio <= most)) process.exitCode = 1
}

const measurePages = ({ levels }: Rules) =>
  Effect.gen(function* () {
    let deep: string | undefined
    for (let pages = 0; pages < 90; pages++)
      deep = (yield* usageOf({ entity: COMMON, limit: 1000, cursor: deep }, levels)).next ?? undefined
    const requests = [{ entity: RARE }, { entity: COMMON }, { entity: COMMON, cursor: deep }]
    // In turns, so that a busy moment of the machine slows all three alike.
    const round = Effect.forEach(requests, (request) => millisOf(usageOf({ ...request, limit: PAGE }, levels)))
    const rounds = yield* Effect.replicateEffect(round, ROUNDS)
    const [few = NaN, first = NaN, late = NaN] = requests.map((_, at) => median(rounds.map((one) => one[at] ?? NaN)))
    report("First page of usage, 100 and 100,000 sources", few, first, "ms", 3)
    report("The same, but after 90,000 sources", few, late, "ms", 3)
  })

const measure = (url: string) =>
  Effect.gen(function* () {
    const rules = yield* rulesOf({ processors: [], usage: undefined })
    const targets = `case when n <= ${FILE + 100} then '{${RARE},${COMMON}}' else '{${COMMON}}' end`
    yield* remoteAt("http://site.test")
    yield* addEntities("media--image", RARE, COMMON, "'{}'")
    yield* addEntities("file--file", FILE, FILE, "'{}'")
    yield* addEntities("node--page", FILE + 1, FILE + SOURCES / 10, targets)
    const small = yield* exportMb(url, FILE + SOURCES / 10)
    yield* addEntities("node--page", FILE + 1 + SOURCES / 10, FILE + SOURCES, targets)
    report(
      "Peak memory of an export, 10,000 and 100,000 entities",
      small,
      yield* exportMb(url, FILE + SOURCES),
      "MB",
      1.25,
    )

    console.log(`Indexing 100,000 new sources: ${((yield* millisOf(catchUp(rules))) / 1000).toFixed(1)} s`)
    yield* measurePages(rules)
    yield* execute(`insert into ferry_data.refs values
        (${COMMON}, ${FILE}, 1, 0, 0, false, false, 'en', 'field_file', 'relationship', 'resolved', null, null, '{}');
      insert into ferry_data.changes (entity_ids, kinds) values ('{${COMMON}}', '{relinked}')`)
    const seconds = (yield* millisOf(catchUp(rules))) / 1000
    const used = yield* queryOne<{ count: number }>(`select count(*) from ferry_data.usages where target_id = ${FILE}`)
    console.log(
      `Indexing a change of one media item with ${used?.count.toLocaleString("en-US")} hosts: ${seconds.toFixed(1)} s`,
    )
  })

/** Each page has a link, and refers to a media item and to the page before it, so its document nests five entities. */
const measureResolved = (url: string) =>
  Effect.gen(function* () {
    const pages = SOURCES / 2
    const addPages = (first: number, last: number): Db<void> =>
      addEntities("node--page", COMMON + first, COMMON + last, `(array[${RARE}, n - 1])`, TEXT)
    yield* remoteAt("http://site.test")
    yield* addEntities("media--image", RARE, COMMON, "'{}'")
    yield* addPages(1, pages / 10)
    const small = yield* exportMb(url, pages / 10, "--resolve")
    yield* addPages(pages / 10 + 1, pages)
    const large = yield* exportMb(url, pages, "--resolve")
    report("Peak memory of a resolved export, 5,000 and 50,000 pages", small, large, "MB", 1.25)
  })

for (const part of isResolvedOnly ? [measureResolved] : [measure, measureResolved]) {
  const postgres = await startPostgres({})
  try {
    await Effect.runPromise(Effect.provide(part(postgres.url), databaseLayer(postgres.url)))
  } finally {
    await postgres.stop()
  }
}
console.log(`${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}, Node ${process.version}`)
