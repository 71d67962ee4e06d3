import { expect, it, onTestFinished } from "vitest"
import { type Context, unique } from "../context.ts"
import { bodyOf, entity, file, html, request, story, values } from "../saves.ts"

export function guards(site: Context) {
  async function expectRefused(sent, naming = "") {
    const { results } = await site.raw("save", request([sent]))
    expect(results).toMatchObject([{ status: "failed", code: "refused", message: expect.stringContaining(naming) }])
    expect((await site.find(sent)).id).toBeNull()
  }

  it.each([
    ["user", { name: "pushed" }],
    ["user_role", { label: "pushed" }],
    ["node_type", { name: "pushed" }],
    ["path_alias", { path: "/node/1", alias: "/pushed" }],
  ])("never writes a %s", (type, fields) => expectRefused(entity(type, { en: fields }), type))

  it("never writes a user as a part", () => {
    const user = values("user", { en: { name: "pushed" } })
    return expectRefused(story({ uid: { part: user.uuid } }, { parts: [user] }), "user")
  })

  it("writes only the types that its settings allow", async () => {
    onTestFinished(() => site.configure({}))
    await site.configure({ types: ["node"] })
    const { entityTypes } = await site.raw("site")
    expect([entityTypes.node.writable, entityTypes.file.writable]).toEqual([true, false])
    const part = values("paragraph--text", { en: {} })
    await expectRefused(entity("taxonomy_term--tags", { en: { name: "Tag" } }), "taxonomy_term")
    await expectRefused(story({ field_parts: { part: part.uuid } }, { parts: [part] }), "paragraph")
    expect(await site.save(story())).toMatchObject({ change: "created" })
  })

  it.each(["nid", "vid", "uuid", "revision_log"])("does not let %s be set", (name) =>
    expectRefused(story({ [name]: 1 }), name),
  )

  it.each(["full_html", "no_such_format"])("refuses the text format %s, in a part or a draft too", async (format) => {
    const part = values("paragraph--text", { en: { field_text: html("Text", format) } })
    await expectRefused(story({ body: html("Text", format) }), format)
    await expectRefused(story({ body: html("Text", format) }, { draft: true }), format)
    await expectRefused(story({ field_parts: { part: part.uuid } }, { parts: [part] }), format)
  })

  it.each(['O:8:"stdClass":0:{}', 'a:1:{i:0;O:8:"stdClass":0:{}}'])(
    "refuses the serialized object in %s",
    async (value) => {
      const part = values("paragraph--text", { en: { behavior_settings: value } })
      await expectRefused(story({ field_parts: { part: part.uuid } }, { parts: [part] }), "serialized")
      await expectRefused(story({ field_links: { uri: "route:<nolink>", options: value } }), "serialized")
    },
  )

  it("saves a text that only mentions a serialized object", async () => {
    expect(await site.save(story({ body: html('<p>PHP writes O:8:"stdClass":0:{}</p>') }))).toMatchObject({
      change: "created",
    })
  })

  it.each([{ attributes: { onclick: "" } }, { "#markup": "" }])("refuses the link options %j", (options) =>
    expectRefused(story({ field_links: { uri: "route:<nolink>", options } }), "field_links"),
  )

  it.each(["a.php", "a.PHP", "a.php.jpg", "a.phar", "a.js", ".htaccess", "web.config"])(
    "refuses a file named %s",
    (name) => expectRefused(file(`${unique("public://folder")}/${name}`, "text")),
  )

  it("refuses such a name apart from the URI too", () =>
    expectRefused(entity("file", { en: { uri: unique("public://plain", ".txt"), filename: "a.php" } }), "a.php"))

  it.each([
    "public://../outside.txt",
    "public://a/../../outside.txt",
    "public://..\\outside.txt",
    "public:///outside.txt",
    "public://a\0.txt",
    "public://",
    "public://styles/large/public/a.txt",
    `public://${"a".repeat(250)}.txt`,
    "temporary://outside.txt",
    "unknown://outside.txt",
    "outside.txt",
  ])("refuses the URI %j", (uri) => expectRefused(file(uri, "text")))

  it("refuses a body over its limit", () => {
    const { fileBytes } = site.model.limits
    return expectRefused(
      file(unique("public://huge", ".txt"), "", { body: { ...bodyOf(""), size: fileBytes + 1 } }),
      String(fileBytes),
    )
  })
}
