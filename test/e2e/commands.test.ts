import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { expect, test } from "vitest"
import { chain, faults, type LoginOptions, ring, SimulatedSite } from "#simulator/index"
import { runFerry } from "../support/ferry.ts"
import { ferry } from "./command.ts"
import { uuidsOf, worldOf } from "./harness.ts"

const EXAMPLE_CONFIG = fileURLToPath(new URL("../../examples/ferry.config.js", import.meta.url))

test("the built command pulls a spreadsheet's UUIDs by URL, and exits with 3 on a warning only if strict", async () => {
  const site = ring(3)
  const hidden = site.add("node--page", { access: "hidden" })
  const world = await worldOf(site)
  await ferry(world.env, "remote", "remove", "site")
  const sheet = join(world.folder, "sheet.csv")
  const rows = [site.node(0), hidden].map(({ uuid }) => `A page;${uuid.toUpperCase()}\r\n\r\n`)
  writeFileSync(sheet, `\ufeffTitle;UUID\r\n${rows.join("")}`, "utf16le")
  const args = ["pull", `${world.drupal.url}/`, "--uuids-from", sheet]

  const strict = await runFerry([...args, "--strict", "--json"], world.env)
  expect(strict.code).toBe(3)
  expect(JSON.parse(strict.stdout)).toMatchObject({
    ...{ state: "done", created: 3, updated: 0, unchanged: 0, deleted: 0, drafts: 1, failed: 0, warnings: 1 },
    requests: world.drupal.counts.total,
  })
  const lenient = await ferry(world.env, ...args)
  expect(lenient).toMatchObject({ code: 0, stdout: expect.stringContaining("0 created, 0 updated, 3 unchanged") })
  expect(JSON.parse((await ferry(world.env, "remote", "list", "--json")).stdout).remotes).toHaveLength(1)
})

test("status names each failure and who needed it, and retry runs only those and mends their dependents", async () => {
  const site = new SimulatedSite()
  const [tag, file] = [site.add("taxonomy_term--tags"), site.addFile("a.txt", { lost: true })]
  const broken = site.add("node--article", { links: { field_tags: [tag, site.add("taxonomy_term--tags")] } })
  const page = site.add("node--page", { label: "Quay", links: { field_related: [broken], field_tags: [tag] } })
  site.link(page, "field_file", file)
  const world = await worldOf(site, { remote: { retries: 0 } })
  const mend = world.drupal.intercept(faults.failFor(broken))
  expect(await ferry(world.env, "pull", "site", "--type", "node--page", "--id", "first")).toMatchObject({
    code: 3,
    stdout: expect.stringContaining("ferry retry first"),
  })
  expect((await world.exported()).targets(page, "field_related")).toEqual(["failed"])
  const { stdout } = await ferry(world.env, "status", "first")
  expect(stdout).toMatch(new RegExp(`Failed .*${broken.uuid}\n.*500.*\n +Needed by "Quay"`))
  expect(stdout).toMatch(/Warning .*a\.txt.*\n.*404.*\n +Needed by "Quay"/)

  mend()
  site.loseFile(file, false)
  world.drupal.clearLog()
  const retry = await ferry(world.env, "retry", "first", "--json")
  expect([retry.code, JSON.parse(retry.stdout)]).toMatchObject([0, { created: 2, failed: 0, warnings: 0 }])
  expect([page, tag].map(world.timesFetched)).toEqual([0, 0])
  const store = await world.exported()
  expect([store.of(page).revision, ...store.targets(page, "field_related")]).toEqual([1, broken.uuid])
  expect(store.targets(broken, "field_tags")[0]).toBe(tag.uuid)
  expect(store.of(file).file?.sha256).toBe(site.fileSha256(file))
})

