import { existsSync, mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { parse } from "csv-parse/sync"
import { connect, type NatsConnection } from "nats"
import { afterAll, beforeAll, expect, test, vi } from "vitest"
import { openStore, type Store, UsageError } from "#cli/index"
import { CHANGES_SUBJECT } from "#protocol/subjects"
import { embed, SimulatedSite, type Simulator, startSimulator } from "#simulator/index"
import type { ChangesEvent } from "#store/usage/announcements"
import { ferry as inProcess } from "../../../test/e2e/command.ts"
import { type Environment, runFerry, startFerry } from "../../../test/support/ferry.ts"
import { createDatabase, query, startNats, type TestDatabase, type TestServer } from "../../../test/support/servers.ts"

const site = new SimulatedSite()
const photo = site.addFile("quay.png")
const report = site.addFile("annual report.txt")
const media = site.addMedia(photo, { label: "Quay" })
const page = site.add("node--article", { label: "Harbour", body: "<p>Old</p>" })
site.addParagraph(page, "field_sections", "paragraph--text", { body: embed(media) })
const links = `<a href="${report.url}">Report</a> <a href="/sites/default/files/gone.txt">Gone</a>`
const linker = site.add("node--article", { label: '=HYPERLINK("x")\u001b[2J', body: links })

const folder = mkdtempSync(join(tmpdir(), "ferry-usage-"))
let database: TestDatabase, nats: TestServer, drupal: Simulator, env: Environment, store: Store, client: NatsConnection

let entities: number

async function ferry(...args: Array<string>): Promise<string> {
  const { code, stdout, stderr } = await inProcess(env, ...args)
  expect(code, stderr).toBe(0)
  return stdout
}
const json = async (...args: Array<string>): Promise<unknown> => JSON.parse(await ferry(...args, "--json"))

beforeAll(async () => {
  ;[database, nats, drupal] = await Promise.all([createDatabase(), startNats(), startSimulator(site)])
  env = { FERRY_DATABASE_URL: database.url, FERRY_NATS_URL: nats.url, FERRY_DATA_DIR: folder }
  await ferry("pull", drupal.url)
  entities = (await query(database.url, "select from ferry.entities")).length
  store = await openStore({ databaseUrl: database.url, dataDir: folder })
  const { host, username, password } = new URL(nats.url)
  client = await connect({
    servers: host,
    user: username,
    pass: password,
    reconnectTimeWait: 50,
    maxReconnectAttempts: -1,
  })
})

afterAll(async () => {
  await Promise.all([store.close(), client.close(), drupal.close()])
  await Promise.all([database.drop(), nats.stop()])
  rmSync(folder, { recursive: true, force: true })
})

test("usage and tree show the way from a page to a file, once the pull has returned", async () => {
  expect(await ferry("usage", new URL(photo.url, drupal.url).href, "--chain")).toMatch(
    /node--article\n.*Harbour\n +field_sections \(relationship\) → paragraph--text.*\n.*\(embed\) → media--image.*\n.*file--file/,
  )
  expect(await ferry("tree", page.uuid)).toMatch(
    /^node--article.*\n {2}paragraph--text.*\n {4}media--image.*\n {6}file--file/,
  )
})

test.each([
  [["usage", "999"], /^"999" is not in the store/],
  [["usage", "1", "--limit", "0"], /^--limit: /],
  [["show", page.uuid, "--revision", "4"], /has no revision 4\. The store keeps only revision 1/],
])("%j is refused in one line", async (args, message) => {
  const { code, stderr } = await inProcess(env, ...args)
  expect([code, stderr.trim().split("\n")]).toEqual([2, [expect.stringMatching(message)]])
})

test("an export that stopped goes on in another process, and the library gives the same entities", async () => {
  const first = await runFerry(["export", "--limit", "2"], env)
  const rest = await ferry("export", "--cursor", /--cursor (\S+)/.exec(first.stderr)?.[1] ?? "")
  const exported = (first.stdout + rest)
    .trim()
    .split("\n")
    .map((line) => (JSON.parse(line) as { uuid: string }).uuid)
  const iterated: Array<string> = []
  for await (const { uuid } of store.entities({ pageSize: 4 })) iterated.push(uuid)
  expect([exported, exported.length]).toEqual([iterated, entities])
  await expect(store.entities({ cursor: "x" })[Symbol.asyncIterator]().next()).rejects.toBeInstanceOf(UsageError)
  await expect(store.usage("nonsense")).rejects.toBeInstanceOf(UsageError)
})

test("broken links are listed as CSV in which a title is no formula", async () => {
  expect(parse(await ferry("files", "broken", "--csv"), { columns: true })).toEqual([
    expect.objectContaining({ label: `'=HYPERLINK("x")\uFFFD[2J`, problem: "pending", file: "public://gone.txt" }),
  ])
})

test("a scan repairs links and counts without a new revision, and then finds nothing due", async () => {
  const before = await store.entity(linker.uuid)
  await query(
    database.url,
    `update ferry_data.refs set locator = 'file:public://stale.txt' where locator = 'file:public://gone.txt';
     delete from ferry_data.file_usages where entity_id = ${before.id};
     delete from ferry_data.refs where via = 'file_link' and target_id is not null`,
  )
  expect(await json("files", "scan")).toMatchObject({ entities, links: 2, repaired: 3, usageAdded: 1 })
  expect(await store.entity(linker.uuid)).toEqual(before)
  expect(await json("files", "scan")).toMatchObject({ entities: 0 })
})

test("show and diff read past revisions, and gc deletes a file only when none of them needs it", async () => {
  const { path } = (await store.entity(report.uuid)).file!
  site.update(linker, { body: "<p>No links</p>" })
  await ferry("pull", drupal.url)
  expect(await ferry("show", linker.uuid, "--revision", "1")).toMatch(/Revision 1 of 2[^]*body\[0\] +file_link → \d+/)
  expect(await ferry("diff", linker.uuid)).toMatch(/\+ body: .*No links[^]*- body\[0\]: file_link/)
  expect(await json("files", "unused")).toMatchObject({ uuid: report.uuid, inPastRevisions: true })

  await query(
    database.url,
    "delete from ferry_data.revisions r using ferry_data.entities e where e.id = entity_id and r.revision < e.revision",
  )
  expect(await json("usage", "rebuild")).toEqual({ entities, resumed: false, done: true })
  expect(await json("files", "gc", "--grace", "0s")).toMatchObject({ files: 1, bodies: 1 })
  expect(existsSync(path)).toBe(false)
  await ferry("pull", drupal.url, "--uuid", report.uuid)
  expect([(await store.entity(report.uuid)).file?.path, existsSync(path)]).toEqual([path, true])
})

test("two indexers answer requests, and announce what changed while NATS was down", async () => {
  const indexers = [startFerry(["run", "indexer"], env), startFerry(["run", "indexer"], env)]
  const ask = async (name: string, body: unknown): Promise<unknown> =>
    (await client.request(`ferry.api.${name}`, JSON.stringify(body), { timeout: 20_000 })).json()
  const patience = { timeout: 60_000 }
  try {
    await Promise.all(indexers.map((indexer) => indexer.waitForStderr(/Ready/)))
    const usage = await vi.waitFor(() => ask("usage", { entity: photo.uuid }), patience)
    expect(usage).toMatchObject({ sources: [{ uuid: page.uuid, current: true }], next: null })
    expect(await ask("tree", { entity: photo.uuid, relation: "parents" })).toMatchObject({
      relatives: [{ label: "Quay" }],
    })
    expect(await ask("usage", { entity: 1, limt: 5 })).toMatchObject({ error: { code: "invalid", field: "limt" } })
    const [pull] = await query<{ name: string }>(database.url, "select name from ferry_data.pulls")
    expect(await ask("status", { pull: pull?.name })).toMatchObject({ state: "done" })
    const own = { file: photo.uuid, owner: "shop", type: "product", id: 1 }
    expect(await ask("files.add-usage", own)).toMatchObject({ count: 2 })
    expect(await ask("files.remove-usage", own)).toMatchObject({ count: 1 })

    const { id } = await store.entity(page.uuid)
    await nats.halt()
    await query(database.url, `insert into ferry_data.changes (entity_ids, kinds) values ('{${id}}', '{relinked}')`)
    indexers[0]?.child.kill("SIGKILL")
    await nats.restart({ wipe: true })
    const event = await vi.waitFor(async () => {
      const { streams } = await client.jetstreamManager()
      const last = (await streams.getMessage("FERRY_EVENTS", { last_by_subj: CHANGES_SUBJECT })).json<ChangesEvent>()
      expect(last.changes).toHaveLength(1)
      return last
    }, patience)
    const [remote] = await query<{ name: string }>(database.url, "select name from ferry_data.remotes")
    expect(event).toEqual({
      pull: null,
      changes: [{ id, uuid: page.uuid, type: "node--article", change: "relinked" }],
      tags: [`node:${id}`],
      sourceTags: { [remote!.name]: [`node:${page.id}`] },
    })
  } finally {
    for (const { child } of indexers) child.kill()
    await Promise.all(indexers.map(({ done }) => done))
  }
})
