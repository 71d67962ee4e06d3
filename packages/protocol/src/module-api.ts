/** What Ferry and the entity_ferry module say to each other. docs/module.md and docs/pushing.md give the rules. */
import * as z from "zod"
import type { JsonObject } from "./json.ts"

/** Raised when either side changes in a way that the other would misread. */
export const MODULE_PROTOCOL = 1

/** Below the site's address. All but `site` are POSTs, and carry `?protocol=`. */
export const MODULE_ROUTES = {
  site: "/entity-ferry/site",
  lookup: "/entity-ferry/lookup",
  upload: "/entity-ferry/upload",
  save: "/entity-ferry/save",
  remove: "/entity-ferry/remove",
  changes: "/entity-ferry/changes",
  referrers: "/entity-ferry/referrers",
  undo: "/entity-ferry/undo",
} as const

/** The body of any answer of the module's own with a status of 400 or more. */
export const ModuleRefusal = z.object({
  error: z.object({
    code: z.enum(["login", "permission", "csrf", "maintenance", "protocol", "too_large", "invalid"]),
    message: z.string(),
  }),
})

const Id = z.int().min(0)

const FieldModel = z.object({
  /** Drupal's field type, such as `text_with_summary`. */
  type: z.string(),
  /** -1 for any number. */
  cardinality: z.int(),
  translatable: z.boolean(),
  /** False for what Drupal or the module sets: keys, revision data, a paragraph's parent, most computed fields. */
  writable: z.boolean(),
  /** The data type of each property that is stored, such as `string` or `timestamp`. The main property is first. */
  properties: z.record(z.string(), z.string()),
  /** The names of the properties that Drupal works out from those, such as `processed`. */
  computed: z.array(z.string()),
  /** The entity type that a reference field points at. */
  targetType: z.string().nullable(),
  /** A date field that holds no time. */
  dateOnly: z.boolean(),
})
export type FieldModel = z.infer<typeof FieldModel>

const BundleModel = z.object({
  /** Null where the bundle has no workflow. */
  moderationStates: z.array(z.string()).nullable(),
  fields: z.record(z.string(), FieldModel),
})
export type BundleModel = z.infer<typeof BundleModel>

const EntityTypeModel = z.object({
  /** False for users, for types that the module's settings do not allow, and for those without UUIDs or integer IDs. */
  writable: z.boolean(),
  translatable: z.boolean(),
  bundleKey: z.string().nullable(),
  ownerKey: z.string().nullable(),
  /** The path of an entity's page below the site's address, such as `/node/{id}`. */
  path: z.string().nullable(),
  bundles: z.record(z.string(), BundleModel),
})
export type EntityTypeModel = z.infer<typeof EntityTypeModel>

/** The answer of `site`. */
export const DestinationSite = z.object({
  protocol: z.int(),
  drupal: z.string(),
  /** The account that Ferry is logged in as. */
  account: z.object({ id: Id, name: z.string() }),
  /** URL prefixes by language code, "" where there is none. `und` and `zxx` are not listed. */
  languages: z.record(z.string(), z.string()),
  defaultLangcode: z.string(),
  /** Whether the account may use each text format. */
  formats: z.record(z.string(), z.boolean()),
  imageStyles: z.array(z.string()),
  /** The URL of `public://`, with a trailing slash. From the host's root, or absolute where another host serves it. */
  publicFilesUrl: z.string(),
  /** The schemes that files can be saved under, such as `public` and `private`. */
  schemes: z.array(z.string()),
  /** Content entity types. */
  entityTypes: z.record(z.string(), EntityTypeModel),
  configTypes: z.array(z.string()),
  /** `requestBytes` and `chunkBytes` already fit PHP's own limits. */
  limits: z.object({
    requestBytes: z.int().positive(),
    chunkBytes: z.int().positive(),
    fileBytes: z.int().positive(),
    /** In one request. */
    saves: z.int().positive(),
    lookups: z.int().positive(),
    /** In one entity. */
    parts: z.int().positive(),
  }),
  /** How a push could harm the site as it is set up, each with its remedy. An older module sends none. */
  warnings: z.array(z.string()).optional(),
})
export type DestinationSite = z.infer<typeof DestinationSite>

export interface Alias {
  readonly alias: string
  readonly langcode: string
}

