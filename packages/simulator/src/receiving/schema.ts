import { BOOK_FIELD } from "../book.ts"
import type { Content } from "../content.ts"
import { fixed } from "../kinds.ts"
import type { Bundle } from "../model.ts"
import { type Field, fieldOf, isReference } from "./field-types.ts"
import { inferField, isTranslatable } from "./infer.ts"

/** JSON:API serves these bundle keys under other names, since `type` is its own. */
const BUNDLE_KEYS: Readonly<Record<string, string>> = {
  node: "type",
  paragraph: "type",
  block_content: "type",
  menu_link_content: "bundle",
}

export const bundleKeyOf = ({ entityType, kind }: Bundle): string | null =>
  BUNDLE_KEYS[entityType] ?? kind.bundleField?.name ?? null

/** The typed fields of a destination's bundles. */
export class Schema {
  /** The states of each moderated resource type. */
  readonly workflows = new Map<string, ReadonlyArray<string>>()
  private readonly declared = new Map<string, Field>()
  private readonly cache = new Map<Bundle, ReadonlyMap<string, Field>>()
  private cachedVersion = -1

  constructor(private readonly content: Content) {}

  /** Adds a field, or gives another type to one that is there. */
  declare(bundle: Bundle, name: string, field: Field): void {
    const many = field.cardinality !== 1
    if (isReference(field)) this.content.relationship(bundle, name, many)
    else if (!bundle.attributes.has(name)) bundle.attributes.set(name, fixed(many ? [] : null))
    this.declared.set(`${bundle.type} ${name}`, field)
    this.content.schemaVersion++
  }

  /** By their names in Drupal's entity API. */
  fieldsOf(bundle: Bundle): ReadonlyMap<string, Field> {
    if (this.cachedVersion !== this.content.schemaVersion) this.cache.clear()
    this.cachedVersion = this.content.schemaVersion
    let fields = this.cache.get(bundle)
    if (!fields) this.cache.set(bundle, (fields = this.read(bundle)))
    return fields
  }

  private read(bundle: Bundle): ReadonlyMap<string, Field> {
    const fields = new Map([["uuid", fieldOf({ type: "uuid", writable: false, translatable: false })]])
    for (const name of [...bundle.attributes.keys(), ...bundle.relationships.keys()]) {
      const field = this.declared.get(`${bundle.type} ${name}`) ?? inferField(bundle, name)
      const translatable = field.translatable && isTranslatable(bundle)
      if (name === bundle.kind.bundleField?.name) {
        fields.set(bundleKeyOf(bundle) ?? name, { ...field, writable: false, translatable: false })
      } else fields.set(name === BOOK_FIELD ? name : name.replace(/^drupal_internal__/, ""), { ...field, translatable })
    }
    return fields
  }
}
