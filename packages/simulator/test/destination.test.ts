import { describe, expect, it, onTestFinished } from "vitest"
import { DestinationSite } from "#protocol/module-api"
import {
  demoSite,
  destinationFor,
  differences,
  linkValue,
  SimulatedSite,
  siteLike,
  startSimulator,
} from "#simulator/index"
import { entity, file, html, request, values } from "../../../test/conformance/saves.ts"

async function serve(destination) {
  const server = await startSimulator(destination, { log: false })
  onTestFinished(server.close)
  const headers = { authorization: `Basic ${btoa("ferry:ferry")}` }
  const call = async (route, body?) => {
    const init = body ? { method: "POST", body: JSON.stringify(body), headers } : { headers }
    return (await fetch(`${server.url}/entity-ferry/${route}?protocol=1`, init)).json()
  }
  return {
    site: async () => DestinationSite.parse(await call("site")),
    save: async (...all) => (await call("save", request(all))).results,
  }
}

describe("destinationFor", () => {
  it("types the source's fields by their values", async () => {
    const { entityTypes, languages, configTypes } = await (await serve(destinationFor(demoSite()))).site()
    expect(languages).toEqual({ en: "", de: "de" })
    expect(configTypes).toContain("node_type")
    expect(entityTypes.user.writable).toBe(false)
    expect(entityTypes.node).toMatchObject({ bundleKey: "type", ownerKey: "uid", path: "/node/{id}" })
    expect(entityTypes.node.bundles.page.fields).toMatchObject({
      nid: { writable: false },
      type: { writable: false },
      created: { properties: { value: "timestamp" } },
      body: { type: "text_with_summary", translatable: true },
      field_image: { targetType: "media", cardinality: 1 },
      field_sections: { type: "entity_reference_revisions", cardinality: -1, translatable: false },
    })
    expect(entityTypes.media.bundles.image.fields.field_media_image.properties).toHaveProperty("alt")
    expect(entityTypes.paragraph.bundles.button.fields.field_link.type).toBe("link")
  })

  it("leaves out what it is told to", async () => {
    const without = {
      types: ["node--stall"],
      fields: ["node--page.field_topics"],
      languages: ["de"],
      formats: ["full_html"],
    }
    const { entityTypes, languages, formats } = await (await serve(destinationFor(demoSite(), { without }))).site()
    expect(Object.keys(entityTypes.node.bundles).sort()).toEqual(["page", "place"])
    expect(entityTypes.node.bundles.page.fields).not.toHaveProperty("field_topics")
    expect(entityTypes.node.bundles.place.fields).toHaveProperty("field_topics")
    expect([Object.keys(languages), formats.full_html]).toEqual([["en"], undefined])
  })

  it("has the low numbers for itself, and gives a copy none of the source's", async () => {
    const source = siteLike(500)
    const destination = destinationFor(source)
    expect(destination.entities({ type: "node" }).map(({ id }) => id)).toContain(1)
    expect(differences(source, destination, { entities: [] })).toEqual([])
    const [{ id }] = await (await serve(destination)).save(entity("node--page", { en: { title: "New" } }))
    expect(id).toBeGreaterThan(Math.max(...source.entities().map((each) => each.id)))
  })
})

describe("differences", () => {
  /** A small source, and a copy in which `wrong` replaces some of the page's fields. */
  async function copy(wrong = (_: { sourceUrl: string; targetId: number }) => ({})) {
    const source = new SimulatedSite({ basePath: "/cms" })
    const served = await startSimulator(source)
    onTestFinished(served.close)
    const pdf = source.addFile("a b.pdf", { body: "prices" })
    const target = source.add("node--page", { label: "Target" })
    const hidden = source.add("node--page", { label: "Hidden", access: "hidden" })
    const text = (...urls) => urls.map((url) => `<a href="${url}">a</a>`).join("")
    const page = source.add("node--page", {
      label: "Page",
      alias: "/page",
      body: text(`${served.url}/node/${target.id}#top`, pdf.url, `/cms/node/${hidden.id}`),
      attributes: { field_link: linkValue(target) },
      links: { field_related: [target, hidden] },
    })
    const paragraph = source.addParagraph(page, "field_parts", "paragraph--text", { body: "Part" })

    const destination = destinationFor(source, { publicFolder: "/files" })
    const { save } = await serve(destination)
    const [, { id }] = await save(
      file(pdf.uri, "prices", { uuid: pdf.uuid }),
      entity(target.type, { en: { title: "Target" } }, { uuid: target.uuid }),
    )
    const fields = {
      title: "Page",
      path: { alias: "/page" },
      body: html(text(`/node/${id}#top`, "/files/a%20b.pdf", `${served.url}/node/${hidden.id}`), "full_html"),
      field_link: { uri: `entity:node/${id}` },
      field_related: { target_id: id },
      field_parts: { part: paragraph.uuid },
      ...wrong({ sourceUrl: served.url, targetId: target.id }),
    }
    const parts = [values(paragraph.type, { en: { body: html("Part", "full_html") } }, paragraph.uuid)]
    await save(entity(page.type, { en: fields }, { uuid: page.uuid, parts }))
    return {
      source,
      destination,
      page,
      target,
      save,
      found: () => differences(source, destination, { ignore: ["created"] }),
    }
  }

  it("finds none in a true copy", async () => expect((await copy()).found()).toEqual([]))

  it.each([
    ["a number of the source in a link", "field_link", ({ targetId }) => ({ uri: `entity:node/${targetId}` })],
    [
      "a link to the source for a target that was copied",
      "field_link",
      ({ sourceUrl, targetId }) => ({ uri: `${sourceUrl}/node/${targetId}` }),
    ],
    ["a number of the source in a reference", "field_related", ({ targetId }) => ({ target_id: targetId })],
    ["a lost alias", "path", () => []],
    ["another status", "status", () => false],
  ])("finds %s", async (_name, field, value) => {
    const { found } = await copy((known) => ({ [field]: value(known) }))
    expect(found()).toContainEqual(expect.stringContaining(`"Page" (en): ${field} is`))
  })

  it("finds a page in another place of its book", async () => {
    const source = new SimulatedSite()
    const [book, page] = ["Book", "Page"].map((label) => source.add("node--book", { label }))
    source.addToBook(book)
    source.addToBook(page, book)
    const destination = destinationFor(source)
    const { save } = await serve(destination)
    const placed = ({ uuid }, title: string, bid: number) =>
      save(entity("node--book", { en: { title, drupal_internal__book: { bid, pid: bid, weight: 0 } } }, { uuid }))
    const found = () => differences(source, destination, { ignore: ["created"], revisions: 2 })
    const [{ id }] = await placed(book, "Book", 0)
    await placed(page, "Page", 0)
    expect(found()).toEqual([expect.stringContaining('"Page" (en): book is')])
    await placed(page, "Page", id)
    expect(found()).toEqual([])
    expect(await placed(book, "Book", id)).toMatchObject([{ change: "unchanged" }])
  })

  it("finds what is absent, revised, left as a draft or orphaned", async () => {
    const { source, destination, page, target, save, found } = await copy()
    source.translate(page, "de", { label: "Seite" })
    source.add("node--page", { label: "Later" })
    destination.update(target)
    await save(entity("node--page", { en: { title: "Unfinished" } }, { draft: true }))
    const orphan = destination.add("paragraph--text")
    expect(found()).toEqual([
      'node--page "Target": 2 revisions',
      'node--page "Page" (de): absent',
      'node--page "Later": absent',
      'node--page "Unfinished": still a draft',
      `paragraph--text "${orphan.uuid}": no host holds it`,
    ])
  })
})