test("a dry run lists each change with the chain that brought it, and leaves the store empty", async () => {
  const site = chain(3)
  const world = await worldOf(site)
  const args = ["pull", "site", "--uuid", site.node(0).uuid, "--dry-run"]
  const { stdout } = await ferry(world.env, ...args)
  expect(stdout).toMatch(/create +"Page 2".*\n +through "Page 0".* field_related > "Page 1".* field_related\n/)
  expect(await world.rowVersions()).toEqual([])

  await world.pull()
  site.update(site.node(1), { label: "Edited" })
  site.remove(site.node(2))
  const { plan } = JSON.parse((await ferry(world.env, "pull", "site", "--dry-run", "--prune", "--json")).stdout)
  expect(plan).toMatchObject([
    { change: "updated", uuid: site.node(1).uuid },
    { change: "deleted", uuid: site.node(2).uuid, label: "Page 2" },
  ])
})

test("a detached pull waits for resume, the same ID is one pull, and clean clears old pulls alone", async () => {
  const world = await worldOf(chain(2))
  const detach = () => ferry(world.env, "pull", "site", "--detach", "--id", "nightly")
  for (const outcome of [await detach(), await detach()])
    expect(outcome).toEqual({ code: 0, stdout: "nightly\n", stderr: expect.stringContaining("ferry resume nightly") })
  expect((await ferry(world.env, "status")).stdout).toMatch(/nightly +site +unfinished/)
  const resumed = await ferry(world.env, "resume", "--json")
  expect(JSON.parse(resumed.stdout)).toMatchObject({ pull: "nightly", state: "done", created: 2 })
  world.drupal.clearLog()
  expect((await ferry(world.env, "pull", "site", "--id", "nightly", "--json")).stdout).toBe(resumed.stdout)
  expect(world.drupal.requests).toEqual([])

  await ferry(world.env, "pull", "site", "--detach", "--id", "waiting")
  const rows = await world.rowVersions()
  expect((await ferry(world.env, "clean", "--older-than", "1d")).stdout).toBe("Cleared 0 pulls.\n")
  expect((await ferry(world.env, "clean", "--older-than", "0s")).stdout).toBe("Cleared 1 pull.\n")
  expect(await world.column("select pull from ferry.pulls")).toEqual(["waiting"])
  expect(await world.sql("select from ferry_data.actors union all select from ferry_data.edges")).toEqual([])
  expect(await world.rowVersions()).toEqual(rows)
})

test("no view shows a draft, and a cancelled pull leaves none behind", async () => {
  const site = new SimulatedSite()

  const [draft, other] = [site.add("node--page"), site.add("node--page")]
  site.link(draft, "field_related", [other])
  site.link(other, "field_related", [draft])
  let reach!: (uuid: string) => void
  const reached = new Promise<string>((resolve) => (reach = resolve))
  const seen = new Set<string>()
  // The finalizer is the second to inspect a draft, and is held there.
  const holdSecondSight = ({ uuid }: { uuid: string }) =>
    seen.size < seen.add(uuid).size || new Promise<boolean>(() => reach(uuid))
  const world = await worldOf(site, { processors: [{ name: "hold", hooks: { isImportable: holdSecondSight } }] })
  const pull = world.attempt({ id: "doomed" })
  const unfinished = await reached
  expect(await world.column("select uuid from ferry_data.entities where draft")).toEqual([unfinished])
  const finished = uuidsOf(draft, other).filter((uuid) => uuid !== unfinished)
  for (const view of ["entities", "translations", "revisions"])
    expect(await world.column(`select uuid from ferry.${view}`)).toEqual(finished)
  const references = "select state from ferry.entity_references where field = 'field_related'"
  expect(await world.column(references)).toEqual(["pending"])

  expect(await ferry(world.env, "cancel", "doomed")).toMatchObject({ code: 0, stdout: expect.stringMatching(/cancel/) })
  expect(await pull).toMatchObject({ state: "cancelled", open: 0 })
  expect(await world.column(references)).toEqual(["resolved", "resolved"])
  expect((await ferry(world.env, "resume", "doomed")).code).toBe(1)
})