export type Question =
  /** With no `entityType`, every content type but users is searched. `aliases` are those that it would like. */
  | {
      readonly kind: "entity"
      readonly uuid: string
      readonly entityType: string | null
      readonly aliases?: ReadonlyArray<Alias>
      readonly withFingerprint?: boolean
    }
  /** By UUID, then by name. */
  | { readonly kind: "user"; readonly uuid: string | null; readonly name: string | null }
  | { readonly kind: "config"; readonly entityType: string; readonly id: string }

export interface LookupRequest {
  readonly questions: ReadonlyArray<Question>
}

/** What the module noted when it last saved an entity, or found it equal to what it was sent. */
const WriteRecord = z.object({
  /** Null after a save that fell short of what was sent, such as a draft or one whose alias was taken. */
  digest: z.string().nullable(),
  /** What Ferry wrote, in the entity or its parts, has changed since, or the entity has a pending revision. */
  edited: z.boolean(),
  /** It is a draft that a push left unfinished. */
  draft: z.boolean(),
  /** Ferry has saved it, and not merely found it equal. */
  written: z.boolean(),
  /** Unpublishing it would change something: it has a status, and a translation that Ferry wrote is published. */
  published: z.boolean(),
  /** The languages that Ferry sent, the default one first. An older module gives neither list. */
  langcodes: z.array(z.string()).optional(),
  publishedLangcodes: z.array(z.string()).optional(),
  /** The `lacks` of the save, if it had that member. */
  lacks: z.array(z.string()).optional(),
})

export const Finding = z.object({
  /** Null where the destination has no such thing. 0 for configuration that it has. */
  id: Id.nullable(),
  entityType: z.string().nullable(),
  /** Null if Ferry has never written it. */
  record: WriteRecord.nullable(),
  /** For a file entity. `sha256` is that of the body which Ferry wrote, if it is still there. */
  file: z.object({ uri: z.string(), sha256: z.string().nullable() }).nullable(),
  /** Those of the question's aliases that the destination has given to another page. */
  takenAliases: z.array(z.string()),
  /** Whether any translation is published. Null for a type with no status. An older module does not say. */
  published: z.boolean().nullable().optional(),
  /** Given if the question asks for it. It is the fingerprint that a conflict would have now. */
  fingerprint: z.string().optional(),
})
export type Finding = z.infer<typeof Finding>

/** Answers the first questions, in order: at least one, and as many as its time allowed. */
export const LookupAnswer = z.object({ findings: z.array(Finding).min(1) })

/**
 * `upload` takes raw bytes, with `sha256`, `size` and `offset` in the query. It answers how many bytes it has from the
 * start, so an empty request asks where to go on. A body that is whole and has another hash is dropped, and `invalid`.
 */
export const UploadAnswer = z.object({ received: z.int().min(0) })

/**
 * A field's items, each with its stored properties as the entity API takes them. An item `{ part: UUID }` points at
 * one of the entity's `parts`. Other `target_id`s are the destination's own, and the module adds any revision ID.
 */
export type FieldValues = Readonly<Record<string, ReadonlyArray<JsonObject>>>

export interface EntityValues {
  readonly entityType: string
  readonly bundle: string
  readonly uuid: string
  /** The first is the default one of a new entity, and alone has the untranslatable fields. Other fields are kept. */
  readonly translations: ReadonlyArray<{ readonly langcode: string; readonly fields: FieldValues }>
}

/** One entity with its paragraphs. It is checked and saved in one transaction, or not at all. */
export interface EntitySave extends EntityValues {
  /** Each comes before the part that holds it. */
  readonly parts: ReadonlyArray<EntityValues>
  /** Ferry's hash of all that it sends for this entity. The module only keeps and compares it. */
  readonly digest: string
  /** Only asks for an ID. A new entity is saved hidden from visitors; one that exists is left as it is. */
  readonly draft: boolean
  /** Saves in spite of a conflict. */
  readonly overwrite: boolean
  /** Limits `overwrite` to a conflict with this fingerprint. */
  readonly seen?: string
  /** Translations that Ferry wrote and now leaves out, which are to be unpublished. */
  readonly unpublish?: ReadonlyArray<string>
  /** The UUIDs of failed dependencies and of files with no body. The module only keeps them in its record. */
  readonly lacks?: ReadonlyArray<string>
  /** A translation that Ferry wrote and now leaves out is removed if its language is here. Null stands for all. */
  readonly languages: ReadonlyArray<string> | null
  /** Each destination ID that the values hold. If one is not that entity's any more, the save fails as `stale`. */
  readonly targets: ReadonlyArray<{ readonly entityType: string; readonly id: number; readonly uuid: string }>
  /** A file's body: in `base64`, or else uploaded before or there already. Null where Ferry has none. */
  readonly body: { readonly sha256: string; readonly size: number; readonly base64?: string } | null
}

