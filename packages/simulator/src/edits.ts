import type { Content } from "./content.ts"
import { fixed } from "./kinds.ts"
import { text } from "./markup.ts"
import type { Entity, Item, Translation } from "./model.ts"
import type { Changes, EditOptions, Target, Targets } from "./specs.ts"
import { isList, type Values } from "./values.ts"

type Translations = readonly [Translation, ...Translation[]]

const isMany = (targets: Targets): targets is ReadonlyArray<Target> => Array.isArray(targets)

/** Shares `changes` where it can: a million entities then hold a few objects between them. */
function merge<T extends object>(present: T, changes: T | undefined): T {
  if (!changes) return present
  return Object.isFrozen(changes) && Object.keys(present).length === 0 ? changes : { ...present, ...changes }
}

function defineAttributes(content: Content, { bundle }: Entity, changes: Changes): Values | undefined {
  const attributes =
    changes.body === undefined ? changes.attributes : { body: text(changes.body), ...changes.attributes }
  for (const name in attributes) {
    if (bundle.attributes.has(name)) continue
    if (bundle.relationships.has(name)) throw new Error(`${name} is a relationship of ${bundle.type}.`)
    // Core never serves Layout Builder's sections.
    const withheld = name === "layout_builder__layout"
    bundle.attributes.set(name, { ...fixed(isList(attributes[name]) ? [] : null), withheld })
    content.schemaVersion++
  }
  return attributes
}

function adopt(paragraph: Entity, entity: Entity, field: string): void {
  if (paragraph.host) return
  // Only a paragraph with fields can be above its new host, and hosts must never form a loop.
  if (Object.keys(paragraph.current.translations[0].links).length > 0 || paragraph === entity) {
    for (let at: Entity | undefined = entity; at; at = at.host?.entity) if (at === paragraph) return
  }
  paragraph.host = { entity, field }
}

function defineLinks(content: Content, entity: Entity, changes: Changes): Translation["links"] | undefined {
  if (!changes.links) return undefined
  const links: Record<string, ReadonlyArray<Item>> = {}
  for (const [field, targets] of Object.entries(changes.links)) {
    const relationship = content.relationship(entity.bundle, field, isMany(targets))
    links[field] = (isMany(targets) ? targets : targets ? [targets] : []).map((each) => {
      const detail = "target" in each ? each : undefined
      const target = content.get("target" in each ? each.target : each)
      relationship.targets.add(target.bundle)
      if (target.bundle.entityType !== "paragraph") return { target, revision: undefined, meta: detail?.meta }
      adopt(target, entity, field)
      return { target, revision: detail?.revision ?? target.current.id, meta: detail?.meta }
    })
  }
  return links
}

function mapTranslations(
  [original, ...others]: Translations,
  change: (each: Translation) => Translation,
): Translations {
  return others.length === 0 ? [change(original)] : [change(original), ...others.map(change)]
}

function store(content: Content, entity: Entity, translations: Translations, options: EditOptions, now: number): void {
  const { current, bundle } = entity
  const revise = bundle.kind.revisionField !== undefined && (options.revision ?? bundle.kind.revises)
  entity.current = revise
    ? { id: content.nextRevision(bundle.entityType), created: now, translations, previous: current }
    : { id: current.id, created: current.created, translations, previous: current.previous }
  content.version++
  content.onEdit?.(entity)
}

/** Saves each host in turn with its pin moved, as the edit form of a page does. */
function saveHosts(content: Content, paragraph: Entity, options: EditOptions, now: number): void {
  for (let child = paragraph; child.host; child = child.host.entity) {
    const { entity, field } = child.host
    const held = (item: Item): boolean => item.target === child
    if (!entity.current.translations.some((each) => each.links[field]?.some(held))) return
    const translations = mapTranslations(entity.current.translations, (each) => {
      const items = each.links[field]?.map((item) => (held(item) ? { ...item, revision: child.current.id } : item))
      const changed = options.touch === false ? each.changed : now
      return { ...each, changed, links: items ? { ...each.links, [field]: items } : each.links }
    })
    store(content, entity, translations, options, now)
  }
}

/** Edits one translation, adding it if the entity has none in that language. */
export function edit(content: Content, entity: Entity, changes: Changes, options: EditOptions): void {
  let { translations } = entity.current
  const original = translations[0]
  const langcode = options.langcode ?? original.langcode
  const touch = options.touch !== false
  const now = touch ? content.clock.stamp() : original.changed
  if (!translations.some((each) => each.langcode === langcode)) {
    content.addLanguage(langcode)
    translations = [...translations, { langcode, label: original.label, changed: now, attributes: {}, links: {} }]
  }
  const attributes = defineAttributes(content, entity, changes)
  const links = defineLinks(content, entity, changes)
  const inherits = (each: Translation): boolean =>
    langcode === original.langcode &&
    Object.keys({ ...attributes, ...links }).some((name) => !(name in each.attributes || name in each.links))
  translations = mapTranslations(translations, (each) => {
    if (each.langcode !== langcode) return touch && inherits(each) ? { ...each, changed: now } : each
    return {
      langcode,
      label: changes.label ?? each.label,
      changed: touch ? now : each.changed,
      attributes: merge(each.attributes, attributes),
      links: links && Object.keys(each.links).length === 0 ? links : merge(each.links, links),
    }
  })
  store(content, entity, translations, options, now)
  if (changes.alias !== undefined) content.setAlias(entity, langcode, changes.alias)
  if (options.touchHost !== false) saveHosts(content, entity, options, now)
}

export function removeTranslation(content: Content, entity: Entity, langcode: string): void {
  const [original, ...others] = entity.current.translations
  if (original.langcode === langcode) throw new Error(`${langcode} is the original language of ${entity.uuid}.`)
  const now = content.clock.stamp()
  // Drupal leaves the other translations' `changed` alone: at most the revision number shows the edit.
  store(content, entity, [original, ...others.filter((each) => each.langcode !== langcode)], {}, now)
  content.setAlias(entity, langcode, null)
  saveHosts(content, entity, {}, now)
}

/** An entity and, at any depth, the paragraphs that any of its revisions holds. */
export function withParagraphs(entity: Entity): Set<Entity> {
  const found = new Set([entity])
  for (const host of found) {
    for (let revision: Entity["current"] | undefined = host.current; revision; revision = revision.previous) {
      for (const { target } of revision.translations.flatMap((each) => Object.values(each.links).flat())) {
        if (target.host?.entity === host) found.add(target)
      }
    }
  }
  return found
}
