import { expect, onTestFinished, test } from "vitest"
import { faults, SimulatedSite, type SiteOptions, startLanguageDomain } from "#simulator/index"
import { blindSpotsOf } from "#store/coverage/blind-spots"
import { ferry } from "./command.ts"
import { startServices, type World, worldOf } from "./harness.ts"
import { addDestination } from "./push-harness.ts"

process.env.TEST_WHOLE_PASSWORD = "right"
const LOGINS = { logins: { users: { ada: "right" } } }
const AUTH = { kind: "basic", user: "ada", password: { env: "TEST_WHOLE_PASSWORD" } }
const WHOLE = { all: true, lang: ["all"] }

const labels = (world: World) => world.column("select label from ferry.translations order by label")
const spots = async (world: World) =>
  (await world.run(blindSpotsOf(1))).map(({ kind, name }) => (name ? `${kind} ${name}` : kind))
const ALWAYS = ["layout_builder", "configuration"]

function withPage(options: SiteOptions = {}) {
  const site = new SimulatedSite({ brokenCollections: {}, ...options })
  return { site, page: site.add("node--page", { label: "Hours", alias: "/hours" }) }
}

test("all takes every type of content, and no person, token or configuration", async () => {
  const { site, page } = withPage()
  site.addParagraph(page, "field_parts", "paragraph--text", {})
  site.addFile("orphan.pdf")
  const content = ["block_content--basic", "canvas_page--canvas_page", "redirect--redirect", "boat--boat", "quay--wet"]
  const others = ["webform_submission--survey", "oauth2_token--access_token", "consumer--consumer", "profile--customer"]
  for (const type of [...content, ...others]) site.add(type, { label: type })
  site.addUser("ada")
  site.addConfig("timetable", "winter")
  const world = await worldOf(site)
  expect(await world.pull({ all: true })).toMatchObject({ failed: 0, warnings: 0 })
  expect(await world.column("select distinct type from ferry.entities where type !~ '_type$' order by 1")).toEqual(
    [...content, "file--file", "node--page", "paragraph--text"].sort(),
  )
  const asked = world.drupal.requests.map(({ url }) => url)
  expect(asked.filter((url) => /\/jsonapi\/(webform|oauth|consumer|profile|user|paragraph\/)/.test(url))).toEqual([])
  expect(await spots(world)).toEqual(["unpublished", "language", ...ALWAYS])
  expect(await world.pull({ all: true })).toMatchObject({ created: 0, updated: 0 })
})