test("channels and processors show what a site offers, and the example processors run", async () => {
  const site = chain(1)
  const page = site.add("node--article", { body: `[node:${site.node(0).id}]` })
  const world = await worldOf(site)
  const env = { ...world.env, FERRY_CONFIG: EXAMPLE_CONFIG }
  expect((await ferry(env, "channels", world.drupal.url)).stdout).toMatch(/pages +node--page[^]*node--article/)
  await ferry(env, "remote", "set", "site", "--disable-processor", "embeds")
  const { stdout } = await ferry(env, "processors", "site")
  for (const line of [/node-tokens +0 +active/, /media-log +0 +inactive .*media/, /embeds .*inactive .*disabled/])
    expect(stdout).toMatch(line)
  await ferry(env, "pull", "site", "--uuid", page.uuid)
  expect((await world.exported()).targets(page, "body")).toEqual([site.node(0).uuid])

  await ferry(env, "policy", "set", page.uuid.toUpperCase(), "skip")
  expect((await ferry(env, "policy", "list")).stdout).toMatch(new RegExp(`${page.uuid} +skip`))
})

const SECRET = "s3cret-of-the-harbour"
const BY_USER = ["--user", "ada", "--password-env", "SITE_SECRET"]
const LOGINS: ReadonlyArray<readonly [kind: string, ReadonlyArray<string>, LoginOptions]> = [
  ["basic", BY_USER, { users: { ada: SECRET } }],
  ["cookie", BY_USER, { users: { ada: SECRET } }],
  ["bearer", ["--token-file", "FILE"], { bearer: SECRET }],
  ["header", ["--header", "X-Key", "--token-env", "SITE_SECRET"], { header: { name: "x-key", value: SECRET } }],
  [
    "oauth-client",
    ["--client-id", "ferry", "--client-secret-file", "FILE"],
    { oauth: { clients: { ferry: SECRET }, expiresAfterUses: 3 } },
  ],
  [
    "oauth-password",
    ["--client-id", "ferry", ...BY_USER],
    { users: { ada: SECRET }, oauth: { clients: { ferry: null }, expiresAfterUses: 3 } },
  ],
]

test.each(LOGINS)(
  "the login %s reads private content, fails when wrong, and is kept nowhere",
  async (kind, flags, logins) => {
    // A header opens private files only where its provider is global: it has no cookie to fall back on.
    const site = new SimulatedSite({
      logins,
      privateFilesNeedCookie: kind === "basic",
      apiOnlyLogins: kind !== "header",
    })
    const file = site.addFile("minutes.txt", { private: true, access: "members" })
    const page = site.add("node--page", { access: "members", links: { field_file: file } })
    site.add("node--page")
    const world = await worldOf(site)
    const path = join(world.folder, "secret")
    let said = ""
    async function withSecret(secret: string, ...args: Array<string>) {
      writeFileSync(path, `${secret}\n`)
      const outcome = await ferry({ ...world.env, SITE_SECRET: secret }, ...args)
      said += outcome.stdout + outcome.stderr
      return outcome
    }
    const given = flags.map((flag) => flag.replace("FILE", path))
    expect((await withSecret(SECRET, "remote", "add", "inside", world.drupal.url, "--auth", kind, ...given)).code).toBe(
      0,
    )
    const refused = await withSecret(`${SECRET}-wrong`, "pull", "inside")
    expect(refused).toEqual({ code: 1, stdout: "", stderr: expect.stringMatching(/^[^\n]+\n$/) })
    expect(await world.rowVersions()).toEqual([])

    expect((await withSecret(SECRET, "pull", "inside", "--strict")).code).toBe(0)
    const store = await world.exported()
    expect([store.has(page), store.of(file).file?.sha256]).toEqual([true, site.fileSha256(file)])
    await withSecret(SECRET, "remote", "show", "inside")
    const tables = await world.column("select tablename from pg_tables where schemaname = 'ferry_data'")
    const rows = await world.column(
      tables.map((table) => `select t::text from ferry_data.${table} t`).join(" union all "),
    )
    const everything = [said, ...rows, JSON.stringify(await world.events())].join("\n")
    const sent = world.drupal.requests.flatMap(({ headers }) =>
      [headers.authorization ?? [], headers.cookie ?? []].flat(),
    )
    for (const secret of [SECRET, ...sent.map((value) => value.slice(-16))]) expect(everything).not.toContain(secret)
  },
)
