import { expect, test, vi } from "vitest"
import { addRemote } from "#remotes/registry"
import { demoSite, embed, faults, hub, linkValue, ring, SimulatedSite, siteLike } from "#simulator/index"
import { ferry } from "./command.ts"
import { startServices, worldOf } from "./harness.ts"
import { addDestination, pushWorldOf } from "./push-harness.ts"

const GERMAN = { remote: { languages: ["de"] } }

test("the demo site arrives equal, and a second push sends nothing", async () => {
  const world = await pushWorldOf(demoSite(), GERMAN)
  const first = await world.push()
  expect(world.differences()).toEqual([])
  expect(first).toMatchObject({ created: 42, updated: 0, failed: 0, conflicts: 0 })
  // The site has a deleted target and an unpublished one, each in two languages.
  expect(await world.notes(first)).toEqual(
    ["an entity that the source has deleted", "node--page"].flatMap((what) =>
      ["de", "en"].map((langcode) => expect.stringMatching(`^field_related omits ${what} .*\\(${langcode}\\)$`)),
    ),
  )
  expect(first.drafts).toBeGreaterThan(0)

  expect(await world.push()).toMatchObject({ created: 0, updated: 0, unchanged: 42, drafts: 0 })
  expect(world.writes()).toEqual([])
})

test.each([1, 2])(
  "a site-like graph %i arrives equal through small requests, partial answers and parking",
  async (seed) => {
    const module = { limits: { saves: 7, lookups: 30 }, answersAtMost: 5 }
    const world = await pushWorldOf(siteLike(300, seed), { destination: { module }, residentLimit: 5 })
    expect(await world.push()).toMatchObject({ created: 300, failed: 0 })
    expect(world.differences()).toEqual([])
  },
)

test("a selected entity brings all that it depends on, and nothing else", async () => {
  const site = ring(4)
  const other = site.add("node--page", { label: "Unrelated" })
  const world = await pushWorldOf(site)
  expect(await world.push({ uuids: [site.node(0).uuid] })).toMatchObject({ created: 4, drafts: 1 })
  expect(world.differences({ entities: site.nodes })).toEqual([])
  expect(world.copy.has(other)).toBe(false)
})

test("a hub costs one draft, and a reply that is lost doubles nothing", async () => {
  const world = await pushWorldOf(hub(20))
  world.server.intercept(faults.cutOff({ when: /entity-ferry\/save/, times: 2 }))
  expect(await world.push()).toMatchObject({ created: 20, drafts: 1, failed: 0 })
  expect(world.differences()).toEqual([])
})

test("every gap is listed at once, before anything is written", async () => {
  const site = new SimulatedSite({ languages: ["en", "de"] })
  const tag = site.add("taxonomy_term--tags", { label: "Boats" })
  const page = site.add("node--article", {
    body: "<p>Hello</p>",
    attributes: { field_note: "Mind", field_empty: null },
    links: { field_tags: [tag] },
  })
  site.translate(page, "de", { label: "Hallo" })
  const without = {
    types: ["taxonomy_term--tags"],
    fields: ["field_note", "field_empty"],
    languages: ["de"],
    formats: ["basic_html", "full_html"],
  }
  const world = await pushWorldOf(site, { ...GERMAN, destination: { without } })
  const format = site.resource(page).attributes.body.format
  const missing = [
    { kind: "field", name: "node--article.field_note" },
    { kind: "format", name: format },
    { kind: "language", name: "de" },
    { kind: "type", name: "taxonomy_term--tags" },
  ]

  const refused = await world.ferry("push", "copy", "--json")
  expect(refused.code).toBe(1)
  expect(JSON.parse(refused.stdout)).toMatchObject({ state: "failed", created: 0, missing })
  expect(refused.stderr).toContain("Nothing was written")
  const planned = await world.ferry("push", "copy", "--dry-run", "--json")
  expect(planned.code).toBe(3)
  expect(JSON.parse(planned.stdout)).toMatchObject({
    state: "done",
    missing,
    plan: [{ uuid: tag.uuid }, { uuid: page.uuid, change: "created" }],
  })
  expect(world.writes()).toEqual([])

  const hints = [
    "--skip-type",
    "taxonomy_term--tags",
    "--skip-field",
    "node.field_note",
    "--map-format",
    `${format}=plain_text`,
  ]
  expect((await world.ferry("remote", "set", "copy", ...hints)).code).toBe(0)
  const pushed = await world.push({ lang: ["en"] })
  expect(pushed).toMatchObject({ created: 1, failed: 0 })
  expect(await world.notes(pushed)).toEqual([
    `field_tags omits taxonomy_term--tags ${tag.uuid}, which the destination does not have`,
  ])
  expect(world.copy.resource(page).attributes.body).toMatchObject({ value: "<p>Hello</p>", format: "plain_text" })
  expect(world.copy.langcodes(page)).toEqual(["en"])
})

