import { createHash } from "node:crypto"
import * as z from "zod"
import { isObject, type Json, type JsonObject, parseJson } from "#protocol/json"
import type { Resource } from "#protocol/resource"
import type { Answer } from "../http/transport.ts"
import { decodePath, quoted } from "../urls.ts"
import { property, textOf } from "./fields.ts"
import type { Absent } from "./source.ts"

const MAX_DOCUMENT_BYTES = 16 * 1024 * 1024
const MAX_NESTING = 200

/** When the source read what it served, by its own clock, in Unix seconds. */
export interface ReadWindow {
  readonly from: number
  readonly to: number
}

/** One JSON:API answer. */
export interface Document {
  readonly data: ReadonlyArray<Resource>
  readonly included: ReadonlyArray<Resource>
  /** Resources of `data` and of `included` that are malformed or past a limit. */
  readonly refused: ReadonlyArray<Absent>
  readonly refusedIncluded: ReadonlyArray<Absent>
  /** The entities that `meta.omitted` names, with the path of the collection that each belongs to. */
  readonly omitted: ReadonlyArray<{ readonly uuid: string; readonly collection: string }>
  /** Its links to itself and to the next page. */
  readonly self: string | null
  readonly next: string | null
  /** Whether `data` is a list, as a collection's is. */
  readonly isList: boolean
  /** Whether its resources have their fields at the top, and not under `attributes`. */
  readonly isFlattened: boolean
  readonly moment: ReadWindow | null
}

/** Whether text can be an entity's ID, which is used both as a URL path segment and as a database key. */
export const isEntityId = (text: string): boolean => /^(?!\.\.?$)[^\p{Cc}\p{Cs}]{1,128}$/u.test(text)

const Id = z.string().refine(isEntityId)
const Type = z.string().regex(/^[^\p{Cc}\p{Cs}]{1,200}$/u)
const AnyObject = z.custom<JsonObject>(isObject)
/** PHP writes an empty map as `[]`. */
const Members = z.union([AnyObject, z.tuple([]).transform((): JsonObject => ({}))]).nullish()
const Head = z.object({ type: Type, id: Id, attributes: Members, relationships: Members })
const Identifier = z.object({ type: Type, id: Id, meta: AnyObject.optional().catch(undefined) })
const Identifiers = z.array(Identifier)

/** A link is an object with `href`, or a plain string. */
export const hrefOf = (link: Json | undefined): string | null => textOf(link) ?? textOf(property(link, "href"))

/** Whether a value nests at most `levels` deep. The recursion ends there, however deep the value is. */
function nestsWithin(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return true
  if (levels === 0) return false
  for (const member of Array.isArray(value) ? value : Object.values(value))
    if (!nestsWithin(member, levels - 1)) return false
  return true
}

/** The resource, or what is wrong with it. */
function readResource(raw: Json, mayBeLarge: boolean): Resource | string {
  const head = Head.safeParse(raw)
  if (!head.success) return `its document has no valid ${String(head.error.issues[0]?.path[0] ?? "resource object")}`
  const members: Array<[string, Resource["relationships"][string]]> = []
  for (const [field, relationship] of Object.entries(head.data.relationships ?? {})) {
    const data = property(relationship, "data")
    if (data === undefined && !Array.isArray(relationship) && property(relationship, "id") === undefined) continue
    const parsed = data === null ? null : (Array.isArray(data) ? Identifiers : Identifier).safeParse(data)
    if (parsed && !parsed.success) return `its relationship ${quoted(field)} is malformed`
    members.push([field, parsed?.data ?? null])
  }
  if (members.length === 0 && Object.keys(head.data.relationships ?? {}).length > 0)
    return "its relationships come without their data. Check the site for a module that trims JSON:API's answers"
  const { type, id, attributes } = head.data
  const resource = { type, id, attributes: attributes ?? {}, relationships: Object.fromEntries(members) }
  if (!nestsWithin(resource, MAX_NESTING)) return `its document is nested more than ${MAX_NESTING} levels deep`
  if (mayBeLarge && Buffer.byteLength(JSON.stringify(resource)) > MAX_DOCUMENT_BYTES)
    return `its document is larger than ${MAX_DOCUMENT_BYTES / 2 ** 20} MB`
  return resource
}

const MEMBERS = new Set(["type", "id", "lid", "relationships", "links", "meta"])