test.each([403, 405, 500])(
  "a collection that answers %i is a blind spot, and nothing of it is pruned",
  async (status) => {
    const { site } = withPage()
    const [boat, gone] = [site.add("boat--ferry", { label: "Boat" }), site.add("quay--wet", { label: "Quay" })]
    site.add("quay--dry", { label: "Secret", access: "hidden" })
    const world = await worldOf(site, { remote: { retries: 0 } })
    await world.pull(WHOLE)
    site.remove(gone)
    const mend = world.drupal.intercept(faults.status(status, { when: /\/jsonapi\/boat\//, times: Infinity }))
    const pull = await world.pull({ ...WHOLE, prune: true })
    expect(pull).toMatchObject({ deleted: 1, failed: 0 })
    expect((await world.problems(pull)).map(({ message }) => message).join()).toContain(
      "boat--ferry could not be listed",
    )
    expect(await world.column("select uuid from ferry.entities")).toContain(boat.uuid)
    expect(await spots(world)).toEqual(["unpublished", "type boat--ferry", "type quay--dry", ...ALWAYS])
    expect((await world.attempt({ all: true, types: ["boat"] })).state).toBe("failed")
    mend()
    await world.pull(WHOLE)
    expect(await spots(world)).not.toContain("type boat--ferry")
  },
)

test("a site that breaks as a whole fails the pull", async () => {
  const world = await worldOf(withPage().site, { remote: { retries: 0 } })
  let isBroken = false
  world.drupal.intercept(({ url }) => {
    isBroken ||= url.includes("/node/page")
    return isBroken ? { status: 403 } : undefined
  })
  expect((await world.attempt({ all: true })).state).toBe("failed")
  expect(await spots(world)).toContain("partial")
})

test.each<[string, SiteOptions]>([
  ["plain prefixes", { languages: ["en", "de", "fr"] }],
  ["a prefixed default", { languages: ["en", "de", "fr"], prefixDefaultLanguage: true }],
  ["other prefixes", { languages: ["en=english", "de=deutsch", "fr"], prefixDefaultLanguage: true, basePath: "/web" }],
])("all languages are found with %s, also one that no page names", async (_, options) => {
  const { site, page } = withPage({ ...options, ...LOGINS })
  site.translate(page, "de", { label: "Zeiten", alias: "/zeiten" })
  site.translate(site.add("block_content--basic", { label: "Footer" }), "fr", { label: "Pied" })
  const world = await worldOf(site, { remote: { auth: AUTH } })
  expect(await world.pull(WHOLE)).toMatchObject({ warnings: 0 })
  expect(await labels(world)).toEqual(expect.arrayContaining(["Footer", "Hours", "Pied", "Zeiten"]))
  expect(await spots(world)).toEqual(["unpublished", ...ALWAYS])
})

test("a language with no known address is a blind spot, which its hint mends", async () => {
  const { site } = withPage({ languages: ["en", "fr=francais"] })
  site.translate(site.add("block_content--basic", { label: "Footer" }), "fr", { label: "Pied" })
  const world = await worldOf(site)
  expect(await world.pull(WHOLE)).toMatchObject({ warnings: 1 })
  expect(await spots(world)).toContain("language fr")
  expect(await world.pull({ all: true, lang: ["all", "fr=francais"] })).toMatchObject({ warnings: 0 })
  expect(await labels(world)).toContain("Pied")
})

test("a language's domain is followed without a login, and gets no login unasked", async () => {
  const { site, page } = withPage({ languages: ["en", "de"], ...LOGINS })
  site.translate(page, "de", { label: "Zeiten" })
  const german = await startLanguageDomain(site, "de")
  onTestFinished(german.close)
  const world = await worldOf(site, { remote: { auth: AUTH } })
  const [warning] = await world.problems(await world.pull(WHOLE))
  expect(warning?.message).toContain(`--lang de=${german.url}`)
  expect(german.requests).toEqual([])
  expect(await spots(world)).toContain("language de")
  await world.configure({ auth: undefined })
  expect(await world.pull(WHOLE)).toMatchObject({ warnings: 0 })
  expect(await labels(world)).toContain("Zeiten")
})

test("each answer says what the store covers, through a clean and until a part changes", async () => {
  const { site, page } = withPage()
  const file = site.addFile("terms.pdf")
  site.addMenuLink("internal:/sites/default/files/terms.pdf")
  const world = await worldOf(site)
  const run = (...args: Array<string>) => ferry(world.env, ...args)
  expect((await run("pull", "site")).stdout).toMatch(
    /Left out: content that no node leads to \(.*file, menu_link_content\), and any language but the default\. For the whole site: ferry pull site --all --lang all\n$/,
  )
  await run("pull", "site", "--all", "--lang", "all", "--dry-run")
  await run("pull", "site", "--type", "file")
  for (const args of [["unused", "--json"], ["unused", "--csv"], ["broken"], ["gc", "--dry-run"]]) {
    const { stdout, stderr } = await run("files", ...args)
    expect(stderr).toMatch(/covers only part of the site[^]*ferry pull site --all --lang all/)
    expect(stdout).not.toContain("covers")
  }
  const usage = await run("usage", file.uuid)
  expect(usage.stdout).toContain("as far as the store knows")
  expect(usage.stderr).toContain("No pull has taken all of site")
  expect(JSON.parse((await run("usage", file.uuid, "--json")).stdout).blindSpots[0].kind).toBe("partial")

  expect((await run("pull", "site", "--all", "--lang", "all")).stdout).not.toContain("Left out")
  expect((await run("files", "unused")).stdout).toBe("")
  await world.pull()
  await run("clean", "--older-than", "0s")
  expect(await spots(world)).toEqual(["unpublished", ...ALWAYS])
  site.update(page, { label: "Opening hours" })
  await world.pull()
  expect(await spots(world)).toContain("partial")
})

test("the first whole pull with a login reads the fields that were hidden before", async () => {
  const { site, page } = withPage({ ...LOGINS, entityShare: false })
  site.update(page, { attributes: { field_note: "Staff only" } })
  site.configure({ renameFields: { node: { field_note: null } } })
  const world = await worldOf(site)
  await world.pull(WHOLE)
  site.configure({ renameFields: {} })
  expect(await world.pull(WHOLE)).toMatchObject({ updated: 0 })
  await world.configure({ auth: AUTH })
  expect(await world.pull(WHOLE)).toMatchObject({ updated: 1 })
  await world.pull(WHOLE)
  expect(world.timesFetched(page)).toBe(0)
})

test("an entity that failed is a blind spot until a retry mends it", async () => {
  const { site } = withPage()
  const boat = site.add("boat--ferry", { label: "Boat" })
  const world = await worldOf(site, { remote: { retries: 0 } })
  const isInFull = ({ url }: { url: string }) => url.includes("/boat/") && !/fields(\[|%5B)/.test(url)
  const mend = world.drupal.intercept(faults.status(500, { when: isInFull, times: Infinity }))
  const pull = await world.pull(WHOLE)
  expect(pull.failed).toBe(1)
  expect(await spots(world)).toContain(`type ${boat.type}`)
  mend()
  expect(await world.retry(pull.pull)).toMatchObject({ created: 1, unchanged: 0 })
  expect(await spots(world)).toEqual(["unpublished", ...ALWAYS])
})

test("a schedule pulls the whole site, and pushes it on", async () => {
  const { site, page } = withPage({ languages: ["en", "de"] })
  site.translate(page, "de", { label: "Zeiten" })
  const orphan = site.addFile("orphan.pdf")
  const world = await worldOf(site)
  const { copy } = await addDestination(world, site, "copy")
  await ferry(world.env, "schedule", "set", "site", "--every", "1h", "--all", "--lang", "all", "--to", "copy")
  await startServices(world)
  const ended = "select state from ferry_data.pulls where ended_at is not null"
  await expect.poll(() => world.column(ended), { timeout: 50_000 }).toEqual(["done", "done"])
  expect(copy.has(orphan)).toBe(true)
  expect(copy.resource(page, { langcode: "de" }).attributes.title).toBe("Zeiten")
})
