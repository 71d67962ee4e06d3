import * as z from "zod"
import { isObject, type Json } from "#protocol/json"
import { hrefOf, parseBody } from "../document.ts"
import { CONTENT_KEYS, property } from "../fields.ts"
import type { Answer } from "../../http/transport.ts"

const MAX_CHANNELS = 2000
const MAX_QUERY_CHARS = 20_000
const MAX_RENAMED_FIELDS = 1000

export interface ListedChannel {
  readonly id: string
  readonly label: string
  readonly url: URL
  readonly entityType: string | undefined
  readonly bundle: string | undefined
}

/** The document at `/entity_share`. */
export interface EntityShare {
  readonly self: URL | null
  readonly channels: ReadonlyArray<ListedChannel>
  /** Public field names by entity type, bundle and internal name. */
  readonly mappings: Json | undefined
}

const MachineName = z.string().regex(/^(?!__proto__$)[\w-]{1,200}$/)
const Listed = z.object({
  label: z.string().optional().catch(undefined),
  channel_entity_type: MachineName.optional().catch(undefined),
  channel_bundle: MachineName.optional().catch(undefined),
})

export const entriesOf = (value: Json | undefined): ReadonlyArray<[string, Json | undefined]> =>
  isObject(value) ? Object.entries(value).filter(([name]) => MachineName.safeParse(name).success) : []

/** Null where the site has no Entity Share server, or hides it from this client. */
export function readEntityShare({ status, url, body }: Answer): EntityShare | null {
  const json = status === 200 ? parseBody(body) : null
  const listed = property(json?.data, "channels")
  if (typeof listed !== "object") return null
  const linkOf = (link: Json | undefined): URL | null => {
    const href = hrefOf(link)
    return href === null || href.length > MAX_QUERY_CHARS ? null : URL.parse(href, url)
  }
  const channels = entriesOf(listed).flatMap(([id, raw]): ListedChannel | [] => {
    const channel = Listed.safeParse(raw).data
    const link = linkOf(property(raw, "url"))
    if (!channel || !link) return []
    const { label = id, channel_entity_type: entityType, channel_bundle: bundle } = channel
    return { id, label, url: link, entityType, bundle }
  })
  return {
    self: linkOf(property(json?.links, "self")),
    channels: channels.slice(0, MAX_CHANNELS),
    mappings: property(json?.data, "field_mappings"),
  }
}

/** The public names that differ from those which core would give. */
export function renamedFields(share: EntityShare | null, entityType: string, bundle: string): Record<string, string> {
  const keys = CONTENT_KEYS.get(entityType)
  const prefixed = keys ? [keys.id, ...keys.revision] : ["id", "vid", "revision_id"]
  const usual = (internal: string): string =>
    prefixed.includes(internal) ? `drupal_internal__${internal}` : internal === "type" ? `${entityType}_type` : internal
  const fields = entriesOf(property(property(share?.mappings, entityType), bundle)).flatMap(([internal, served]) => {
    const name = MachineName.safeParse(served).data
    return name === undefined || name === usual(internal) || /^\d/.test(internal) ? [] : [[internal, name] as const]
  })
  return Object.fromEntries(fields.slice(0, MAX_RENAMED_FIELDS))
}

/** The language that a channel's filter selects. */
export function langcodeOfChannel({ url: { searchParams } }: ListedChannel): string | null {
  const [path] = [...searchParams].find(([name, value]) => name.endsWith("[path]") && value === "langcode") ?? []
  const code = searchParams.get(path === undefined ? "filter[langcode]" : path.replace(/\[path\]$/, "[value]"))
  return code !== null && /^[a-z]{2,3}(-[a-z0-9]{1,8}){0,3}$/i.test(code) ? code : null
}
