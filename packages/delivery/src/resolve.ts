/** Nests entities into documents, a level at a time, so that a batch of documents shares each level's queries. */
import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import type { Mutable } from "effect/Types"
import type { DbReturn } from "#database/sql"
import { fieldsOf } from "#drupal/read/fields"
import { renderedTargets } from "#processors/rewrite/front-end"
import { isObject } from "#protocol/json"
import { identifiersOf } from "#protocol/resource"
import type { DocumentReference, StoredTranslation } from "#store/content/documents"
import { translationFor } from "./addresses.ts"
import type { NamedBody } from "./file-writer.ts"
import { Graph } from "./graph.ts"
import { entityOf, lackOf, withLinks } from "./links.ts"
import type { ResolvedEntity, Unresolved } from "./model.ts"
import type { Delivery } from "./options.ts"
import { isPublished, type Outline } from "./outlines.ts"

/** Of one document. The bytes are those of the entities in the store, and the levels count parts too. */
export const MAX_ENTITIES = 2000
const MAX_BYTES = 8 * 2 ** 20
const MAX_LEVELS = 100
/** A batch that needs more is done in halves. Each entity counts for some bytes beyond its own. */
const MAX_BATCH_BYTES = 8 * 2 ** 20
const ENTITY_BYTES = 500

/** What Drupal shows only to an account with a permission for it. */
const PRIVATE_FIELDS = ["revision_log", "revision_log_message"]
const PRIVATE_COMMENT_FIELDS = [...PRIVATE_FIELDS, "mail", "hostname"]

/** An entity that is to be a document, for a reader of `lang`. */
export interface Wanted {
  readonly outline: Outline
  readonly lang: string
}

export interface Resolved extends Wanted {
  readonly document: ResolvedEntity
  /** The files whose URLs it holds. */
  readonly bodies: ReadonlySet<NamedBody>
  /** Those of the entity itself. */
  readonly references: ReadonlyArray<DocumentReference>
  readonly lacks: ReadonlySet<Unresolved>
}

type Draft = Mutable<ResolvedEntity>

/** One place in a document where an entity can be nested. */
interface Slot {
  readonly entity: Draft
  readonly outline: Outline
  readonly langcode: string
  readonly parent: Slot | null
  readonly depth: number
  readonly level: number
}

interface Filled {
  readonly slot: Slot
  readonly content: StoredTranslation
  readonly embeds: ReadonlyMap<string, ResolvedEntity>
}

/** One document while it is built. */
class Builder {
  readonly root: Draft = blank(null, null)
  /** Those whose content is read next. */
  open: Array<Slot> = []
  bytes = 0
  private count = 0
  /** Shared entities wait until all parts are in, so that a page's own paragraphs are the last to be cut off. */
  private waiting: Array<Slot> = []
  private readonly filled: Array<Filled> = []
  private readonly bodies = new Set<NamedBody>()

  constructor(
    private readonly graph: Graph,
    private readonly wanted: Wanted,
  ) {
    const langcode = this.describe(this.root, wanted.outline, wanted.lang)
    if (langcode !== null)
      this.admit({ entity: this.root, outline: wanted.outline, langcode, parent: null, depth: 0, level: 0 })
  }

  /** Nests a reference to each target of the open entities, and opens the next level. */
  advance(): void {
    const level = this.open
    this.open = []
    for (const slot of level) this.fill(slot)
    if (this.open.length === 0) for (const slot of this.waiting.splice(0)) this.admit(slot)
  }

  /** Adds the attributes. The deepest come first, since a text shows what it embeds. */
  finish(): Resolved {
    const { graph, bodies, wanted } = this
    let lacks: ReadonlySet<Unresolved> = new Set()
    for (const { slot, content, embeds } of this.filled.toReversed()) {
      const { entity, outline } = slot
      const linked = withLinks(graph, outline, content, wanted.lang, embeds, bodies)
      const { name } = fieldsOf(outline.source.site, outline.type)
      const fields = { ...linked.attributes, ...entity.fields }
      if (!graph.delivery.private)
        for (const field of outline.entityType === "comment" ? PRIVATE_COMMENT_FIELDS : PRIVATE_FIELDS)
          delete fields[name(field)]
      const uri = fields[name("uri")]
      if (outline.file && isObject(uri)) fields[name("uri")] = { ...uri, url: entity.url }
      entity.fields = fields
      if (embeds.size > 0) entity.embeds = Object.fromEntries(embeds)
      if (linked.warnings.length > 0) entity.warnings = [...(entity.warnings ?? []), ...linked.warnings]
      lacks = linked.lacks
    }
    return { ...wanted, document: this.root, bodies, lacks, references: this.filled[0]?.content.references ?? [] }
  }

  /** Says of an entity what may be said without its fields. Gives the language in which to nest it, if it may be. */
  private describe(entity: Draft, outline: Outline, lang: string): string | null {
    const { id, uuid, type, file, entityType } = outline
    Object.assign(entity, { id: outline.removed ? null : id, uuid, type })
    const translation = translationFor(outline, lang, this.graph.delivery)
    if (typeof translation === "string") return cutOff(entity, translation)
    const { langcode, label } = translation
    Object.assign(entity, { langcode, label, url: this.graph.urlOf(outline, translation, this.bodies) })
    if (file?.body) entity.file = file.body
    else if (file) entity.warnings = ["The store has no body for this file, so its URL is the source's."]
    return entityType === "user" && !this.graph.delivery.private ? cutOff(entity, "private") : langcode
  }

