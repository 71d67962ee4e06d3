import { own, property } from "#drupal/read/fields"
import { isObject, type Json } from "#protocol/json"
import type { Gap } from "#protocol/push"
import type { PushContext } from "./context.ts"
import { isBlank } from "./field-items.ts"
import type { Mapping } from "./mapping.ts"
import type { Outgoing } from "./read-entity.ts"

const NO_LANGUAGE = ["und", "zxx"]

/** What an entity or paragraph needs and the destination lacks. A field that is empty needs nothing. */
export function gapsOf(
  { stored, mapping: type, translations }: Outgoing,
  { remote, site }: PushContext,
  mapping: Mapping,
): ReadonlyArray<Gap> {
  const gaps: Array<Gap> = type.gap ? [type.gap] : []
  const add = (kind: Gap["kind"], name: string, message: string): void => void gaps.push({ kind, name, message })
  const target = `${type.entityType}--${type.bundle}`
  if (translations.length > 1 && type.models?.type.translatable === false)
    add("language", target, `The type ${target} cannot be translated. Push one language with --lang.`)

  for (const { langcode, resource } of translations) {
    if (!Object.hasOwn(site.languages, langcode) && !NO_LANGUAGE.includes(langcode))
      add("language", langcode, `The language ${langcode} is missing. Add it, or choose others with --lang.`)
    for (const [name, value] of [...Object.entries(resource.attributes), ...Object.entries(resource.relationships)]) {
      const field = type.field(name)
      if (field === null || isBlank(value as Json)) continue
      if ("kind" in field && type.models) gaps.push(field)

      for (const item of [value].flat()) {
        if (!isObject(item) || typeof item.format !== "string" || item.format === "") continue
        if ("model" in field && !Object.hasOwn(field.model.properties, "format")) continue
        const format = mapping.format(item.format)
        const mayUse = own(site.formats, format)
        const problem =
          mayUse === undefined ? "is missing. Add it" : `may not be used by ${site.account.name}. Grant it`
        if (!mayUse)
          add(
            "format",
            format,
            `The text format ${format} ${problem}, or run: ferry remote set ${remote.name} --map-format ${item.format}=FORMAT`,
          )
      }
      if (field.name === "moderation_state" && !type.models?.bundle.moderationStates?.includes(String(value)))
        add(
          "state",
          `${target}.${String(value)}`,
          `The moderation state ${String(value)} is missing from the workflow of ${target}. Add it.`,
        )
      if (stored.entityType === "file" && field.name === "uri") {
        const [scheme = ""] = String(property(value as Json, "value") ?? value).split("://")
        if (!site.schemes.includes(scheme))
          add(
            "scheme",
            scheme,
            `There is no place for ${scheme}:// files. Set one up in the destination's settings.php.`,
          )
      }
    }
  }
  return gaps
}
