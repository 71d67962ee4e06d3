import * as Effect from "effect/Effect"
import * as z from "zod"
import { checked } from "#database/checked"
import type { DbReturn } from "#database/sql"
import { languageContexts } from "#processors/language-contexts"
import type { ProcessorContext } from "#processors/types"
import { UsageError } from "#protocol/errors"
import { suggestion } from "#protocol/nearest"
import { Langcode, RemoteName } from "#protocol/remote"
import type { Site } from "#protocol/site"
import { allRemotes, type StoredRemote } from "#remotes/registry"
import type { PathOf } from "#store/iterate/rows"
import { siteOf } from "#store/names/source-ids"
import { resolveLangcode } from "#store/names/typed-types"
import { contextOf } from "#store/usage/rules"
import { type FileWriter, fileWriter } from "./file-writer.ts"

export interface ResolveOptions {
  /** What has no translation into it comes in the site's default language, or else in its own. */
  readonly lang?: string | undefined
  /** How many references deep entities are nested: 0 to 10, by default 2. An entity's parts do not count. */
  readonly depth?: number | undefined
  /** What the URLs of pages start with, such as `https://example.com` or `/docs`. By default nothing. */
  readonly baseUrl?: string | undefined
  /** What the URLs of files start with. By default `/files` below `baseUrl`. */
  readonly filesUrl?: string | undefined
  /** The folder that is served at `filesUrl`. Each file is written there before its URL is handed over. */
  readonly copyFilesTo?: string | undefined
  /** Includes unpublished content and disabled menu links. */
  readonly unpublished?: boolean | undefined
  /** Includes private files, the fields of user accounts, revision logs and commenters' addresses. */
  readonly private?: boolean | undefined
  /** Only this remote's pages or menu. */
  readonly remote?: string | undefined
}

const Base = z
  .string()
  .max(2000)
  .refine(
    (url) => /^(?:https?:\/\/[^/@]+(?=\/|$)|(?!\/\/))(?:\/.*)?$/.test(url) && !/[\s?#\\"'<>]/.test(url),
    "must be a URL such as https://example.com or a path such as /docs, with no query",
  )
  .transform((url) => url.replace(/\/+$/, ""))

const Options = z.strictObject({
  lang: Langcode.optional(),
  depth: z.int().min(0).max(10).default(2),
  baseUrl: Base.default(""),
  filesUrl: Base.optional(),
  copyFilesTo: z.string().min(1).optional(),
  unpublished: z.boolean().default(false),
  private: z.boolean().default(false),
  remote: RemoteName.optional(),
})

export interface Source {
  readonly remote: StoredRemote
  readonly site: Site
  readonly contextIn: (langcode: string) => ProcessorContext
}

/** The checked options of one call, with the sites that the content came from. */
export interface Delivery extends z.infer<typeof Options> {
  readonly filesUrl: string
  /** By remote ID. */
  readonly sources: ReadonlyMap<number, Source>
  readonly writeFiles: FileWriter
}

export const openDelivery = Effect.fnUntraced(function* (
  given: ResolveOptions,
  pathOf: PathOf,
  nameOf: (field: string) => string = String,
): DbReturn<Delivery, UsageError> {
  const options = yield* checked(Options, given, nameOf)
  const remotes = yield* allRemotes
  const names = remotes.map(({ name }) => name)
  if (options.remote !== undefined && !names.includes(options.remote)) {
    const message = `${nameOf("remote")}: there is no remote "${options.remote}".${suggestion(options.remote, names)}`
    return yield* new UsageError({ field: "remote", message })
  }
  const sourceOf = (remote: StoredRemote, site = siteOf(remote)): [number, Source] => [
    remote.id,
    { remote, site, contextIn: languageContexts(contextOf(remote, site)) },
  ]
  return {
    ...options,
    lang: options.lang && (yield* resolveLangcode(options.lang, "lang", nameOf)),
    filesUrl: options.filesUrl ?? `${options.baseUrl}/files`,
    sources: new Map(remotes.map((remote) => sourceOf(remote))),
    writeFiles: options.copyFilesTo === undefined ? () => Effect.void : fileWriter(options.copyFilesTo, pathOf),
  }
})