  private admit(slot: Slot): void {
    const isFull = this.count >= MAX_ENTITIES || this.bytes + slot.outline.bytes > MAX_BYTES
    if (slot.parent && (isFull || slot.level > MAX_LEVELS)) return void cutOff(slot.entity, "size")
    this.count++
    this.bytes += slot.outline.bytes + ENTITY_BYTES
    this.open.push(slot)
  }

  private fill(slot: Slot): void {
    const { outline, entity } = slot
    const content = this.graph.content(outline.uuid, slot.langcode)
    // A pull may have changed it since its outline was read.
    if (!content) return void cutOff(entity, "missing")
    if (!this.graph.delivery.unpublished && !isPublished(outline.source.site, content.resource))
      return void cutOff(entity, "unpublished")

    const related = new Map<string | null, DocumentReference>()
    const embeds = new Map<string, ResolvedEntity>()
    for (const reference of content.references) {
      const { via, uuid } = reference
      if (via === "relationship") related.set(uuid, reference)
      else if ((via === "embed" || via === "block") && uuid !== null && !embeds.has(uuid))
        embeds.set(uuid, this.nest(slot, blank(uuid, null), reference))
    }
    const fields = Object.entries(content.resource.relationships).map(([field, data]) => {
      // The parent of a root term is no entity.
      const identifiers = identifiersOf(data).filter(({ id }) => id !== "virtual")
      const targets = identifiers.map(({ id, type, meta }): ResolvedEntity => {
        if (id === "missing") return { ...blank(null, null), unresolved: "missing" }
        return this.nest(slot, { ...blank(id, type), ...(meta && { meta }) }, related.get(id))
      })
      return [field, Array.isArray(data) ? targets : (targets[0] ?? null)] as const
    })
    entity.fields = Object.fromEntries(fields)
    this.filled.push({ slot, content, embeds })
  }

  private nest(parent: Slot, entity: Draft, reference: DocumentReference | undefined): Draft {
    const outline = reference && !reference.config && !reference.clashes ? this.graph.outline(entity.uuid) : null
    if (!outline) return Object.assign(entity, { unresolved: lackOf(reference) })
    // A part is in its host's language: another translation of it may belong to an unpublished one of the host.
    const langcode = this.describe(entity, outline, outline.isPart ? parent.langcode : this.wanted.lang)
    if (langcode === null) return entity
    for (let above: Slot | null = parent; above; above = above.parent)
      if (above.outline.id === outline.id) return Object.assign(entity, { unresolved: "cycle" })
    const isOwn =
      outline.isPart || outline.file !== null || (outline.entityType === "media" && reference?.via === "embed")
    const slot = { entity, outline, langcode, parent, depth: parent.depth + (isOwn ? 0 : 1), level: parent.level + 1 }
    if (slot.depth > this.graph.delivery.depth) cutOff(entity, "depth")
    else if (isOwn) this.admit(slot)
    else this.waiting.push(slot)
    return entity
  }
}

function blank(uuid: string | null, type: string | null): Draft {
  return { id: null, uuid, type, langcode: null, label: null, url: null, fields: {} }
}

function cutOff(entity: Draft, reason: Unresolved): null {
  entity.unresolved = reason
  return null
}

/** Reads the content of these entities, and the outline of all that they refer or link to. */
const readLevel = Effect.fnUntraced(function* (graph: Graph, slots: ReadonlyArray<Slot>): DbReturn<void> {
  yield* graph.readContents(slots.map(({ outline }) => outline.uuid))
  const seen = new Set<StoredTranslation>()
  const [uuids, uris] = [new Array<string>(), new Array<string>()]
  for (const { outline, langcode } of slots) {
    const content = graph.content(outline.uuid, langcode)
    if (!content || seen.has(content)) continue
    seen.add(content)
    for (const { uuid, config } of content.references) if (uuid !== null && !config) uuids.push(uuid)
    for (const target of renderedTargets(entityOf(outline, content), outline.source.contextIn(langcode)))
      if (target.kind === "uuid") uuids.push(target.uuid)
      else if (target.kind === "file") uris.push(target.uri)
  }
  yield* graph.readOutlines(uuids)
  yield* graph.readFiles(uris)
})

/** Null where the documents are too large to be held together. */
const resolveTogether = Effect.fnUntraced(function* (
  wanted: ReadonlyArray<Wanted>,
  delivery: Delivery,
): DbReturn<ReadonlyArray<Resolved> | null> {
  const graph = new Graph(delivery)
  yield* graph.add(wanted.map(({ outline }) => outline))
  const builders = wanted.map((one) => new Builder(graph, one))
  for (;;) {
    const slots = builders.flatMap(({ open }) => open)
    if (slots.length === 0) return builders.map((builder) => builder.finish())
    if (wanted.length > 1 && builders.reduce((sum, { bytes }) => sum + bytes, 0) > MAX_BATCH_BYTES) return null
    yield* readLevel(graph, slots)
    for (const builder of builders) builder.advance()
  }
})

/** The documents in their order, in batches of a bounded size. */
export const resolveAll = (
  wanted: ReadonlyArray<Wanted>,
  delivery: Delivery,
): Stream.Stream<ReadonlyArray<Resolved>, SqlError, SqlClient> =>
  Effect.map(resolveTogether(wanted, delivery), (resolved) => {
    if (resolved) return Stream.succeed(resolved)
    const half = wanted.length >> 1
    return Stream.concat(resolveAll(wanted.slice(0, half), delivery), resolveAll(wanted.slice(half), delivery))
  }).pipe(Stream.unwrap)
