import { BOOK_FIELD } from "./book.ts"
import { jsonReply, type Reply } from "./http.ts"
import { defaultLangcode, languagePath } from "./options.ts"
import type { Scope } from "./scope.ts"
import type { Channel } from "./specs.ts"

/** PHP writes an empty map as a list. */
const phpMap = (entries: ReadonlyArray<readonly [string, unknown]>): unknown =>
  entries.length > 0 ? Object.fromEntries(entries) : []

function describe(scope: Scope, id: string, channel: Channel): unknown {
  const { settings } = scope
  const bundle = scope.content.bundle(channel.type)
  const type = scope.names.of(bundle)
  const publicName = (internal: string | undefined): string | undefined =>
    [...type.attributes.values()].find((field) => field.internal === internal)?.name
  const langcode = channel.langcode ?? defaultLangcode(settings)
  // There is no sort, as on a real site.
  const query = new URLSearchParams({
    "filter[langcode-filter][condition][path]": publicName("langcode") ?? "langcode",
    "filter[langcode-filter][condition][operator]": "=",
    "filter[langcode-filter][condition][value]": langcode,
    ...channel.query,
    "page[limit]": String(settings.pageSize),
  })
  const url = `${scope.origin}${settings.basePath}${languagePath(settings, langcode)}${settings.apiPrefix}${type.path}?${query}`
  const label = publicName(bundle.kind.labelField)
  return {
    label: channel.label ?? id,
    url,
    url_uuid: `${url}&${new URLSearchParams({ [`fields[${bundle.type}]`]: "changed" })}`,
    channel_entity_type: bundle.entityType,
    channel_bundle: bundle.name,
    search_configuration: label ? { label: { path: label, label: "Label" } } : [],
    channel_maxsize: settings.pageSize,
  }
}

export function answerEntityShare(scope: Scope): Reply {
  const channels = [...scope.content.channels]
    .filter(([, { access = "public" }]) => access === "public" || (access === "members" && scope.member))
    .map(([id, channel]) => [id, describe(scope, id, channel)] as const)
  const mappings: Record<string, Record<string, Record<string, string>>> = {}
  for (const { bundle, attributes, relationships } of scope.names.all) {
    if (bundle.kind.config || bundle.entityType === "user") continue
    // A book outline is served as an attribute, but is no field.
    const fields = [...attributes.values(), ...relationships.values()].filter(({ internal }) => internal !== BOOK_FIELD)
    // JSON:API's own prefix is a renaming too: `nid` is served as `drupal_internal__nid`.
    const names = fields.map(({ internal, name }) => [internal.replace(/^drupal_internal__/, ""), name] as const)
    ;(mappings[bundle.entityType] ??= {})[bundle.name] = { uuid: "uuid", ...Object.fromEntries(names) }
  }
  return jsonReply(200, {
    data: { channels: phpMap(channels), field_mappings: mappings },
    links: { self: `${scope.origin}${scope.settings.basePath}/entity_share` },
  })
}
