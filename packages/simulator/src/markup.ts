import type { Handle } from "./specs.ts"
import type { Values } from "./values.ts"

/** The value of a formatted text field. */
export const text = (html: string, summary: string | null = null): Values => ({
  value: html,
  format: "full_html",
  processed: html,
  summary,
})

/** The value of a link field: `entity:node/5` for an entity, or any URI as given. */
export const linkValue = (target: Handle | string, title = ""): Values => ({
  uri: typeof target === "string" ? target : `entity:${target.entityType}/${target.id}`,
  title,
  options: [],
})

/** The value of a block field. */
export const blockValue = (block: Handle): Values => ({
  plugin_id: `block_content:${block.uuid}`,
  settings: { id: `block_content:${block.uuid}`, provider: "block_content", label_display: false, view_mode: "full" },
})

const naming = (target: Handle): string => `data-entity-type="${target.entityType}" data-entity-uuid="${target.uuid}"`

/** `<drupal-media>` for media, `<drupal-entity>` for the rest. */
export function embed(target: Handle): string {
  const tag = target.entityType === "media" ? "drupal-media" : "drupal-entity"
  return `<${tag} ${naming(target)}></${tag}>`
}

/** A link as Linkit writes it. The UUID is right even where `href` is not. */
export function linkit(target: Handle, label: string, href?: string): string {
  const route = target.entityType === "taxonomy_term" ? "taxonomy/term" : target.entityType
  return `<a href="${href ?? `/${route}/${target.id}`}" ${naming(target)}>${label}</a>`
}

export const inlineImage = (file: Handle & { readonly url: string }, alt = ""): string =>
  `<img src="${file.url}" alt="${alt}" ${naming(file)}>`

/** An item of a Canvas component tree, whose inputs are served as one JSON string. */
export const component = (inputs: Values): Values => ({
  parent_uuid: null,
  slot: null,
  uuid: "5f0c1d52-6c7e-4b1a-9d34-0a8e2f7b6c10",
  component_id: "sdc.theme.card",
  component_version: "0000000000000001",
  inputs: JSON.stringify(inputs),
  label: null,
})
