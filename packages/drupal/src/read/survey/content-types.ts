import * as Effect from "effect/Effect"
import type { ResourceType, Site } from "#protocol/site"
import type { SourceError, Transport } from "../../http/transport.ts"
import { guess } from "../discovery/find-api.ts"
import { readDocument } from "../document.ts"
import { CONTENT_KEYS, isConfig, isConfigType } from "../fields.ts"
import { pageParams, urlOf } from "../request.ts"

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/))

/** Entity types that hold people's data. They can use files, as a picture or an upload. */
const PERSONAL = names(`user profile contact_message message private_message private_message_thread flagging vote
  group_content group_relationship og_membership registration`)
const LIKE_PERSONAL = /(^|_)(submission|subscriber|subscription|registrant|order|payment|invoice|shipment)s?(_|$)/

/** Entity types that hold secrets, or Drupal's own records of other entities. */
const INTERNAL = names(`consumer preview_link access_unpublished path_alias shortcut crop content_moderation_state
  search_api_task review_date scheduled_transition entity_import_status workspace linkcheckerlink commerce_log`)
const LIKE_INTERNAL = /(^|_)(token|session|secret|password|credential|oauth2?|api_key)s?(_|$)|^tmgmt_/

const isPersonal = (entityType: string): boolean => PERSONAL.has(entityType) || LIKE_PERSONAL.test(entityType)

/** Paragraphs are left to their hosts: a listing of them also gives those that no page has any more. */
const mayBeContent = (type: ResourceType): boolean =>
  !isConfigType(type) &&
  !isPersonal(type.entityType) &&
  !INTERNAL.has(type.entityType) &&
  !LIKE_INTERNAL.test(type.entityType) &&
  type.entityType !== "paragraph"

const SURELY_CONTENT = names("redirect canvas_page paragraphs_library_item")

/** Configuration never has bundles, so any other type is content. */
const isSurelyContent = ({ entityType, bundle }: ResourceType): boolean =>
  entityType !== bundle || CONTENT_KEYS.has(entityType) || SURELY_CONTENT.has(entityType)

/** The entity types that are content by their names alone, and that `all` selects. */
export const knownContentTypes = (site: Site): ReadonlyArray<string> => [
  ...new Set(
    Object.values(site.types).flatMap((type) => (mayBeContent(type) && isSurelyContent(type) ? type.entityType : [])),
  ),
]

/** The site's entity types that `all` leaves out for holding people's data. */
export const personalTypes = (site: Site): ReadonlyArray<string> => [
  ...new Set(
    Object.values(site.types).flatMap((type) =>
      isPersonal(type.entityType) && !isConfigType(type) ? type.entityType : [],
    ),
  ),
]

/** Only configuration has `dependencies`, and Drupal refuses to sort by a field that a type lacks, for any client. */
const showsAsConfig = (site: Site, transport: Transport, type: string): Effect.Effect<boolean, SourceError> =>
  Effect.map(
    guess(transport, urlOf(site, { type, language: "" }, [["sort", "dependencies"], ...pageParams(0, 1)], []), 0),
    (answer) => {
      const document = answer?.status === 200 ? readDocument(answer, 0) : null
      const [row] = document?.data ?? []
      if (!row) return (document?.omitted.length ?? 0) > 0
      return isConfig(site, row) || Object.keys(row.attributes).length <= 1
    },
  )

/** The resource types that `all` selects. It asks the site about each whose name does not tell. */
export const findContentTypes = (site: Site, transport: Transport): Effect.Effect<ReadonlyArray<string>, SourceError> =>
  Effect.filter(
    Object.entries(site.types).filter(([, type]) => mayBeContent(type)),
    ([name, type]) =>
      isSurelyContent(type) ? Effect.succeed(true) : Effect.negate(showsAsConfig(site, transport, name)),
    { concurrency: 4 },
  ).pipe(Effect.map((types) => types.map(([name]) => name)))
