import * as Effect from "effect/Effect"
import { describe, expect, onTestFinished, test } from "vitest"
import { asOwnRun, drive } from "#cli/drive"
import { summaryOf } from "#ledger/runs"
import { PullRequest } from "#protocol/pull"
import { RemoteSettings } from "#protocol/remote"
import { createPull } from "#pull/create"
import { addRemote } from "#remotes/registry"
import { type Handle, SimulatedSite, startLanguageDomain } from "#simulator/index"
import { type Request, uuidsOf, type World, worldOf } from "./harness.ts"
import { addDestination } from "./push-harness.ts"

const langcodes = (world: World, { uuid }: Handle) =>
  world.column("select langcode from ferry.translations where uuid = $1 order by 1", uuid)
const messages = async (world: World, pull: { pull: string }) => (await world.problems(pull)).map((one) => one.message)
const usedFiles = (world: World) => world.column("select uri from ferry.file_status where count > 0 order by 1")

/** Has a server refuse pages, as Drupal does those whose translation is unpublished. */
const refuse = (server: World["drupal"], ...pages: Array<Handle>) =>
  server.intercept(({ path }, answer) => {
    const reply = answer()
    if (pages.some(({ uuid }) => path.endsWith(uuid)))
      return { ...reply, status: 403, body: '{"errors":[{"status":"403"}]}' }
    if (!path.endsWith("/node/page")) return reply
    const document = JSON.parse(String(reply.body))
    const data = document.data.filter(({ id }: { id: string }) => !uuidsOf(...pages).includes(id))
    return { ...reply, body: JSON.stringify({ ...document, data }) }
  })

describe("with one remote for each language's domain", () => {
  async function twins() {
    const site = new SimulatedSite({ languages: ["en", "de"] })
    const [page, plain] = [site.add("node--page", { label: "Hours" }), site.add("node--page")]
    const part = site.addParagraph(page, "field_parts")
    site.translate(part, "de", { attributes: { field_text: "Montags" } })
    site.translate(page, "de", { label: "Zeiten" })
    const german = await startLanguageDomain(site, "de")
    onTestFinished(german.close)
    const world = await worldOf(site)
    await world.run(addRemote({ name: "german", url: german.url, settings: RemoteSettings.parse({}) }))
    async function pullGerman(request: Request = {}) {
      const parsed = PullRequest.parse({ remote: "german", ...request })
      const created = Effect.flatMap(asOwnRun, (extras) => createPull(parsed, extras))
      return summaryOf(await world.run(Effect.flatMap(created, drive)))
    }
    await world.pull()
    await pullGerman()
    return { site, world, german, page, plain, part, pullGerman }
  }

  test("each pull keeps the other's translations, and removes its own", async () => {
    const { site, world, page, plain, part, pullGerman } = await twins()
    expect(await world.pull({ prune: true })).toMatchObject({ updated: 0, deleted: 0 })
    expect(await pullGerman({ prune: true })).toMatchObject({ updated: 0, deleted: 0 })
    for (const one of [page, part]) expect(await langcodes(world, one)).toEqual(["de", "en"])
    expect(await world.column("select label from ferry.entities where uuid = $1", page.uuid)).toEqual(["Hours"])

    site.removeTranslation(page, "de")
    site.translate(plain, "de", { label: "Neu" })
    await pullGerman()
    expect([await langcodes(world, page), await langcodes(world, plain)]).toEqual([["en"], ["de", "en"]])
  })

  test("a prune takes only its own language, and the last one takes the entity", async () => {
    const { site, world, german, page, plain, part, pullGerman } = await twins()
    await world.pull()
    refuse(german, page, plain)
    expect(await pullGerman({ prune: true })).toMatchObject({ state: "done", deleted: 0, updated: 1, warnings: 2 })
    for (const one of [page, part, plain]) expect(await langcodes(world, one)).toEqual(["en"])
    site.remove(page)
    expect(await world.pull({ prune: true })).toMatchObject({ deleted: 2 })
  })
})

test("a prune keeps a language that it did not ask for, until one asks", async () => {
  const site = new SimulatedSite()
  const page = site.add("node--page")
  site.translate(page, "de", { label: "Zeiten" })
  const world = await worldOf(site)
  await world.pull({ lang: ["de"] })
  site.hide(page)
  expect(await messages(world, await world.pull({ prune: true }))).toEqual([expect.stringContaining("--lang de")])
  expect(await langcodes(world, page)).toEqual(["de"])
  expect(await world.pull({ prune: true, lang: ["de"] })).toMatchObject({ deleted: 1 })
})

