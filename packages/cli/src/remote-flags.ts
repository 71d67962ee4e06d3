import * as Options from "@effect/cli/Options"
import * as Effect from "effect/Effect"
import { checked } from "#database/checked"
import { check } from "#protocol/check"
import { UsageError } from "#protocol/errors"
import { Auth, RemoteSettings } from "#protocol/remote"
import { integer, repeatable, secret, text } from "./flags.ts"
import { type GateFlags, gateFlags, gateOf } from "./gate-flags.ts"
import { flagOf } from "./pull-flags.ts"

const login = Options.all({
  kind: text("auth", "KIND", "basic, bearer, header, cookie, oauth-client or oauth-password."),
  user: text("user", "NAME", "The user to log in as."),
  password: secret("password"),
  token: secret("token"),
  header: text("header", "NAME", "The header that carries the token."),
  clientId: text("client-id", "ID", "The OAuth2 client."),
  clientSecret: secret("client-secret"),
  scope: text("scope", "SCOPE", "The OAuth2 scope."),
  tokenPath: text("token-path", "PATH", "Where the site gives OAuth2 tokens. Default: /oauth/token."),
})

const plain = Options.all({
  languages: repeatable("lang", "CODE", "A language to pull always: de, de=deutsch or de=https://example.de."),
  apiPrefix: text("api-prefix", "PATH", "Where JSON:API is, if it was renamed."),
  hosts: repeatable("host", "HOST", "A further host on which a link is a link to this site."),
  fileHosts: repeatable("file-host", "HOST", "A host that serves this site's files, such as a CDN."),
  typeNames: repeatable("type-name", "PUBLIC=TYPE", "What a renamed type is, such as articles=node--article."),
  concurrency: integer("concurrency", "The most requests at once, across all processes. Default: 4."),
  timeoutSeconds: integer("timeout", "Seconds to wait for an answer. Default: 120."),
  retries: integer("retries", "How often to retry a passing fault. Default: 8."),
  policy: text("policy", "POLICY", "update (the default), create-only or skip."),
  follow: repeatable("follow", "RULE", "Always follow this kind of reference or type."),
  noFollow: repeatable("no-follow", "RULE", "Never follow this kind of reference or type."),
  disabledProcessors: repeatable("disable-processor", "NAME", "Switch a processor off."),
  keepRevisions: integer("keep-revisions", "Revisions to keep of each entity. Default: all."),
  mapTypes: repeatable("map-type", "TYPE=TYPE", "Push a type as another, such as node--article=node--post."),
  mapFields: repeatable(
    "map-field",
    "TYPE.FIELD=FIELD",
    "Push a field as another, such as node--article.field_tags=field_topics.",
  ),
  mapFormats: repeatable("map-format", "FORMAT=FORMAT", "Push a text format as another."),
  skipTypes: repeatable("skip-type", "TYPE", "Leave a type out of pushes."),
  skipFields: repeatable("skip-field", "TYPE.FIELD", "Leave a field out of pushes."),
  author: text("author", "NAME", "The account for authors whom the destination lacks. Default: Ferry's own."),
  onPrune: text("on-prune", "ACTION", "What ferry push --prune does: unpublish (the default) or delete."),
})

/** Settings whose flags give pairs, as in `a=b`. */
const PAIRED = ["typeNames", "mapTypes", "mapFields", "mapFormats"]

export interface RemoteFlags {
  readonly login: Readonly<Record<string, unknown>>
  readonly gate: GateFlags
  readonly plain: Readonly<Record<string, unknown>>
}

export const remoteFlags: Options.Options<RemoteFlags> = Options.all({ login, gate: gateFlags, plain })

const IRREGULAR: Readonly<Record<string, string>> = {
  kind: "--auth",
  languages: "--lang",
  timeoutSeconds: "--timeout",
  retries: "--retries",
  keepRevisions: "--keep-revisions",
  disabledProcessors: "--disable-processor",
  ...Object.fromEntries(
    ["password", "token", "clientSecret"].map((key) => [key, `${flagOf(key)}-env or ${flagOf(key)}-file`]),
  ),
}

const nameOf = (field: string): string => IRREGULAR[field.split(".")[0] ?? ""] ?? flagOf(field)

const given = (flags: Readonly<Record<string, unknown>>): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(flags).filter(([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0)),
  )

/** The settings `before`, less those named in `unset`, with the flags laid over them. Lists are added to. */
export const settingsOf = (
  flags: RemoteFlags,
  before: Partial<RemoteSettings> = {},
  unset: ReadonlyArray<string> = [],
): Effect.Effect<RemoteSettings, UsageError> =>
  Effect.gen(function* () {
    const keys = Object.keys(RemoteSettings.shape)
    const unknown = unset.find((name) => !keys.some((key) => nameOf(key) === `--${name}`))
    if (unknown !== undefined)
      return yield* new UsageError({
        message: `--unset: must be one of ${keys.map((key) => nameOf(key).slice(2)).join(", ")}`,
      })
    const settings: Record<string, unknown> = Object.fromEntries(
      Object.entries(before).filter(([key]) => !unset.includes(nameOf(key).slice(2))),
    )
    for (const [key, value] of Object.entries(given(flags.plain))) {
      if (!Array.isArray(value)) settings[key] = value
      else if (!PAIRED.includes(key)) settings[key] = [...new Set([settings[key] ?? [], value].flat())]
      else
        settings[key] = {
          ...(settings[key] as object | undefined),
          ...Object.fromEntries(value.map((pair: string) => pair.split("=").concat(""))),
        }
    }

    const login = given(flags.login)
    if (Object.keys(login).length > 0) {
      const auth = check(Auth, { ...("kind" in login ? {} : (settings.auth as object | undefined)), ...login }, nameOf)
      if (auth instanceof UsageError)
        return yield* new UsageError({
          message: auth.message
            .replace("is not a known field", "does not go with this --auth")
            .replace(/is needed$/, "is needed with this --auth"),
        })
      settings.auth = auth
    }
    const gate = gateOf(flags.gate, settings.gate as RemoteSettings["gate"], settings.auth as RemoteSettings["auth"])
    if (gate instanceof UsageError) return yield* gate
    if (gate !== undefined) settings.gate = gate
    return yield* checked(RemoteSettings, settings, nameOf)
  })
