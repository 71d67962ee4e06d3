import { inputTarget } from "../canvas.ts"
import { itemReferences } from "../fields.ts"
import { textReferences } from "../text-references.ts"
import type { Processor } from "../types.ts"

export const embeds: Processor = {
  name: "embeds",
  description: "Media, entities and images embedded in formatted text",
  order: -60,
  hooks: {
    findReferences: (entity, context) => [
      ...textReferences(entity, context, "embed"),
      ...itemReferences(entity, (item) => {
        const target = inputTarget(item)
        return target && { via: "embed", target, meta: { input: item.component_input } }
      }),
    ],
  },
}

export const textLinks: Processor = {
  name: "text-links",
  description: "Links in formatted text to the site's own content, plain or by Linkit",
  order: -50,
  hooks: { findReferences: (entity, context) => textReferences(entity, context, "text_link") },
}

export const fileLinks: Processor = {
  name: "file-links",
  description: "URLs of public and private files in formatted text",
  order: -40,
  dependsOn: ["entity-type:file"],
  hooks: { findReferences: (entity, context) => textReferences(entity, context, "file_link") },
}
