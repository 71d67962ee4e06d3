import * as Effect from "effect/Effect"
import type { Remote } from "#protocol/remote"
import { identifiersOf, type Resource } from "#protocol/resource"
import type { ResourceType } from "#protocol/site"
import type { SourceError, Transport } from "../../http/transport.ts"
import { readDocument } from "../document.ts"
import { CONTENT_KEYS, isConfigType, own, property, textOf } from "../fields.ts"
import { collectionPath, pathOf } from "./api-index.ts"
import { entriesOf, renamedFields } from "./entity-share.ts"
import { type FoundApi, guess } from "./find-api.ts"

const MAX_PROBES = 200

type Kind = Pick<ResourceType, "entityType" | "bundle">

/** An attribute that only one entity type has, and the relationship that holds that type's bundle. */
const TYPE_MARKERS: ReadonlyArray<{ attribute: string; entityType: string; bundleField?: string }> = [
  { attribute: "drupal_internal__nid", entityType: "node", bundleField: "node_type" },
  { attribute: "drupal_internal__tid", entityType: "taxonomy_term", bundleField: "vid" },
  { attribute: "drupal_internal__mid", entityType: "media", bundleField: "bundle" },
  { attribute: "drupal_internal__fid", entityType: "file" },
  { attribute: "drupal_internal__cid", entityType: "comment", bundleField: "comment_type" },
  { attribute: "drupal_internal__uid", entityType: "user" },
  { attribute: "parent_field_name", entityType: "paragraph", bundleField: "paragraph_type" },
  { attribute: "reusable", entityType: "block_content", bundleField: "block_content_type" },
  { attribute: "menu_name", entityType: "menu_link_content" },
  { attribute: "nid", entityType: "node", bundleField: "node_type" },
  { attribute: "tid", entityType: "taxonomy_term", bundleField: "vid" },
  { attribute: "mid", entityType: "media", bundleField: "bundle" },
  { attribute: "filemime", entityType: "file" },
  { attribute: "sticky", entityType: "node", bundleField: "node_type" },
  { attribute: "display_name", entityType: "user" },
]

function kindShownBy(resource: Resource): Kind | null {
  if ("dependencies" in resource.attributes) return null
  const { entityType, bundleField } = TYPE_MARKERS.find(({ attribute }) => attribute in resource.attributes) ?? {}
  if (entityType === undefined) return null
  if (bundleField === undefined) return { entityType, bundle: entityType }
  const [config] = identifiersOf(resource.relationships[bundleField])
  const bundle = textOf(config?.meta?.drupal_internal__target_id)
  return { entityType, bundle: bundle !== null && /^\w{1,200}$/.test(bundle) ? bundle : split(resource.type).bundle }
}

function split(name: string): Kind {
  const [entityType = name, bundle = name] = name.split("--")
  return { entityType, bundle }
}

/** Content entity types of core that have no bundle type named `TYPE_type`. */
const USUAL = new Set(["contact_message", "shortcut"])

/** Works out the entity type and bundle behind each public name, asking the site only about those that it must. */
export function resolveTypes(
  remote: Remote,
  transport: Transport,
  { apiPrefix, index, share }: FoundApi,
  root: string,
): Effect.Effect<Readonly<Record<string, ResourceType>>, SourceError> {
  const mapped = entriesOf(share?.mappings).flatMap(([entityType, bundles]) =>
    entriesOf(bundles).map(([bundle]): Kind => ({ entityType, bundle })),
  )
  const unclaimed = mapped.filter(({ entityType, bundle }) => !index.collections.has(`${entityType}--${bundle}`))

  const isPlausible = (kind: Kind): boolean =>
    CONTENT_KEYS.has(kind.entityType) ||
    USUAL.has(kind.entityType) ||
    isConfigType({ ...kind, path: "" }) ||
    property(property(share?.mappings, kind.entityType), kind.bundle) !== undefined ||
    index.collections.has(`${kind.entityType}_type--${kind.entityType}_type`)

  function explained(name: string, path: string): Kind | null {
    const setting = own(remote.settings.typeNames, name)
    if (setting !== undefined) return split(setting)
    const { entityType, bundle } = share?.channels.find(({ url }) => pathOf(url).endsWith(apiPrefix + path)) ?? {}
    if (entityType !== undefined && bundle !== undefined) return { entityType, bundle }
    const named = split(name)
    if (name.includes("--") && (named.entityType === named.bundle || isPlausible(named))) return named
    const routed = split(path.slice(1).replace("/", "--"))
    if (path.split("/").length === 3 && isPlausible(routed)) return routed
    const [only, ...others] = unclaimed.filter((kind) => kind.bundle === named.bundle)
    return only && others.length === 0 ? only : null
  }

  const probe = Effect.fnUntraced(function* (path: string): Effect.fn.Return<Kind | null, SourceError> {
    for (const limit of [1, 50]) {
      const answer = yield* guess(transport, `${root}${path}?page[limit]=${limit}`, 3)
      const document = answer?.status === 200 ? readDocument(answer, 0) : null
      const [resource] = document?.data ?? []
      if (resource || !document?.next) return resource ? kindShownBy(resource) : null
    }
    return null
  })

  let probes = 0
  const resolve = ([name, link]: readonly [string, URL]): Effect.Effect<[string, ResourceType], SourceError> =>
    Effect.gen(function* () {
      const path = collectionPath(link, index.self, apiPrefix)
      const kind = explained(name, path) ?? (probes++ < MAX_PROBES ? yield* probe(path) : null) ?? split(name)
      const fields = renamedFields(share, kind.entityType, kind.bundle)
      return [name, { ...kind, path, ...(Object.keys(fields).length > 0 ? { fields } : {}) }]
    })
  return Effect.map(Effect.forEach(index.collections, resolve, { concurrency: 8 }), (all) => Object.fromEntries(all))
}