test("a type and a field can be given other names", async () => {
  const model = new SimulatedSite()
  model.add("node--post", { attributes: { field_remark: "x" } })
  const site = new SimulatedSite()
  const page = site.add("node--article", { label: "Ferries", attributes: { field_note: "Mind the gap" } })
  const world = await worldOf(site)
  const settings = {
    mapTypes: { "node--article": "node--post" },
    mapFields: { "node--article.field_note": "field_remark" },
  }
  const { copy, push } = await addDestination(world, model, "copy", { settings })
  await world.pull()
  expect(await push()).toMatchObject({ created: 1, warnings: 0 })
  expect(copy.resource(page)).toMatchObject({
    type: "node--post",
    attributes: { title: "Ferries", field_remark: "Mind the gap" },
  })
})

test("a link whose target is not there points at the source, until a later push mends it", async () => {
  const site = new SimulatedSite()
  const target = site.add("node--page", { label: "Target" })
  const body = `<p><a href="/node/${target.id}#top">there</a></p>`
  const page = site.add("node--article", {
    body,
    attributes: { field_link: linkValue(`entity:node/${target.id}`) },
    links: { field_related: [target] },
  })
  const world = await pushWorldOf(site, { settings: { skipTypes: ["node--page"] } })
  expect(await world.push()).toMatchObject({ created: 1, warnings: 3 })
  const { attributes, relationships } = world.copy.resource(page)
  expect(attributes.body.value).toBe(`<p><a href="${world.drupal.url}/node/${target.id}#top">there</a></p>`)
  expect(attributes.field_link.uri).toBe(`${world.drupal.url}/node/${target.id}`)
  expect(relationships.field_related.data).toEqual([])

  await world.configureCopy({ skipTypes: [] })
  expect(await world.push()).toMatchObject({ created: 1, updated: 1, warnings: 0 })
  expect(world.differences({ revisions: 2 })).toEqual([])
})

test("a target that the store lacks is linked to where the destination has it", async () => {
  const site = new SimulatedSite()
  const photo = site.addMedia(site.addFile("quay.png"))
  const page = site.add("node--article", { body: embed(photo), links: { field_image: photo } })
  const first = await pushWorldOf(site)
  await first.push({ uuids: [photo.uuid] })

  const second = await worldOf(site)
  await second.pull({ noFollow: ["media"] })
  const [{ url, settings }] = await first.sql("select url, settings from ferry_data.remotes where name = 'copy'")
  await second.run(addRemote({ name: "copy", url, settings }))
  const { stdout } = await ferry(second.env, "push", "copy", "--json")
  expect(JSON.parse(stdout)).toMatchObject({ created: 1, warnings: 0 })
  expect(first.copy.resource(page).relationships.field_image.data.id).toBe(photo.uuid)
})

