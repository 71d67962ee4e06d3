import { number, worded } from "#protocol/words"
import type { StoredType } from "#store/browse/types"

/** Drupal's own entity types, in the order that they are shown. Any others follow. */
export const GROUP_TITLES: ReadonlyMap<string, string> = new Map([
  ["node", "Nodes"],
  ["taxonomy_term", "Taxonomy terms"],
  ["media", "Media"],
  ["file", "Files"],
  ["block_content", "Blocks"],
  ["menu_link_content", "Menu links"],
  ["paragraph", "Paragraphs"],
  ["comment", "Comments"],
  ["user", "Users"],
])

const CONFIGURATION = "configuration"

/** Media and paragraph types are stored for their labels, and share one group. */
export const groupOf = (entityType: string): string =>
  ["media_type", "paragraphs_type"].includes(entityType) ? CONFIGURATION : entityType

export const groupTitle = (entityType: string): string => GROUP_TITLES.get(entityType) ?? worded(entityType)

/** `node--landing_page` as `Landing page`. */
export const typeTitle = (type: string): string => worded(type.replace(/^.*?--(?=.)/, ""))

export const countText = ({ count, isExact }: StoredType): string => `${number(count)}${isExact ? "" : "+"}`

const STATUS_WORDS: ReadonlyMap<string, readonly [string, string]> = new Map([
  ["file", ["Permanent", "Temporary"]],
  [CONFIGURATION, ["Enabled", "Disabled"]],
  ["user", ["Active", "Blocked"]],
  ["menu_link_content", ["Enabled", "Disabled"]],
])

export const statusText = (entityType: string, status: boolean): string =>
  (STATUS_WORDS.get(groupOf(entityType)) ?? (["Published", "Unpublished"] as const))[status ? 0 : 1]
