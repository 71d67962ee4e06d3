import type { Bundle } from "../model.ts"
import { parseLanguage, type SiteOptions } from "../options.ts"
import type { SimulatedSite } from "../site.ts"
import { SimulatedDestination } from "./destination.ts"
import { inferField } from "./infer.ts"
import { DEFAULT_MODULE, type ModuleOptions } from "./options.ts"

export interface DestinationOptions extends SiteOptions {
  readonly module?: ModuleOptions
  /** What the source has and the destination lacks. */
  readonly without?: {
    /** Entity types or resource types, of content or configuration. */
    readonly types?: ReadonlyArray<string>
    /** `field_tags`, or `node--article.field_tags`. */
    readonly fields?: ReadonlyArray<string>
    readonly languages?: ReadonlyArray<string>
    readonly formats?: ReadonlyArray<string>
    /** By name. */
    readonly users?: ReadonlyArray<string>
  }
  /** How many entities of its own it has of each type. Default 3. */
  readonly own?: number
}

type Without = NonNullable<DestinationOptions["without"]>

const lacks = ({ types = [] }: Without, { type, entityType }: Bundle): boolean =>
  types.includes(type) || types.includes(entityType)

function copyBundle(destination: SimulatedDestination, from: Bundle, without: Without): void {
  const { content, state } = destination
  const labels =
    from.kind.config || from.entityType === "user"
      ? from.entities.map(({ current }) => current.translations[0].label)
      : []
  const bundle = content.bundle(from.type, from.kind)
  if (from.kind.config) {
    for (const label of labels) content.createConfig(from.entityType, label, {})
  } else if (from.entityType === "user") {
    for (const name of labels.slice(1)) if (!without.users?.includes(name)) destination.addUser(name)
  } else {
    for (const name of [...from.attributes.keys(), ...from.relationships.keys()]) {
      if (without.fields?.some((each) => each === name || each === `${from.type}.${name}`)) continue
      const attribute = from.attributes.get(name)
      if (attribute) bundle.attributes.set(name, attribute)
      state.schema.declare(bundle, name, inferField(from, name))
      for (const target of from.relationships.get(name)?.targets ?? []) {
        if (!lacks(without, target))
          bundle.relationships.get(name)?.targets.add(content.bundle(target.type, target.kind))
      }
    }
    if (!bundle.attributes.has("moderation_state")) return
    const used = from.entities.flatMap(({ current }) =>
      current.translations.map((each) => each.attributes.moderation_state),
    )
    destination.defineWorkflow(from.type, [
      ...new Set(["draft", "published", ...used.filter((each) => typeof each === "string")]),
    ])
  }
}

/** Fills the low numbers, so that a number copied from a source points at the wrong thing. */
function addOwnContent(destination: SimulatedDestination, count: number): void {
  const bundles = [...destination.content.bundles.values()]
  for (const { type, entityType, name, relationships } of bundles) {
    for (let n = 1; n <= count; n++) {
      if (entityType === "file") destination.addFile(`own/${name}-${n}.txt`, { type })
      if (!["node", "taxonomy_term", "media", "block_content"].includes(entityType)) continue
      const links = [...relationships].flatMap(([field, { targets, many }]) => {
        const held = [...targets].find((target) => target.entityType === "paragraph")
        const paragraph = held && destination.add(held.type)
        return paragraph ? [[field, many ? [paragraph] : paragraph] as const] : []
      })
      destination.add(type, { label: `Our own ${name} ${n}`, links: Object.fromEntries(links) })
    }
  }
}

/** A destination with the types, fields, languages, configuration and user names that the source has just now. */
export function destinationFor(source: SimulatedSite, options: DestinationOptions = {}): SimulatedDestination {
  const { module, without = {}, own = 3, ...settings } = options
  const languages = source.settings.languages.filter(
    (entry) => !without.languages?.includes(parseLanguage(entry).langcode),
  )
  const destination = new SimulatedDestination({
    seed: `destination of ${source.settings.seed}`,
    languages,
    ...settings,
  })
  const formats = Object.entries(module?.formats ?? DEFAULT_MODULE.formats).filter(
    ([name]) => !without.formats?.includes(name),
  )
  destination.configureModule({ ...module, formats: Object.fromEntries(formats) })
  let highest = 100
  for (const bundle of source.content.bundles.values()) {
    highest = Math.max(highest, bundle.entities.at(-1)?.id ?? 0)
    // Each bundle and language brings its own configuration.
    const isImplied =
      /^configurable_language$|_type$|^taxonomy_vocabulary$/.test(bundle.entityType) && bundle.kind.config
    if (!lacks(without, bundle) && !isImplied) copyBundle(destination, bundle, without)
  }
  addOwnContent(destination, own)
  destination.content.skipNumbers(10 ** Math.ceil(Math.log10(highest) + 1) + 1)
  return destination
}
