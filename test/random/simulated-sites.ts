import { onTestFinished } from "vitest"
import { type Handle, linkValue, SimulatedDestination, startSimulator, text } from "#simulator/index"
import {
  type Edit,
  type EditedSite,
  type Entity,
  FILE,
  NOTICE,
  PICTURE,
  REDIRECT,
  type SitePair,
  STORY,
  TAG,
} from "./site.ts"

const REFERENCE_FIELDS = ["field_related", "field_tags", "field_hero", "field_media_image", "field_parts"]

/** The part of entity_ferry_test's content model that the random test uses. */
function defineModel(site: SimulatedDestination) {
  const reference = (targetType: string, more = {}) =>
    ({ type: "entity_reference", targetType, cardinality: -1, translatable: false, ...more }) as const
  for (const type of [FILE, TAG, REDIRECT]) site.defineType(type)
  for (const type of [STORY, NOTICE])
    site.defineField(type, "body", { type: "text_with_summary" }).defineField(type, "field_related", reference("node"))
  site
    .defineField(STORY, "field_tags", reference("taxonomy_term"))
    .defineField(STORY, "field_hero", reference("media", { cardinality: 1 }))
    .defineField(STORY, "field_parts", reference("paragraph", { type: "entity_reference_revisions" }))
    .defineField("paragraph--text", "field_text", { type: "text_long" })
    .defineField(PICTURE, "field_media_image", reference("file", { type: "image", cardinality: 1 }))
    .defineWorkflow(NOTICE)
}

async function openSite(role: "source" | "destination"): Promise<EditedSite> {
  const site = new SimulatedDestination({ seed: role, languages: ["en", "de"], firstId: role === "source" ? 1 : 500 })
  defineModel(site)
  const server = await startSimulator(site, { log: false })
  onTestFinished(() => server.close())
  /** The simulator knows only that an entity has a draft. */
  const drafts = new Map<string, string>()

  function describe(handle: Handle): Entity {
    const { uuid, type } = handle
    const stored = site.content.get(handle)
    const served = site.langcodes(handle).map((langcode) => site.resource(handle, { langcode }).attributes)
    const references = site.references(handle)
    const isThere = ({ target, revision }) =>
      site.has(target) &&
      site.copyOf(target).id === target.id &&
      (revision === undefined || site.revisions(target).includes(revision))
    const translationOf = ({ langcode, status, title, name, filename, body, path }) => ({
      published: status,
      label: title ?? name ?? filename,
      body: body?.value ?? null,
      alias: site.content.byAlias.get(`${langcode} ${path?.alias}`) === stored ? path.alias : null,
    })
    return {
      uuid,
      type,
      revision: site.revisionId(handle),
      changed: Math.max(...served.map(({ changed }) => Date.parse(changed) / 1000)),
      translations: Object.fromEntries(served.map((each) => [each.langcode, translationOf(each)])),
      links: Object.fromEntries(
        REFERENCE_FIELDS.filter((field) => stored.bundle.relationships.has(field)).map((field) => [
          field,
          references.filter((each) => each.field === field).map((each) => (isThere(each) ? each.target.uuid : null)),
        ]),
      ),
      paragraphs: Object.fromEntries(
        references
          .filter((each) => each.field === "field_parts" && isThere(each))
          .map(({ target, revision }) => [
            target.uuid,
            site.resource(target, { revision }).attributes.field_text.value,
          ]),
      ),
      draft: site.state.pending.has(stored) ? drafts.get(uuid)! : null,
      file: stored.file
        ? { url: site.fileUrl(handle), sha256: stored.file.lost ? null : site.fileSha256(handle) }
        : null,
    }
  }

  function describeRedirect(handle: Handle): Entity {
    const { redirect_source: from, redirect_redirect: to } = site.resource(handle).attributes
    const id = /^internal:\/node\/(\d+)$/.exec(to.uri)?.[1]
    return {
      ...describe(handle),
      translations: { en: { published: true, label: `/${from.path}`, body: null, alias: null } },
      links: { to: id ? [site.content.byNumber("node", Number(id))?.uuid ?? null] : [] },
    }
  }

  function saveRedirect({ uuid, label, links }: Edit) {
    const [target] = links!.to
    const uri = target ? `internal:/node/${site.copyOf({ uuid: target }).id}` : "https://example.org/elsewhere"
    const attributes = { redirect_source: { path: label!.slice(1) }, redirect_redirect: linkValue(uri) }
    site.add(REDIRECT, { uuid, attributes })
  }

  function saveFile({ uuid, uri, bytes }: Edit) {
    if (uri) site.addFile(uri, { uuid })
    if (bytes) site.replaceFile({ uuid }, Buffer.from(bytes, "base64"))
    else site.loseFile({ uuid })
  }

  function publish({ uuid, langcode, published }: Edit) {
    // A source's login sees what is unpublished. On a destination, the status follows from the access.
    const isSource = role === "source"
    for (const each of langcode ? [langcode] : site.langcodes({ uuid })) {
      const status = langcode || isSource ? published : undefined
      site.update({ uuid }, { attributes: { status } }, { langcode: each })
    }
    if (!langcode) site.setAccess({ uuid }, published ? "public" : isSource ? "members" : "hidden")
  }

  function save(edit: Edit) {
    const { uuid, type, langcode, label, body, alias, paragraphs = {} } = edit
    if (type === FILE) return saveFile(edit)
    if (type === REDIRECT) return saveRedirect(edit)
    if (edit.draft) return (drafts.set(uuid, edit.draft), site.addPendingRevision(edit))
    for (const [part, html] of Object.entries(paragraphs)) {
      const { summary, ...field_text } = text(html)
      if (site.has({ uuid: part })) site.update({ uuid: part }, { attributes: { field_text } }, { touchHost: false })
      else site.add("paragraph--text", { uuid: part, attributes: { field_text } })
    }
    const held = site.has(edit) ? site.references(edit) : []
    const itemOf = (field: string, target: string) => ({
      target: { uuid: target },
      meta: field === "field_media_image" ? { alt: "A picture", title: null, width: 1, height: 1 } : undefined,
      revision: target in paragraphs ? undefined : held.find((each) => each.target.uuid === target)?.revision,
    })
    const links = Object.entries(edit.links ?? {}).map(([field, targets]) => {
      const items = targets.map((target) => itemOf(field, target))
      return [field, ["field_hero", "field_media_image"].includes(field) ? (items[0] ?? null) : items]
    })
    const changes = { label, body, alias, links: Object.fromEntries(links) }
    if (site.has(edit)) site.update(edit, changes, { langcode })
    else site.add(type, { uuid, ...changes, attributes: type === NOTICE ? { moderation_state: "published" } : {} })
    if (edit.published !== undefined) publish(edit)
  }

  return {
    url: server.url,
    account: { name: "ferry", password: "ferry" },
    hasRedirects: true,
    hidesTranslations: false,
    read: async () => {
      const all = (type: string) => site.content.bundle(type).entities.map((each) => site.copyOf(each))
      const content = [STORY, NOTICE, TAG, PICTURE, FILE].flatMap(all).map(describe)
      return new Map([...content, ...all(REDIRECT).map(describeRedirect)].map((each) => [each.uuid, each]))
    },
    save: async (edit) => save(edit),
    remove: async (entity) => (entity.langcode ? site.removeTranslation(entity, entity.langcode) : site.remove(entity)),
  }
}

/** Serves both sites until the test ends. */
export const openSimulatedSites = async (): Promise<SitePair> => ({
  source: await openSite("source"),
  destination: await openSite("destination"),
})
