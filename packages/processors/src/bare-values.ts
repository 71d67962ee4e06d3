/** Field values that are served as a bare string, as JSON:API Extras' "Single Nested Property" enhancer does. */
import type { JsonObject } from "#protocol/json"

export type MapItem = (item: JsonObject) => JsonObject

const LINK_URI = /^(?:entity:\w+\/|internal:\/)\S*$/
const TAG = /<[a-z][\w:-]*\s/i
/** JSON and PHP's serialized data can hold markup too, but an edit of it would break them. */
const SERIALIZED = /^\s*(?:\{\s*"|\[\s*["[{]|[aOs]:\d+:)/
/** Labels and log messages, whose markup Drupal shows escaped. */
const PLAIN_FIELD = /^(?:title|name|label|info|subject|filename|revision_log(?:_message)?)$/

/** Maps a link's URI as the link item that it stands for. */
export const mapBareUri = (uri: string, map: MapItem): string => map({ uri }).uri as string

/** Maps a string as the text or link item that it stands for. Any other string stays as it is. */
export function mapBareValue(value: string, field: string, map: MapItem): string {
  if (LINK_URI.test(value)) return PLAIN_FIELD.test(field) ? value : mapBareUri(value, map)
  const isMarkup = value.includes("<") && TAG.test(value) && !SERIALIZED.test(value) && !PLAIN_FIELD.test(field)
  return isMarkup ? (map({ value, format: null }).value as string) : value
}
