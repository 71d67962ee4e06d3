import { SimulatedDestination, startSimulator } from "#simulator/index"
import { useSite } from "./context.ts"
import type { TestSite } from "./site.ts"
import { conformance } from "./suite.ts"

/** The content model that the module entity_ferry_test gives a live site. */
function defineModel(site: SimulatedDestination) {
  const reference = (targetType: string, more = {}) =>
    ({ type: "entity_reference", targetType, cardinality: -1, translatable: false, ...more }) as const
  const paragraphs = reference("paragraph", { type: "entity_reference_revisions" })
  for (const type of ["file--file", "taxonomy_term--tags", "menu_link_content--menu_link_content"])
    site.defineType(type)
  site
    .defineField("node--story", "body", { type: "text_with_summary" })
    .defineField("node--story", "field_links", { type: "link", cardinality: -1 })
    .defineField("node--story", "field_when", { type: "datetime", translatable: false })
    .defineField("node--story", "field_day", { type: "datetime", dateOnly: true, translatable: false })
    .defineField("node--story", "field_price", { type: "decimal", translatable: false })
    .defineField("node--story", "field_related", reference("node"))
    .defineField("node--story", "field_tags", reference("taxonomy_term"))
    .defineField("node--story", "field_private", reference("file", { type: "file" }))
    .defineField("node--story", "field_parts", paragraphs)
    .defineField("node--pair", "field_partner", reference("node", { cardinality: 1, required: true }))
    .defineField("paragraph--text", "field_text", { type: "text_long" })
    .defineField("paragraph--section", "field_children", paragraphs)
    .defineWorkflow("node--notice")
  site.addConfig("user_role", "authenticated")
}

async function open(): Promise<TestSite> {
  const site = new SimulatedDestination({
    languages: ["en", "de"],
    logins: { users: { pusher: "one", outsider: "two" } },
  })
  site.configureModule({ permitted: ["pusher"], formats: { basic_html: true, full_html: false } })
  defineModel(site)
  const server = await startSimulator(site, { log: false })
  const resource = (entity, langcode?: string) => site.resource(entity, { langcode })

  return {
    url: server.url,
    pusher: { name: "pusher", password: "one" },
    outsider: { name: "outsider", password: "two" },
    resource: async (entity, langcode) => resource(entity, langcode),
    inspect: async (entity) => {
      if (!site.has(entity)) return undefined
      const { id, aliases = {}, file } = site.content.get(entity)
      return {
        id,
        revisions: site.revisions(entity).length,
        log: resource(entity).attributes.revision_log ?? resource(entity).attributes.revision_log_message ?? null,
        langcodes: site.langcodes(entity),
        aliases: Object.values(aliases).filter(Boolean),
        sha256: file && !file.lost ? site.fileSha256(entity) : null,
      }
    },
    edit: async ({ entityType, bundle, uuid }, { title, path, status, uri, bytes, ...attributes }, langcode = "en") => {
      const changes = { label: title, alias: path, attributes }
      if (entityType === "file" && uri) site.addFile(uri, { uuid, body: bytes })
      else if (entityType === "file") site.replaceFile({ uuid }, bytes)
      else if (!site.has({ uuid })) site.add(`${entityType}--${bundle}`, { uuid, ...changes })
      else if (status !== undefined) site.setAccess({ uuid }, status ? "public" : "hidden")
      else site.update({ uuid }, changes, { langcode, revision: entityType === "node", touchHost: false })
    },
    addPendingRevision: async (entity) => site.addPendingRevision(entity),
    remove: async (entity) => site.remove(entity),
    configure: async ({ maintenance = false, types = null }) =>
      site.configure({ maintenance }).configureModule({ allowedTypes: types }),
    ageUndoLog: async (push, cron) => site.ageUndoLog(push, { cron }),
    close: server.close,
  }
}

conformance(useSite(open))
