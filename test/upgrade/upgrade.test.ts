import { readFileSync } from "node:fs"
import { afterAll, beforeAll, expect, test } from "vitest"
import { type Simulator, startSimulator } from "#simulator/index"
import { query, startNats, type TestServer } from "../support/servers.ts"
import { commandAnswers, type Hosts, hostsOf, viewRows } from "./answers.ts"
import { emptyStore, readRecorded, releasedStore } from "./released-store.ts"
import { recordedSite } from "./site.ts"

const RELEASE = "9068bad"
const recorded = JSON.parse(readRecorded(RELEASE, "answers.json"))

let nats: TestServer
let drupal: Simulator
let hosts: Hosts

beforeAll(async () => {
  const { site, beforeSecondPull, beforeUnfinishedPull } = recordedSite()
  beforeSecondPull()
  beforeUnfinishedPull()
  ;[drupal, nats] = await Promise.all([startSimulator(site), startNats()])
  hosts = hostsOf(drupal)
})
afterAll(() => Promise.all([drupal.close(), nats.stop()]))

/** The export, file bodies and usage by UUID: local IDs and revision numbers depend on a store's history. */
async function contentOf({ ferry, url }: Awaited<ReturnType<typeof emptyStore>>) {
  const lines = (await ferry("export"))
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
  const uuids = new Map(lines.map(({ id, uuid }) => [id, uuid]))
  const entities = lines.map(({ id, revision, references, file, ...rest }) => [
    `${rest.uuid} ${rest.langcode}`,
    {
      ...rest,
      references: references.map((reference: { id: number }) => ({ ...reference, id: uuids.get(reference.id) })),
      file: file && { ...file, path: undefined, body: readFileSync(file.path, "utf8") },
    },
  ])
  const usage = (await query(url, "select * from ferry.usage")).map(
    (row) => `${uuids.get(Number(row.source_id))} uses ${uuids.get(Number(row.target_id))} in ${row.langcode}`,
  )
  return { entities: Object.fromEntries(entities), usage: usage.sort() }
}

/** An answer without the source's ID and URL, which `show` and `usage` have gained. */
const withoutOrigins = (answer: string): string => answer.replace(/,"sourceId":\d+,"sourceUrl":"[^"]+"/g, "")

test("a released store gives the answers that the release gave", async () => {
  const { ferry, url, dataDir } = await releasedStore(RELEASE, nats.url, hosts)
  const answers = await commandAnswers(ferry, hosts, dataDir)
  for (const [command, answer] of Object.entries(answers))
    if (/^(show|usage) /.test(command)) answers[command] = withoutOrigins(answer)
  // A page of usage has gained one key, at its end.
  for (const [command, answer] of Object.entries(answers)) {
    if (!command.startsWith("usage ")) continue
    const { blindSpots } = JSON.parse(answer)
    expect(blindSpots[0]).toEqual({ kind: "partial", message: expect.stringContaining("An earlier release pulled") })
    answers[command] = answer.replace(`,"blindSpots":${JSON.stringify(blindSpots)}`, "")
  }
  expect(answers).toEqual(recorded.commands)
  for (const [view, { columns, rows }] of Object.entries<{ columns: Array<string>; rows: unknown }>(recorded.views))
    expect(await viewRows(url, view, columns, hosts), view).toEqual(rows)

  // With no pull, each type has gained a view of all its translations.
  const views = await query(url, "select viewname from pg_views where schemaname = 'content'")
  const rows = views.map(({ viewname }) => `select id, langcode from content.${viewname}`).join(" union all ")
  expect(await query(url, `${rows} order by 1, 2`)).toEqual(
    await query(url, "select id, langcode from ferry.translations order by 1, 2"),
  )
  expect(await query(url, "select title from content.node_article order by id, langcode")).toEqual(
    await query(
      url,
      "select label as title from ferry.translations where type = 'node--article' order by id, langcode",
    ),
  )
})

test("its unfinished pull resumes to the content of an undisturbed one, and the next finds no change", async () => {
  const [released, fresh] = await Promise.all([releasedStore(RELEASE, nats.url, hosts), emptyStore(nats.url)])
  const before = JSON.parse(recorded.commands["status unfinished --json"])
  expect(before.state).toBe("running")
  expect(before.paused).toBeGreaterThan(0)
  expect(readRecorded(RELEASE, "store.sql")).toMatch(/^INSERT INTO ferry_data\.actors .*'draft\w*'/m)

  const [resumed] = await Promise.all([
    released.ferry("resume", "--json"),
    fresh.ferry("pull", drupal.url, "--lang", "de"),
  ])
  expect(JSON.parse(resumed)).toMatchObject({ pull: "unfinished", state: "done", created: 7, failed: 0, open: 0 })
  const content = await contentOf(released)
  expect(content).toEqual(await contentOf(fresh))
  expect(content.usage).not.toEqual([])

  const exported = await released.ferry("export")
  const next = JSON.parse(await released.ferry("pull", "site", "--json"))
  expect(next).toMatchObject({ state: "done", created: 0, updated: 0, deleted: 0, failed: 0 })
  expect(next.unchanged).toBeGreaterThanOrEqual(5)
  expect(await released.ferry("export")).toBe(exported)
})
