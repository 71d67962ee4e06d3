/** Short ways to write what Ferry sends to the module. */
import { createHash, randomUUID } from "node:crypto"
import { stringifyJson } from "#protocol/json"
import type { EntitySave, EntityValues, FieldValues, SaveRequest } from "#protocol/module-api"

export const sha256 = (bytes: string | Uint8Array) => createHash("sha256").update(bytes).digest("hex")

/** A plain value stands for `[{ value }]`, and an object for a list of one. */
export type Fields = Record<string, unknown>

const itemsOf = (value: unknown) => [value].flat().map((item) => (typeof item === "object" ? item : { value: item }))

const fieldsOf = (fields: Fields) =>
  Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, itemsOf(value)])) as FieldValues

/** `translations` is by language, the original first. */
export function values(type: string, translations: Record<string, Fields>, uuid: string = randomUUID()): EntityValues {
  const [entityType = "", bundle = entityType] = type.split("--")
  const list = Object.entries(translations).map(([langcode, fields]) => ({ langcode, fields: fieldsOf(fields) }))
  return { entityType, bundle, uuid, translations: list }
}

/** Its digest follows from its content, as Ferry's does. */
export function entity(type: string, translations: Record<string, Fields>, more: Partial<EntitySave> = {}): EntitySave {
  const own = values(type, translations, more.uuid)
  const digest = sha256(stringifyJson([own, more.parts, more.body?.sha256]))
  return {
    ...own,
    parts: [],
    digest,
    draft: false,
    overwrite: false,
    languages: null,
    targets: [],
    body: null,
    ...more,
  }
}

export const story = (fields: Fields = {}, more: Partial<EntitySave> = {}) =>
  entity("node--story", { en: { title: "A story", status: true, ...fields } }, more)

export const html = (value: string, format = "basic_html") => ({ value, format })

export const bodyOf = (bytes: string | Buffer) => ({ sha256: sha256(bytes), size: Buffer.byteLength(bytes) })

/** A file with its body inline. */
export const file = (uri: string, bytes: string | Buffer, more: Partial<EntitySave> = {}) =>
  entity(
    "file",
    { en: { uri, filename: uri.slice(uri.lastIndexOf("/") + 1), status: true } },
    { body: { ...bodyOf(bytes), base64: Buffer.from(bytes).toString("base64") }, ...more },
  )

/** A push of its own, unless `more` names one. */
export const request = (entities: ReadonlyArray<EntitySave>, more: Partial<SaveRequest> = {}): SaveRequest => ({
  push: `push-${randomUUID().slice(0, 8)}`,
  strict: false,
  dryRun: false,
  entities,
  ...more,
})

export const term = (name: string, parent?: number, more: Partial<EntitySave> = {}) =>
  entity("taxonomy_term--tags", { en: { name, ...(parent && { parent: { target_id: parent } }) } }, more)

/** A story that holds one text paragraph for each of `texts`, which is by the paragraph's UUID. */
export function storyOf(texts: Record<string, string>, fields: Fields = {}, more: Partial<EntitySave> = {}) {
  const parts = Object.entries(texts).map(([uuid, text]) =>
    values("paragraph--text", { en: { field_text: html(text) } }, uuid),
  )
  return story({ field_parts: parts.map(({ uuid }) => ({ part: uuid })), ...fields }, { parts, ...more })
}

export const menuLink = (uri: string) =>
  entity("menu_link_content", { en: { title: "Link", menu_name: "main", enabled: true, link: { uri } } })
