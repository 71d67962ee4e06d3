import { Clock } from "./clock.ts"
import type { Caller, Reply, SimulatedRequest } from "./http.ts"
import { configKind, contentKind } from "./kinds.ts"
import { type Bundle, type Entity, type Item, type Kind, type Relationship, seek } from "./model.ts"
import { defaultLangcode, parseLanguage, type Settings } from "./options.ts"
import { hashText, uuidOf } from "./random.ts"
import type { Channel, EntitySpec, Ref } from "./specs.ts"

const NOTHING = Object.freeze({})

/** The site's tables and their indexes. */
export class Content {
  readonly clock = new Clock()
  readonly bundles = new Map<string, Bundle>()
  readonly channels = new Map<string, Channel>()
  /** Removed entities stay in these three, so that they can come back. */
  readonly byUuid = new Map<string, Entity>()
  readonly byFileUri = new Map<string, Entity>()
  /** Keyed by language code, a space and the alias. */
  readonly byAlias = new Map<string, Entity>()
  /** Two file entities can have one URI, and then `byFileUri` holds only the later. */
  sharesFileUris = false
  /** Where the site has been served. */
  readonly origins = new Set<string>()
  /** Answers below `/entity-ferry`, on a destination. */
  module: ((request: SimulatedRequest, route: string, caller: Caller) => Reply | undefined) | undefined
  /** Hears of each edit, on a destination. */
  onEdit: ((entity: Entity) => void) | undefined
  /** The user who owns all content. */
  readonly owner: Entity
  /** Grows with every edit, and with every change to types, fields or settings: the keys of caches. */
  version = 0
  schemaVersion = 0
  private readonly counters = new Map<string, { id: number; revision: number }>()

  constructor(public settings: Settings) {
    this.owner = this.create(this.bundle("user--user"), { label: "webmaster", id: 1 })
    this.bundle("path_alias--path_alias")
    this.createConfig("menu", "main", {})
    this.configure(settings)
  }

  configure(settings: Settings): void {
    this.settings = settings
    for (const type of Object.keys(settings.brokenCollections)) this.bundle(type)
    for (const { langcode } of settings.languages.map(parseLanguage)) {
      this.createConfig("configurable_language", langcode, { access: "hidden" })
    }
    this.schemaVersion++
    this.version++
  }

  /** Makes sure that the site has the language. */
  addLanguage(langcode: string): void {
    const { languages } = this.settings
    if (["und", "zxx"].includes(langcode) || languages.some((each) => parseLanguage(each).langcode === langcode)) return
    this.configure({ ...this.settings, languages: [...languages, langcode] })
  }

  get(ref: Ref): Entity {
    const entity = this.byUuid.get(ref.uuid)
    if (!entity) throw new Error(`The simulated site never had an entity ${ref.uuid}.`)
    return entity
  }

  byNumber(entityType: string, id: number): Entity | undefined {
    for (const bundle of this.bundles.values()) {
      const entity = bundle.entityType === entityType ? bundle.entities[seek(bundle.entities, id)] : undefined
      if (entity?.id === id) return entity
    }
    return undefined
  }

  /** Finds the bundle, or defines it with its entity type's base fields. */
  bundle(type: string, kind?: Kind): Bundle {
    const known = this.bundles.get(type)
    if (known) return known
    const [, entityType, name] = /^(\w+)--(\w+)$/.exec(type) ?? []
    if (!entityType || !name) throw new Error(`"${type}" is not a resource type such as node--article.`)
    kind ??= contentKind(entityType)
    const attributes = new Map(Object.entries(kind.attributes))
    const bundle: Bundle = { type, entityType, name, kind, attributes, relationships: new Map(), entities: [] }
    this.bundles.set(type, bundle)
    this.schemaVersion++
    const always = (field: string, target: Entity): void => {
      const fallback = [{ target, revision: undefined, meta: undefined }]
      this.relationship(bundle, field, false, fallback).targets.add(target.bundle)
    }
    if (kind.bundleField) always(kind.bundleField.name, this.createConfig(kind.bundleField.entityType, name, {}))
    for (const field of kind.userFields ?? []) always(field, this.owner)
    if (entityType === "taxonomy_term") this.relationship(bundle, "parent", true).targets.add(bundle)
    return bundle
  }

