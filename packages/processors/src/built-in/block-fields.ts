import { isObject, type JsonObject } from "#protocol/json"
import { itemReferences, typeOfApiUrl, uuidIn } from "../fields.ts"
import type { Processor, ProcessorContext, UuidTarget } from "../types.ts"

const PLUGIN = "block_content:"

export const blockFields: Processor = {
  name: "block-fields",
  description: "Block fields that place a content block",
  order: -30,
  dependsOn: ["entity-type:block_content"],
  hooks: {
    findReferences: (entity, context) =>
      itemReferences(entity, (item) => {
        const target = blockTarget(item, context)
        return target && { via: "block", target }
      }),
  },
}

export function blockTarget(item: JsonObject, context: ProcessorContext): UuidTarget | null {
  const { plugin_id, settings, block_content_href } = item
  const uuid = uuidIn(plugin_id ?? (isObject(settings) ? settings.id : null), PLUGIN)
  return uuid === null
    ? null
    : { kind: "uuid", uuid, type: typeOfApiUrl(block_content_href, context) ?? "block_content" }
}
