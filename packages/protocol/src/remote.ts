import * as z from "zod"

export const RemoteName = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,99}$/, "must be a name of up to 100 letters, digits, dots, dashes and underscores")

/** Where a secret is read when it is needed. The secret itself is never stored or sent. */
export const SecretRef = z.union(
  [
    z.strictObject({ env: z.string().regex(/^[A-Za-z_]\w{0,199}$/, "must be the name of an environment variable") }),
    z.strictObject({ file: z.string().min(1).max(1000) }),
  ],
  { error: ({ input }) => (input === undefined ? "is needed" : "give one of the two") },
)
export type SecretRef = z.infer<typeof SecretRef>

const user = z.string().min(1).max(254)
const HeaderName = z.string().regex(/^[\w-]{1,100}$/, "must be the name of a header")
const oauth = {
  /** Below the remote's address. */
  tokenPath: z
    .string()
    .regex(/^\/(?!\/)\S{0,199}$/, "must be a path on the remote")
    .default("/oauth/token"),
  clientId: z.string().min(1).max(254),
  scope: z.string().max(1000).optional(),
}

const logins = [
  z.strictObject({ kind: z.literal("basic"), user, password: SecretRef }),
  z.strictObject({ kind: z.literal("bearer"), token: SecretRef }),
  z.strictObject({
    kind: z.literal("header"),
    header: HeaderName,
    token: SecretRef,
  }),
  z.strictObject({ kind: z.literal("cookie"), user, password: SecretRef }),
  z.strictObject({ kind: z.literal("oauth-client"), ...oauth, clientSecret: SecretRef }),
  z.strictObject({
    kind: z.literal("oauth-password"),
    ...oauth,
    clientSecret: SecretRef.optional(),
    user,
    password: SecretRef,
  }),
] as const

export const Auth = z.discriminatedUnion("kind", logins, {
  error: `must be one of ${logins.map(({ shape }) => shape.kind.value).join(", ")}`,
})
export type Auth = z.infer<typeof Auth>

/** What a web server or CDN in front of Drupal demands of every request: a Basic password, headers, or both. */
export const GateSettings = z.strictObject({
  user: user.regex(/^[^:]+$/, "must have no colon").optional(),
  password: SecretRef.optional(),
  /** By lower-case name. */
  headers: z.record(HeaderName, SecretRef).optional(),
})
export type GateSettings = z.infer<typeof GateSettings>

/** The address in a language that is given with its own domain, in the form of `Remote.url`. Null for any other. */
export function languageUrl(language: string): string | null {
  const url = URL.parse(/=(https?:\/\/.*)/.exec(language)?.[1] ?? "")
  return url && url.origin + url.pathname.replace(/\/+$/, "")
}

/** `ES` as `es`, and `pt_BR` as `pt-BR`. A site's own code may have capitals after its dash, so those stay. */
const withPlainCode = (language: string): string =>
  language
    .trim()
    .replace(/^[^=]*/, (code) => (/^[a-z]*[A-Z]/.test(code) ? code.toLowerCase() : code).replaceAll("_", "-"))

/** The one of `codes` that differs from this code in case at most. */
export const matchingCode = (code: string, codes: ReadonlyArray<string>): string | undefined =>
  codes.includes(code) ? code : codes.find((one) => one.toLowerCase() === code.toLowerCase())