  relationship(bundle: Bundle, field: string, many: boolean, fallback: ReadonlyArray<Item> = []): Relationship {
    let relationship = bundle.relationships.get(field)
    if (!relationship) {
      if (bundle.attributes.has(field)) throw new Error(`${field} is an attribute of ${bundle.type}.`)
      bundle.relationships.set(field, (relationship = { many, targets: new Set(), fallback }))
      this.schemaVersion++
    }
    relationship.many ||= many
    return relationship
  }

  nextRevision(entityType: string): number {
    return this.counter(entityType).revision++
  }

  /** From here on, no entity or revision gets a number below `first`. */
  skipNumbers(first: number): void {
    this.settings = { ...this.settings, firstId: first }
    for (const counter of this.counters.values()) {
      counter.id = Math.max(counter.id, first)
      counter.revision = Math.max(counter.revision, first)
    }
  }

  /** Adds an entity with no fields set. */
  create(bundle: Bundle, spec: EntitySpec): Entity {
    const { entityType } = bundle
    const counter = this.counter(entityType)
    const id = spec.id ?? counter.id
    if (id < counter.id && this.byNumber(entityType, id)) throw new Error(`There is already a ${entityType} ${id}.`)
    const uuid = spec.uuid ?? uuidOf(`${this.settings.seed} ${entityType}`, id)
    if (this.byUuid.get(uuid)?.removed === false) throw new Error(`There is already an entity ${uuid}.`)
    counter.id = Math.max(counter.id, id + 1)
    if (spec.langcode) this.addLanguage(spec.langcode)
    const created = this.clock.stamp()
    const langcode = spec.langcode ?? defaultLangcode(this.settings)
    const label = spec.label ?? (bundle.kind.labelField ? `${bundle.name} ${id}` : "")
    const original = { langcode, label, changed: created, attributes: NOTHING, links: NOTHING }
    const entity: Entity = {
      uuid,
      id,
      bundle,
      created,
      current: { id: this.nextRevision(entityType), created, translations: [original], previous: undefined },
      access: spec.access ?? "public",
      removed: true,
      aliases: undefined,
      host: undefined,
      file: undefined,
    }
    this.byUuid.set(uuid, entity)
    this.setRemoved(entity, false)
    return entity
  }

  /** Finds or adds a configuration entity. */
  createConfig(entityType: string, machineName: string, spec: EntitySpec): Entity {
    const type = `${entityType}--${entityType}`
    const uuid = spec.uuid ?? uuidOf(`${this.settings.seed} ${entityType}`, hashText(machineName))
    const bundle = this.bundle(type, configKind(entityType))
    return this.byUuid.get(uuid) ?? this.create(bundle, { ...spec, uuid, label: machineName })
  }

  setRemoved(entity: Entity, removed: boolean): void {
    if (entity.removed === removed) return
    entity.removed = removed
    this.version++
    const { entities } = entity.bundle
    if (removed) entities.splice(seek(entities, entity.id), 1)
    else if ((entities.at(-1)?.id ?? -1) < entity.id) entities.push(entity)
    else entities.splice(seek(entities, entity.id), 0, entity)
  }

  setAlias(entity: Entity, langcode: string, alias: string | null): void {
    const key = `${langcode} ${entity.aliases?.[langcode]}`
    if (this.byAlias.get(key) === entity) this.byAlias.delete(key)
    entity.aliases = { ...entity.aliases, [langcode]: alias ?? undefined }
    if (alias !== null) this.byAlias.set(`${langcode} ${alias}`, entity)
    this.version++
  }

  private counter(entityType: string): { id: number; revision: number } {
    let counter = this.counters.get(entityType)
    if (!counter) this.counters.set(entityType, (counter = { id: this.settings.firstId, revision: 1 }))
    return counter
  }
}
