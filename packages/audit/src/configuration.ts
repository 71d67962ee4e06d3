/** Signs of use outside content. Most configuration is shown to an administrator alone, and some to nobody. */
import * as Effect from "effect/Effect"
import { type Db, execute } from "#database/sql"
import type { Transport } from "#drupal/http/transport"
import { bundlesOf, property } from "#drupal/read/fields"
import type { Site } from "#protocol/site"
import { readCollection } from "./collection.ts"
import { addMentions } from "./mentions.ts"

/** Stands for a page in the walk, in place of a UUID. */
export const CONFIGURATION = "configuration"

/** The configuration that can hold a default image, an icon, or a text with links and embeds. */
const HOLDERS = `field_config paragraphs_type embed_button entity_view_display view block webform metatag_defaults
  image_style`.split(/\s+/)

/** Adds what the front page and the readable configuration name, as the mentions of one more page. */
export const loadConfiguration = (pullId: number, transport: Transport, site: Site): Db<void> =>
  Effect.gen(function* () {
    const names = new Set<string>()
    const front = yield* Effect.option(transport.get(`${site.url}/`, { accept: "html", retries: 1, anonymous: true }))
    if (front._tag === "Some") addMentions(front.value.body, names)
    for (const type of site.loggedIn ? HOLDERS.flatMap((entityType) => bundlesOf(site, entityType)) : [])
      yield* readCollection(transport, site, type, [], (resource) => {
        addMentions(property(resource, "attributes"), names)
        return true
      })
    yield* execute(
      `insert into ferry_data.audit_entities (pull_id, uuid, entity_type, step, page, facts, parts, uses, mentions)
       values ($1, $2, $2, 0, $2, '{}', '[]', '[]', $3)`,
      [pullId, CONFIGURATION, JSON.stringify([...names])],
    )
  })