const isFlattened = (raw: Json | undefined): boolean =>
  isObject(raw) && raw.attributes === undefined && Object.keys(raw).some((name) => !MEMBERS.has(name))

function entityAt(href: string | null): { uuid: string; collection: string } | null {
  const path = href === null ? "" : (URL.parse(href, "http://site.invalid")?.pathname ?? "")
  const cut = path.lastIndexOf("/")
  const uuid = decodePath(path.slice(cut + 1))
  return isEntityId(uuid) ? { uuid, collection: path.slice(0, cut) } : null
}

function readResources(raws: Json | undefined, answer: Answer): { resources: Array<Resource>; refused: Array<Absent> } {
  // A UTF-16 unit is at most three bytes, so most answers are too short to need measuring.
  const mayBeLarge = answer.body.length * 3 > MAX_DOCUMENT_BYTES
  const resources: Array<Resource> = []
  const refused: Array<Absent> = []
  const list: ReadonlyArray<Json> = Array.isArray(raws) ? raws : raws == null ? [] : [raws]
  for (const [index, raw] of list.entries()) {
    const result = readResource(raw, mayBeLarge)
    if (typeof result !== "string") {
      resources.push(result)
      continue
    }
    // A row without an ID must still be reported, or its listing would pass for complete.
    const uuid =
      Id.safeParse(property(raw, "id")).data ??
      entityAt(hrefOf(property(property(raw, "links"), "self")))?.uuid ??
      `unnamed-${createHash("sha256").update(answer.url).digest("hex").slice(0, 8)}-${index}`
    refused.push({ outcome: "failed", uuid, type: Type.safeParse(property(raw, "type")).data ?? null, reason: result })
  }
  return { resources, refused }
}

/** The JSON object in a body; null for anything else, including nesting that overflows the exact parser. */
export function parseBody(body: string): JsonObject | null {
  try {
    const json = parseJson(body.startsWith("\uFEFF") ? body.slice(1) : body)
    return isObject(json) ? json : null
  } catch {
    return null
  }
}

/** PHP gives up on a request after this long by default, so the source read its rows no earlier. */
const MAX_READ_SECONDS = 30

/** Null where the answer is no JSON:API document. */
export function readDocument(answer: Answer, durationMs: number): Document | null {
  const json = parseBody(answer.body)
  if (!json || typeof json.data !== "object") return null
  const { resources: data, refused } = readResources(json.data, answer)
  const { resources: included, refused: refusedIncluded } = readResources(json.included, answer)
  const links = property(property(json.meta, "omitted"), "links")
  const omitted = Object.entries(isObject(links) ? links : {}).flatMap(
    ([name, link]) => (name.startsWith("item") && entityAt(hrefOf(link))) || [],
  )
  const to = Math.floor(Date.parse(answer.headers.date ?? "") / 1000)
  const from = to - Math.min(Math.max(1, Math.ceil(durationMs / 1000)), MAX_READ_SECONDS)
  const next = hrefOf(property(json.links, "next")) || null
  return {
    data,
    included,
    refused,
    refusedIncluded,
    omitted,
    self: hrefOf(property(json.links, "self")) || null,
    next,
    isList: Array.isArray(json.data),
    isFlattened: [json.data, json.included].flat().some(isFlattened),
    moment: Number.isNaN(to) ? null : { from, to },
  }
}

/** The answers to the parts of a divided request, as one. */
export function mergeDocuments(documents: ReadonlyArray<Document>): Document {
  const moments = documents.flatMap(({ moment }) => moment ?? [])
  const from = Math.min(...moments.map((moment) => moment.from))
  const to = Math.max(...moments.map((moment) => moment.to))
  const included = documents.flatMap((document) => document.included)
  return {
    data: documents.flatMap(({ data }) => data),
    included: [...new Map(included.map((resource) => [`${resource.type} ${resource.id}`, resource])).values()],
    refused: documents.flatMap(({ refused }) => refused),
    refusedIncluded: documents.flatMap(({ refusedIncluded }) => refusedIncluded),
    omitted: documents.flatMap(({ omitted }) => omitted),
    self: null,
    next: documents.find(({ next }) => next !== null)?.next ?? null,
    isList: true,
    isFlattened: false,
    moment: moments.length < documents.length ? null : { from, to },
  }
}
