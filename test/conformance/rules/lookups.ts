import { randomUUID } from "node:crypto"
import * as Effect from "effect/Effect"
import { expect, it } from "vitest"
import { type Context, named } from "../context.ts"
import { story } from "../saves.ts"

export function lookups(site: Context) {
  it("describes the site", () => {
    const { languages, defaultLangcode, formats, schemes, configTypes, publicFilesUrl, entityTypes } = site.model
    expect({ languages, defaultLangcode, formats }).toMatchObject({
      languages: { en: "", de: "de" },
      defaultLangcode: "en",
      formats: { basic_html: true, full_html: false },
    })
    expect(schemes).toEqual(expect.arrayContaining(["public", "private"]))
    expect(configTypes).toEqual(expect.arrayContaining(["node_type", "menu"]))
    expect(publicFilesUrl).toMatch(/^\/.*\/$/)
    expect(entityTypes).toMatchObject({
      user: { writable: false },
      path_alias: { writable: false },
      node: { writable: true, translatable: true, bundleKey: "type", ownerKey: "uid", path: "/node/{id}" },
      taxonomy_term: { bundleKey: "vid", ownerKey: null, path: "/taxonomy/term/{id}" },
      paragraph: { bundleKey: "type", path: null },
      file: { translatable: false, bundleKey: null, ownerKey: "uid" },
    })
  })

  it("describes fields", () => {
    const { node, paragraph, file } = site.model.entityTypes
    const { fields, moderationStates } = node.bundles.story
    expect([moderationStates, node.bundles.notice.moderationStates.toSorted()]).toEqual([null, ["draft", "published"]])
    for (const name of ["nid", "vid", "uuid", "type", "langcode", "default_langcode", "revision_log", "revision_uid"]) {
      expect(fields[name].writable, name).toBe(false)
    }
    expect(fields).toMatchObject({
      title: { type: "string", cardinality: 1, translatable: true, writable: true },
      changed: { writable: true, properties: { value: "timestamp" } },
      path: { type: "path", writable: true },
      uid: { targetType: "user", writable: true },
      field_when: { properties: { value: "datetime_iso8601" }, dateOnly: false, translatable: false },
      field_day: { dateOnly: true },
      field_parts: { type: "entity_reference_revisions", targetType: "paragraph", cardinality: -1 },
    })
    expect(Object.keys(fields.body.properties)).toEqual(["value", "format", "summary"])
    expect(fields.field_links.properties).toEqual({ uri: "uri", title: "string", options: "map" })
    expect(paragraph.bundles.text.fields).toMatchObject({
      parent_id: { writable: false },
      behavior_settings: { writable: true },
    })
    expect(file.bundles.file.fields.uri).toMatchObject({ type: "file_uri", properties: { value: "uri" } })
  })

  it("finds an entity with or without its type, and what Ferry noted of it", async () => {
    const [pushed, own] = [story(), named("node--story")]
    const { id } = await site.save(pushed)
    await site.edit(own, { title: "Our own" })
    const found = {
      id,
      entityType: "node",
      record: { digest: pushed.digest, edited: false },
      file: null,
      takenAliases: [],
    }
    expect(await site.find(pushed)).toMatchObject(found)
    expect(await site.lookup({ kind: "entity", uuid: pushed.uuid, entityType: null })).toMatchObject(found)
    expect(await site.find(own)).toMatchObject({ id: (await site.inspect(own)).id, record: null })
    for (const entityType of ["file", "no_such_type"]) {
      expect(await site.find({ ...pushed, entityType })).toEqual({
        id: null,
        entityType: null,
        record: null,
        file: null,
        takenAliases: [],
      })
    }
  })

  it("finds a user by UUID, then by name, and never among content", async () => {
    const { id, name } = site.model.account
    const entity = story({ uid: { target_id: id } })
    await site.save(entity)
    const uuid = (await site.resource(entity)).relationships.uid.data.id
    expect(await site.lookup({ kind: "user", uuid, name: "nobody" })).toMatchObject({ id, entityType: "user" })
    expect((await site.lookup({ kind: "user", uuid: randomUUID(), name })).id).toBe(id)
    expect((await site.lookup({ kind: "user", uuid: null, name: "nobody" })).id).toBeNull()
    expect((await site.lookup({ kind: "entity", uuid, entityType: null })).id).toBeNull()
  })

  it("finds configuration by its machine name, for more questions than a request takes", async () => {
    const ids = Array.from({ length: site.model.limits.lookups + 2 }, (_, at) => (at % 3 === 0 ? "story" : "absent"))
    const findings = await Effect.runPromise(
      site.client.lookup(ids.map((id) => ({ kind: "config", entityType: "node_type", id }))),
    )
    expect(findings.map(({ id }) => id)).toEqual(ids.map((id) => (id === "story" ? 0 : null)))
  })
}