test("an author is matched by name, and else is the set account", async () => {
  const site = new SimulatedSite()
  const [ada, bob, editor] = ["ada", "bob", "editor"].map((name) => site.addUser(name))
  const [byAda, byBob] = [ada, bob].map((uid) => site.add("node--article", { links: { uid } }))
  const world = await pushWorldOf(site, {
    destination: { without: { users: ["bob"] } },
    settings: { author: "nobody" },
  })
  expect((await world.attemptPush()).error).toBe(
    'copy has no account "nobody". Choose another with: ferry remote set copy --author NAME',
  )

  await world.configureCopy({ author: "editor" })
  expect(await world.push()).toMatchObject({ created: 2, warnings: 0 })
  const authorOf = (page) => world.copy.resource(page).relationships.uid.data.id
  expect([byAda, byBob].map(authorOf)).toEqual(["ada", "editor"].map((name) => world.copy.find(name).uuid))
  expect(authorOf(byAda)).not.toBe(ada.uuid)
  expect(authorOf(byBob)).not.toBe(editor.uuid)

  await world.drupal.down()
  await world.sql("update ferry_data.user_names set asked_at = '2000-01-01'")
  await world.configure({ retries: 0 })
  expect(await world.push()).toMatchObject({ unchanged: 2, updated: 0 })
})

test("the destination keeps its own alias and its own file, and links lead to the copies", async () => {
  const site = new SimulatedSite()
  const [about, file] = [site.add("node--page", { alias: "/about" }), site.addFile("docs/a.pdf", { body: "theirs" })]
  const page = site.add("node--article", {
    body: `<a href="/about">us</a> <a href="/sites/default/files/docs/a.pdf">pdf</a>`,
  })
  const world = await pushWorldOf(site)
  const own = [world.copy.add("node--page", { alias: "/about" }), world.copy.addFile("docs/a.pdf", { body: "ours" })]
  await world.push()
  const { id } = world.copy.copyOf(about)
  expect(world.copy.resource(page).attributes.body.value).toBe(
    `<a href="/node/${id}">us</a> <a href="/files/docs/a_0.pdf">pdf</a>`,
  )
  expect(world.copy.resource(own[0]).attributes.path.alias).toBe("/about")
  expect([own[1], file].map((one) => String(world.copy.fileBody(one)))).toEqual(["ours", "theirs"])
  expect(await world.push()).toMatchObject({ created: 0, updated: 0 })
})

test("a book keeps its outline", async () => {
  const site = new SimulatedSite()
  const pages = ["Book", "Chapter", "Section", "Page"].map((label) => site.add("node--book", { label }))
  pages.forEach((page, at) => site.addToBook(page, pages[at - 1]))
  const world = await pushWorldOf(site)
  expect(await world.push()).toMatchObject({ created: 4, warnings: 0 })
  const ids = pages.map((page) => world.copy.copyOf(page).id)
  const { bid, pid } = world.copy.resource(pages[3]).attributes.drupal_internal__book
  expect([bid, pid].map(Number)).toEqual([ids[0], ids[2]])
  expect(await world.push()).toMatchObject({ updated: 0, unchanged: 4 })
})

test("a large body goes in chunks, and once", async () => {
  const site = new SimulatedSite()
  site.add("node--article", { links: { field_file: site.addFile("big.bin", { body: { size: 700_000, seed: 1 } }) } })
  const world = await pushWorldOf(site, { destination: { module: { limits: { chunkBytes: 300_000 } } } })
  await world.push()
  expect(world.differences()).toEqual([])
  expect(world.writes().filter((route) => route === "upload").length).toBeGreaterThanOrEqual(3)
})

test("a violation is a warning, and under --strict a failure that a retry mends", async () => {
  const site = new SimulatedSite()
  const page = site.add("node--article", { attributes: { field_note: null } })
  site.add("node--article", { attributes: { field_note: "Here" } })
  const world = await pushWorldOf(site)
  world.copy.defineField("node--article", "field_note", { required: true })
  const strict = await world.push({ strict: true })
  expect(strict).toMatchObject({ created: 1, failed: 1 })
  expect(await world.notes(strict)).toEqual([expect.stringContaining("field_note")])
  expect(world.copy.has(page)).toBe(false)

  world.copy.defineField("node--article", "field_note", { required: false })
  const retried = await world.ferry("retry", strict.push, "--json")
  expect(JSON.parse(retried.stdout)).toMatchObject({ created: 1, entities: 1, failed: 0 })
})