test("an original stays when it is translated into the default language", async () => {
  const site = new SimulatedSite({ languages: ["en", "de"] })
  const page = site.add("node--page", { langcode: "de" })
  const world = await worldOf(site)
  await world.pull()
  site.translate(page, "en", { label: "Hours" })
  await world.pull()
  expect(await langcodes(world, page)).toEqual(["de", "en"])
})

test("of two holders that pin different revisions, one is reported, unlinked and not pushed", async () => {
  const site = new SimulatedSite()
  const [original, clone] = [site.add("node--page", { label: "Original" }), site.add("node--page", { label: "Clone" })]
  const part = site.addParagraph(original, "field_parts", "paragraph--text", {
    links: { field_doc: site.addFile("old.pdf") },
  })
  site.link(part, "field_doc", site.addFile("new.pdf"), { touchHost: false })
  site.link(clone, "field_parts", [part])
  const world = await worldOf(site)
  const warning = expect.stringMatching(
    `^field_parts pins revision \\d+ of the paragraph ${part.uuid}, but node--page "`,
  )
  const users = () =>
    world.column("select source_label || ' ' || uri from ferry.usage join ferry.files on id = target_id where current")
  expect(await messages(world, await world.pull())).toEqual([warning])
  expect([["Original public://old.pdf"], ["Clone public://new.pdf"]]).toContainEqual(await users())
  const before = await world.exported()
  for (const force of [false, true]) {
    const again = await world.pull({ force })
    expect([again.updated, await messages(world, again)]).toEqual([0, [warning]])
  }
  expect((await world.exported()).lines).toEqual(before.lines)
  const { attemptPush } = await addDestination(world, site, "copy")
  expect(await attemptPush()).toMatchObject({ failed: 1 })

  site.link(original, "field_parts", [part])
  await world.pull()
  expect(await world.pull()).toMatchObject({ warnings: 0 })
  expect((await users()).sort()).toEqual(["Clone public://new.pdf", "Original public://new.pdf"])
})

test("a paragraph that no host holds uses no file, nor do those below it, until one holds it again", async () => {
  const site = new SimulatedSite()
  const [page, other] = [site.add("node--page"), site.add("node--page")]
  const group = site.addParagraph(page, "field_parts", "paragraph--group")
  site.addParagraph(group, "field_items", "paragraph--text", { links: { field_doc: site.addFile("a.pdf") } })
  const shared = site.addParagraph(page, "field_parts", "paragraph--text", {
    links: { field_doc: site.addFile("b.pdf") },
  })
  site.link(other, "field_parts", [shared])
  const world = await worldOf(site, { remote: { keepRevisions: 1 } })
  await world.pull()
  site.link(page, "field_parts", [])
  await world.pull()
  expect(await usedFiles(world)).toEqual(["public://b.pdf"])
  site.link(other, "field_parts", [group])
  await world.pull()
  expect(await usedFiles(world)).toEqual(["public://a.pdf"])
})

test("of two entity types with one UUID the stored one stays, and nothing is linked to it or pushed in the other's place", async () => {
  const site = new SimulatedSite()
  const file = site.addFile("plan.pdf")
  const media = site.addMedia(file, { type: "media--document" })
  site.add("node--page", { links: { field_media: media } })
  const world = await worldOf(site)
  // In every answer the file has the media item's UUID.
  world.drupal.intercept((request, answer) => {
    const reply = answer()
    return typeof reply.body === "string" ? { ...reply, body: reply.body.replaceAll(file.uuid, media.uuid) } : reply
  })
  const warning = expect.stringContaining(`points at file ${media.uuid}, but the store has a media with the same UUID`)
  expect(await messages(world, await world.pull())).toEqual([warning])
  const before = await world.rowVersions()
  expect(await messages(world, await world.pull())).toEqual([warning])
  const shared = expect.stringContaining(`have the same UUID, ${media.uuid}`)
  for (const types of [["file"], ["file", "media"]])
    expect(await messages(world, await world.pull({ types, prune: true }))).toEqual(expect.arrayContaining([shared]))
  expect(await world.rowVersions()).toEqual(before)
  expect((await world.exported()).targets(media, "field_media_document")).toEqual(["failed"])
  const { attemptPush } = await addDestination(world, site, "copy")
  expect(await attemptPush()).toMatchObject({ failed: 1 })
})
