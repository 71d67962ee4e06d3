import type { DestinationSite, EntityTypeModel } from "#protocol/module-api"
import { defaultLangcode, languagePath, parseLanguage } from "../options.ts"
import { isTranslatable } from "./infer.ts"
import { bundleKeyOf } from "./schema.ts"
import type { ModuleState } from "./state.ts"

export function describeSite(state: ModuleState): DestinationSite {
  const { content, schema } = state
  const { settings, owner } = content
  const { protocol, formats, imageStyles, schemes, limits } = state.settings
  const entityTypes: Record<string, EntityTypeModel> = {}
  const configTypes: string[] = []
  for (const bundle of content.bundles.values()) {
    const { entityType, kind } = bundle
    if (kind.config) {
      configTypes.push(entityType)
      continue
    }
    const model = (entityTypes[entityType] ??= {
      writable: state.isWritable(entityType),
      translatable: isTranslatable(bundle),
      bundleKey: bundleKeyOf(bundle),
      ownerKey: kind.userFields?.includes("uid") ? "uid" : null,
      path: kind.route ? `/${kind.route}/{id}` : null,
      bundles: {},
    })
    const fields = [...schema.fieldsOf(bundle)].map(([name, { required, ...field }]) => [name, field] as const)
    const moderationStates = schema.workflows.get(bundle.type)?.slice() ?? null
    model.bundles[bundle.name] = { moderationStates, fields: Object.fromEntries(fields) }
  }
  const langcodes = settings.languages.map((entry) => parseLanguage(entry).langcode)
  return {
    protocol,
    drupal: "10.1.5",
    account: { id: owner.id, name: owner.current.translations[0].label },
    languages: Object.fromEntries(langcodes.map((langcode) => [langcode, languagePath(settings, langcode).slice(1)])),
    defaultLangcode: defaultLangcode(settings),
    formats,
    imageStyles: [...imageStyles],
    publicFilesUrl: `${settings.fileOrigin ?? ""}${settings.basePath}${settings.publicFolder}/`,
    schemes: [...schemes],
    entityTypes,
    configTypes,
    limits,
    warnings: state.settings.warnings?.slice(),
  }
}
