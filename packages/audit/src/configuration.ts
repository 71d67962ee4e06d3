/** Signs of use outside content. Most configuration is shown to an administrator alone, and some to nobody. */
import * as Effect from "effect/Effect"
import { type Db, execute } from "#database/sql"
import type { Transport } from "#drupal/http/transport"
import { bundlesOf, property, textOf } from "#drupal/read/fields"
import { isObject, type Json } from "#protocol/json"
import type { Site } from "#protocol/site"
import { readCollection } from "./collection.ts"
import { addMentions } from "./mentions.ts"

/** Stands for a page in the walk, in place of a UUID. */
export const CONFIGURATION = "configuration"

/** The configuration that can hold a default image, an icon, or a text with links and embeds. */
const HOLDERS = `field_config paragraphs_type embed_button entity_view_display view block webform metatag_defaults
  image_style`.split(/\s+/)

/** Whether a view shows media or files outside the administration pages. It needs no reference to any of them. */
function listsMedia(attributes: Json | undefined): boolean {
  const table = textOf(property(attributes, "base_table")) ?? ""
  const displays = property(attributes, "display")
  if (!["media_field_data", "file_managed"].includes(table) || property(attributes, "status") === false) return false
  return Object.values(isObject(displays) ? displays : {}).some((display) => {
    const path = textOf(property(property(display, "display_options"), "path"))
    const plugin = textOf(property(display, "display_plugin")) ?? ""
    return path === null ? ["block", "embed"].includes(plugin) : !path.startsWith("admin/")
  })
}

/**
 * Adds what the front page and the readable configuration name, as the mentions of one more page. Gives the labels of
 * the views that list media or files.
 */
export const loadConfiguration = (pullId: number, transport: Transport, site: Site): Db<ReadonlyArray<string>> =>
  Effect.gen(function* () {
    const names = new Set<string>()
    const views: Array<string> = []
    const front = yield* Effect.option(transport.get(`${site.url}/`, { accept: "html", retries: 1, anonymous: true }))
    if (front._tag === "Some") addMentions(front.value.body, names)
    for (const type of site.loggedIn ? HOLDERS.flatMap((entityType) => bundlesOf(site, entityType)) : [])
      yield* readCollection(transport, site, type, [], (resource) => {
        const attributes = property(resource, "attributes")
        addMentions(attributes, names)
        if (listsMedia(attributes)) views.push(textOf(property(attributes, "label")) ?? "")
        return true
      })
    yield* execute(
      `insert into ferry_data.audit_entities (pull_id, uuid, entity_type, step, page, facts, parts, uses, mentions)
       values ($1, $2, $2, 0, $2, '{}', '[]', '[]', $3)`,
      [pullId, CONFIGURATION, JSON.stringify([...names])],
    )
    return views
  })