/** `de`, `de=deutsch` where the URL prefix differs from the code, or `de=https://example.de` where it has a domain. */
export const Language = z
  .string()
  .overwrite(withPlainCode)
  .regex(/^[a-zA-Z]{2,3}(-[a-zA-Z0-9]{1,8}){0,3}(=([\w-]{1,64}|https?:\/\/[^\s/\\@?#=][^\s\\@?#=]{0,1000}))?$/, {
    error: "must be a language code such as de, or de=deutsch, or de=https://example.de",
    abort: true,
  })
  .refine((language) => !language.includes("/") || languageUrl(language) !== null, "must give a valid address")

export const Langcode = z
  .string()
  .overwrite(withPlainCode)
  .regex(/^[a-zA-Z]{2,3}(-[a-zA-Z0-9]{1,8}){0,3}$/, "must be a language code such as de")

/** An entity type (`media`) or a resource type (`node--article`). */
export const TypeName = z.string().regex(/^\w[\w-]{0,199}$/, "must be a type such as node--article or media")

/** A type as a person writes it. `typesMeant` reads it. */
export const TypedType = z.string().regex(/^\w[\w :./-]{0,199}$/, "must be a type such as node--article or media")

/** A kind of reference (`link`), an entity type or a resource type. */
export const FollowRule = z.string().regex(/^\w[\w-]{0,199}$/, "must be a kind of reference or a type")

export const Policy = z.enum(["update", "create-only", "skip"])
export type Policy = z.infer<typeof Policy>

const Host = z.string().regex(/^([a-z0-9_.-]{1,253}|\[[0-9a-f:]+\])(:\d{1,5})?$/, "must be a lower-case host name")

const FieldPath = z
  .string()
  .regex(/^\w[\w-]{0,199}\.[\w-]{1,200}$/, "must be a type and a field, such as node--article.field_tags")
const pairs = (from: z.ZodString, to: RegExp, example: string): z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodString>> =>
  z.record(from, z.string().regex(to, `must pair two names, as in ${example}`)).optional()

export const RemoteSettings = z.strictObject({
  auth: Auth.optional(),
  gate: GateSettings.optional(),
  languages: z.array(Language).max(200).default([]),
  apiPrefix: z
    .string()
    .regex(/^(\/[\w.-]+){1,8}$/, "must be a path such as /api")
    .optional(),
  /** Further hosts on which a link is a link to this site. */
  hosts: z.array(Host).max(100).default([]),
  /** Hosts that serve this site's files, such as a CDN. They get no credentials. */
  fileHosts: z.array(Host).max(100).default([]),
  /** `entity_type--bundle` by public name, for renamed types that the site does not explain. */
  typeNames: z
    .record(
      TypeName,
      z.string().regex(/^\w+--\w+$/, "must pair a public name with a type, as in articles=node--article"),
    )
    .default({}),
  /** The most requests at once, across all processes. */
  concurrency: z.int().min(1).max(64).default(4),
  timeoutSeconds: z.number().positive().max(3600).default(120),
  retries: z.int().min(0).max(100).default(8),
  policy: Policy.default("update"),
  follow: z.array(FollowRule).max(200).default([]),
  noFollow: z.array(FollowRule).max(200).default([]),
  /** Names of processors that are switched off for this remote. */
  disabledProcessors: z.array(z.string().max(100)).max(100).default([]),
  /** Revisions kept of each entity, the current one included. All, when unset. */
  keepRevisions: z.int().min(1).max(1_000_000).optional(),
  // The rest is for a destination. Types and fields are named as the store has them.
  mapTypes: pairs(TypeName, /^\w{1,64}--\w{1,64}$/, "node--article=node--post"),
  mapFields: pairs(FieldPath, /^\w{1,64}$/, "node--article.field_tags=field_topics"),
  mapFormats: pairs(z.string().regex(/^\w{1,255}$/), /^\w{1,255}$/, "full_html=basic_html"),
  skipTypes: z.array(TypeName).max(1000).optional(),
  skipFields: z.array(FieldPath).max(1000).optional(),
  /** The account that stands in for an author whom the destination lacks. Ferry's own, when unset. */
  author: user.optional(),
  /** What a push with `prune` does to what the store has removed. It unpublishes, when unset. */
  onPrune: z.enum(["unpublish", "delete"]).optional(),
})
export type RemoteSettings = z.infer<typeof RemoteSettings>

export interface Remote {
  readonly name: string
  /** With its base path, without a trailing slash, credentials, query or fragment. */
  readonly url: string
  readonly settings: RemoteSettings
}