export interface SaveRequest {
  /** The push's ID, for the revision's log message. */
  readonly push: string
  /** The name of the push's undo log, by default its ID. Two stores may give their pushes the same ID. */
  readonly undoLog?: string
  /** A violation fails its entity, and is no mere warning. */
  readonly strict: boolean
  /** Answers as it would, and writes nothing. It needs no bodies, and an entity that it would create has the ID 0. */
  readonly dryRun: boolean
  readonly entities: ReadonlyArray<EntitySave>
}

const SavedChange = z.enum(["created", "updated", "unchanged"])

export const Difference = z.object({
  /** The entity or one of its parts. */
  uuid: z.string(),
  langcode: z.string(),
  field: z.string(),
  /** The field's items as JSON text, cut to 2,000 characters. Null where that side lacks the translation or part. */
  destination: z.string().nullable(),
  incoming: z.string().nullable(),
})
export type Difference = z.infer<typeof Difference>

export const SaveResult = z.discriminatedUnion("status", [
  z.object({
    status: z.literal("saved"),
    uuid: z.string(),
    id: Id,
    /** A repeat within one push gives the first answer again. Completing a draft is `created`. */
    change: SavedChange,
    /** Where a file is, which differs from the URI asked for if that holds another file of the destination's. */
    fileUri: z.string().nullable(),
    parts: z.array(z.object({ uuid: z.string(), id: Id, change: SavedChange })),
    warnings: z.array(z.string()),
  }),
  z.object({
    status: z.literal("conflict"),
    uuid: z.string(),
    id: Id,
    /** Edited since Ferry wrote it, has a pending revision, or was never written by Ferry. */
    reason: z.enum(["edited", "pending", "foreign"]),
    /** A hash of the destination's values, which changes with each further edit there. */
    fingerprint: z.string(),
    /** The first 100. */
    differences: z.array(Difference),
  }),
  z.object({
    status: z.literal("failed"),
    uuid: z.string(),
    /** `busy`: a lock or a deadlock, so send it again. `needs_body`: upload the body, then send it again. */
    code: z.enum(["busy", "needs_body", "stale", "refused", "invalid", "error"]),
    message: z.string(),
  }),
])
export type SaveResult = z.infer<typeof SaveResult>

/** Answers for the first entities, in order: at least one, and as many as its time allowed. */
export const SaveAnswer = z.object({ results: z.array(SaveResult).min(1) })

/** Takes away what Ferry wrote. The entities are dealt with in the order given. */
export interface RemoveRequest {
  readonly push: string
  readonly undoLog?: string
  readonly mode: "unpublish" | "delete"
  readonly dryRun: boolean
  /** Removes in spite of a conflict, but never what Ferry did not write. */
  readonly overwrite: boolean
  readonly entities: ReadonlyArray<{
    readonly entityType: string
    readonly uuid: string
    /** Limits `overwrite` to a conflict with this fingerprint. */
    readonly seen?: string
    /** It stays as `in_use` while any content refers to it. For an unpublishing, only published content counts. */
    readonly unlessUsed?: boolean
  }>
}

export const RemoveResult = z.discriminatedUnion("status", [
  /** A repeat within one push gives `removed` again. */
  z.object({ status: z.literal("removed"), uuid: z.string() }),
  /** It is not there, is not Ferry's, or cannot be unpublished any further. */
  z.object({ status: z.literal("unchanged"), uuid: z.string() }),
  z.object({
    status: z.literal("conflict"),
    uuid: z.string(),
    reason: z.enum(["edited", "pending"]),
    fingerprint: z.string(),
  }),
  /** `in_use`: removing it would take something along or break it, such as a child term or a page that shows it. */
  z.object({
    status: z.literal("failed"),
    uuid: z.string(),
    code: z.enum(["busy", "in_use", "refused", "error"]),
    message: z.string(),
  }),
])
export type RemoveResult = z.infer<typeof RemoveResult>

/** Answers for the first entities, in order: at least one, and as many as its time allowed. */
export const RemoveAnswer = z.object({ results: z.array(RemoveResult).min(1) })