test.each([
  [{ module: { installed: false } }, /ferry module/],
  [{ module: { protocol: 99 } }, /upgrade/i],
  [{ module: { permitted: false } }, /permission/],
  [{ maintenance: true }, /maintenance/],
])("a destination that cannot take a push says why in one line: %j", async (destination, cause) => {
  const world = await pushWorldOf(ring(2), { destination })
  const { code, stdout, stderr } = await world.ferry("push", "copy")
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" })
  expect(stderr.trim().split("\n")).toEqual([expect.stringMatching(cause)])
})

test("a cancelled push leaves no draft", async () => {
  const site = ring(3)
  const world = await pushWorldOf(site)
  const gate = faults.gate({ when: ({ url, body }) => url.includes("/save") && !body.includes('"draft":true') })
  world.server.intercept(gate)
  const pushing = world.attemptPush({ id: "stopped" })
  await gate.reached
  expect(world.copy.drafts()).toHaveLength(1)
  await world.sql("update ferry_data.pulls set stopping = 'cancelled' where name = 'stopped'")
  await vi.waitFor(
    async () => expect(await world.column("select id from ferry_data.actors where ended_at is null")).toEqual([]),
    60_000,
  )
  gate.open()
  expect(await pushing).toMatchObject({ state: "cancelled" })
  expect(world.copy.drafts()).toEqual([])
})

test("ferry pull --to pushes what the pull met, and what lists pulls lists only pulls", async () => {
  const site = ring(3)
  const other = site.add("node--article")
  const world = await pushWorldOf(site)
  const { code, stdout } = await world.ferry(
    "pull",
    "site",
    "--type",
    "node--page",
    "--to",
    "copy",
    "--id",
    "both",
    "--json",
  )
  expect(code).toBe(0)
  expect(JSON.parse(stdout)).toMatchObject({
    pull: "both",
    unchanged: 3,
    push: { state: "done", created: 3, conflicts: 0, drafts: 1 },
  })
  expect(world.copy.has(other)).toBe(false)
  expect(await world.column("select count(*) from ferry.pulls")).toEqual([2])
  expect(
    await world.column("select count(*) from ferry.pull_entities e where pull not in (select pull from ferry.pulls)"),
  ).toEqual([0])
})

test.each([
  [["push", "nowhere"], 'There is no remote "nowhere"'],
  [["push", "copy", "--type", "node--nothing"], 'the store has no "node--nothing"'],
  [["push", "copy", "--from", "nowhere"], 'There is no remote "nowhere"'],
  [["push", "copy", "--lang", "deutsch=de"], "--lang: must be a language code"],
  [["pull", "site", "--to", "site"], "is the site that is pulled"],
  [["pull", "site", "--to", "copy", "--dry-run"], "ferry push DESTINATION --dry-run"],
  [["pull", "site", "--overwrite"], "--overwrite: needs --to"],
])("ferry %j is refused", async (args, message) => {
  const { code, stderr } = await (await pushWorldOf(ring(2))).ferry(...args)
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(message) })
})

test("the services take a push from a message, and one that follows a pull", async () => {
  const site = ring(3)
  const world = await pushWorldOf(site)
  await startServices(world)
  world.publish("ferry.push", JSON.stringify({ remote: "copy", types: [] }))
  expect(await world.eventsOn(/push\.rejected/)).toMatchObject([{ push: null, field: "types" }])
  world.publish("ferry.push", JSON.stringify({ remote: "copy", id: "asked" }))
  expect(await world.eventsOn(/push\.ended\.asked/)).toMatchObject([
    { push: "asked", state: "done", created: 3, conflicts: 0 },
  ])

  site.update(site.node(1), { label: "Edited" })
  world.publish("ferry.pull", JSON.stringify({ remote: "site", id: "later", to: "copy" }))
  expect(await world.eventsOn(/push\.ended\.later/)).toMatchObject([{ state: "done", updated: 1, unchanged: 2 }])
})
