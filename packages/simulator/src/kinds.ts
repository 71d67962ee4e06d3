import { sizeOf } from "./bodies.ts"
import { fileUrl } from "./file-paths.ts"
import type { Attribute, Kind } from "./model.ts"
import type { Value } from "./values.ts"

export const fixed = (value: Value): Attribute => ({ fallback: () => value })

const number: Attribute = { fallback: (view) => view.entity.id }
const revision: Attribute = { fallback: (view) => view.revision.id }
const revised: Attribute = { fallback: (view) => view.revision.created, time: true }
const label: Attribute = { fallback: (view) => view.translation.label }
const langcode: Attribute = { fallback: (view) => view.translation.langcode }
const status: Attribute = { fallback: (view) => view.entity.access !== "hidden" }
const created: Attribute = { fallback: (view) => view.entity.created, time: true }
const changed: Attribute = { fallback: (view) => view.translation.changed, time: true }
const original: Attribute = { fallback: (view) => view.translation === view.revision.translations[0] }
const path: Attribute = {
  fallback: ({ entity, translation: { langcode } }) => {
    const alias = entity.aliases?.[langcode] ?? null
    return { alias, pid: alias === null ? null : entity.id, langcode }
  },
}
const translatable = { default_langcode: original, revision_translation_affected: fixed(true) }

/** The number and the revision number come first in `attributes`, as Drupal serves them. */
function kind(spec: Kind): Kind {
  const revisionField = spec.revisionField ? { [spec.revisionField]: revision } : {}
  return { ...spec, attributes: { [spec.idField]: number, ...revisionField, langcode, ...spec.attributes } }
}

const CONTENT: Readonly<Record<string, Kind>> = {
  node: kind({
    idField: "drupal_internal__nid",
    revisionField: "drupal_internal__vid",
    labelField: "title",
    revises: true,
    bundleField: { name: "node_type", entityType: "node_type" },
    userFields: ["revision_uid", "uid"],
    route: "node",
    attributes: {
      revision_timestamp: revised,
      revision_log: fixed(null),
      status,
      title: label,
      created,
      changed,
      promote: fixed(false),
      sticky: fixed(false),
      ...translatable,
      path,
    },
  }),
  taxonomy_term: kind({
    idField: "drupal_internal__tid",
    revisionField: "drupal_internal__revision_id",
    labelField: "name",
    bundleField: { name: "vid", entityType: "taxonomy_vocabulary" },
    userFields: ["revision_user"],
    route: "taxonomy/term",
    attributes: {
      revision_created: revised,
      revision_log_message: fixed(null),
      status,
      name: label,
      description: fixed(null),
      weight: fixed(0),
      changed,
      ...translatable,
      path,
    },
  }),
  media: kind({
    idField: "drupal_internal__mid",
    revisionField: "drupal_internal__vid",
    labelField: "name",
    revises: true,
    bundleField: { name: "bundle", entityType: "media_type" },
    userFields: ["revision_user", "uid"],
    route: "media",
    attributes: {
      revision_created: revised,
      revision_log_message: fixed(null),
      status,
      name: label,
      created,
      changed,
      ...translatable,
      path,
    },
  }),
  paragraph: kind({
    idField: "drupal_internal__id",
    revisionField: "drupal_internal__revision_id",
    revises: true,
    bundleField: { name: "paragraph_type", entityType: "paragraphs_type" },
    attributes: {
      status,
      created,
      parent_id: { fallback: ({ entity }) => (entity.host ? String(entity.host.entity.id) : null) },
      parent_type: { fallback: ({ entity }) => entity.host?.entity.bundle.entityType ?? null },
      parent_field_name: { fallback: ({ entity }) => entity.host?.field ?? null },
      behavior_settings: fixed([]),
      ...translatable,
    },
  }),
  file: kind({
    idField: "drupal_internal__fid",
    labelField: "filename",
    userFields: ["uid"],
    attributes: {
      filename: label,
      uri: {
        fallback: ({ entity: { file } }, settings) =>
          file ? { value: file.uri, url: fileUrl(settings, file.uri) } : null,
      },
      filemime: { fallback: ({ entity }) => entity.file?.mime ?? null },
      filesize: { fallback: ({ entity }) => (entity.file ? sizeOf(entity.file.body) : null) },
      status,
      created,
      changed,
    },
  }),
  block_content: kind({
    idField: "drupal_internal__id",
    revisionField: "drupal_internal__revision_id",
    labelField: "info",
    revises: true,
    bundleField: { name: "block_content_type", entityType: "block_content_type" },
    userFields: ["revision_user"],
    attributes: {
      revision_created: revised,
      revision_log: fixed(null),
      status,
      info: label,
      changed,
      reusable: fixed(true),
      ...translatable,
    },
  }),
  menu_link_content: kind({
    idField: "drupal_internal__id",
    revisionField: "drupal_internal__revision_id",
    labelField: "title",
    userFields: ["revision_user"],
    attributes: {
      revision_created: revised,
      revision_log_message: fixed(null),
      enabled: status,
      title: label,
      description: fixed(null),
      menu_name: fixed("main"),
      link: fixed(null),
      external: fixed(false),
      weight: fixed(0),
      expanded: fixed(false),
      parent: fixed(null),
      changed,
      ...translatable,
    },
  }),
  comment: kind({
    idField: "drupal_internal__cid",
    labelField: "subject",
    bundleField: { name: "comment_type", entityType: "comment_type" },
    userFields: ["uid"],
    route: "comment",
    attributes: {
      status,
      subject: label,
      name: fixed(null),
      homepage: fixed(null),
      created,
      changed,
      thread: fixed("01/"),
      entity_type: fixed("node"),
      field_name: fixed("comment"),
      default_langcode: original,
    },
  }),
  // Without the permission to see profiles, a client gets the label alone.
  user: {
    idField: "drupal_internal__uid",
    labelField: "display_name",
    route: "user",
    attributes: {
      drupal_internal__uid: { ...number, withheld: true },
      langcode: { ...langcode, withheld: true },
      changed: { ...changed, withheld: true },
      display_name: label,
    },
  },
}

/** An entity type that a module defines. */
const CUSTOM = kind({
  idField: "drupal_internal__id",
  labelField: "label",
  attributes: { status, label, created, changed, default_langcode: original },
})

const CONFIG_ID_FIELDS: Readonly<Record<string, string>> = {
  node_type: "drupal_internal__type",
  taxonomy_vocabulary: "drupal_internal__vid",
}

export const contentKind = (entityType: string): Kind => CONTENT[entityType] ?? CUSTOM

/** Of these, a client that may not administer them gets the label alone. */
const LABEL_ONLY = ["media_type", "paragraphs_type"]

/** A configuration entity's label doubles as its machine name. */
export function configKind(entityType: string): Kind {
  const idField = CONFIG_ID_FIELDS[entityType] ?? "drupal_internal__id"
  const attributes = LABEL_ONLY.includes(entityType)
    ? { [idField]: { ...label, withheld: true }, label }
    : { langcode, status, dependencies: fixed([]), [idField]: label, label }
  return { idField, config: true, attributes }
}
