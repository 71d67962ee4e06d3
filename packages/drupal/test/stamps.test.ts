import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import type { Detail, Named, Source } from "#drupal/read/source"
import { SimulatedSite, siteLike } from "#simulator/index"
import { connect, foundIn, listAll, open, rewriting, run } from "./reading.ts"

const stampOf = async (source: Source, entity: Named, detail: Detail, language = "") =>
  foundIn(await run(source.fetch([entity], language, detail)))[0]?.stamp

function scene() {
  const site = new SimulatedSite({ languages: ["en", "de"] })
  const page = site.add("node--page", { label: "Quay" })
  const group = site.addParagraph(page, "field_sections", "paragraph--group")
  const text = site.addParagraph(group, "field_items")
  return { site, page, text, file: site.addFile("a.txt"), tag: site.add("taxonomy_term--tags") }
}

const QUIETLY = { touch: false, revision: false }

test.each<[string, "page" | "file" | "tag", (at: ReturnType<typeof scene>) => void]>([
  ["an edit", "page", ({ site, page }) => site.update(page, { body: "New" })],
  ["a rename", "tag", ({ site, tag }) => site.update(tag, { label: "New" }, QUIETLY)],
  ["a new alias", "page", ({ site, page }) => site.setAlias(page, "/new")],
  ["a replaced file", "file", ({ site, file }) => site.replaceFile(file, "Other bytes", QUIETLY)],
  ["a deep revision", "page", ({ site, text }) => site.update(text, { body: "New" }, { touchHost: false })],
  ["a hidden paragraph", "page", ({ site, text }) => site.hide(text, { ...QUIETLY, touchHost: false })],
  ["a translation", "page", ({ site, page }) => site.translate(page, "de", {}, QUIETLY)],
])("the stamp is the same at both details, and changes with %s", async (_, which, edit) => {
  const at = scene()
  const { source } = await open(at.site, { languages: ["de"] })
  const before = await stampOf(source, at[which], "full", "de")
  expect(before).toEqual(expect.any(String))
  expect(await stampOf(source, at[which], "stamps", "de")).toBe(before)
  edit(at)
  const after = await stampOf(source, at[which], "stamps", "de")
  expect(after).not.toBe(before)
  expect(await stampOf(source, at[which], "full", "de")).toBe(after)
})

test("stamps agree where paragraphs do not name their parents", async () => {
  const { site, page, text } = scene()
  const { source, drupal } = await open(site)
  drupal.intercept(rewriting((body) => body.replace(/"parent_id":"\d+"/g, '"parent_id":null')))
  const before = await stampOf(source, page, "full")
  expect(await stampOf(source, page, "stamps")).toBe(before)
  site.update(text, { body: "New" }, { touchHost: false })
  expect(await stampOf(source, page, "stamps")).not.toBe(before)
})

test("there is no stamp in the second of an edit, or beside a missing target", async () => {
  const { site, page, tag } = scene()
  site.link(page, "field_tags", [tag])
  const { source } = await open(site)
  site.clock.freeze()
  site.update(tag, { label: "Just now" })
  expect(await stampOf(source, tag, "full")).toBeNull()
  site.clock.advance(5)
  expect(await stampOf(source, tag, "full")).not.toBeNull()
  site.remove(tag)
  site.clock.advance(5)
  expect(await stampOf(source, page, "full")).toBeNull()
})

test("a whole site takes few requests, and its stamps a quarter of the bytes", async () => {
  const { source, drupal } = await open(siteLike(5000))
  const read = async (from: Source, detail: Detail) => {
    const types = ["node", "media", "taxonomy_term", "file"]
    const found = foundIn((await run(Effect.forEach(types, (type) => listAll(from, type, detail)))).flat())
    return { found, stamps: new Map(found.map(({ uuid, stamp }) => [uuid, stamp])), ...drupal.counts }
  }
  const full = await read(source, "full")
  drupal.clearLog()
  const sparse = await read(
    (await run(connect(drupal, { learnedIncludes: source.learnedIncludes() }))).source,
    "stamps",
  )
  expect(sparse.stamps).toEqual(full.stamps)
  expect(sparse.apiBytes / full.apiBytes).toBeLessThan(0.25)
  const size = full.found.flatMap((host) => [host, ...host.parts]).length
  expect(full.api / size).toBeLessThan(0.02)
  expect(full.entities / size).toBeLessThan(1.02)
})
