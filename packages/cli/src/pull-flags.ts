import * as Options from "@effect/cli/Options"
import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import { messageOf, UsageError } from "#protocol/errors"
import { type PullRequest, readPullRequest } from "#protocol/pull"
import { checkSite, findDestination } from "./address.ts"
import { flag, integer, repeatable } from "./flags.ts"
import { readUuidList } from "./uuid-list.ts"

const flags = {
  all: flag("all", "Select all content: every type but users, submissions and configuration."),
  channels: repeatable("channel", "ID", "Select an Entity Share channel."),
  types: repeatable("type", "TYPE", "Select a bundle (article or node--article) or an entity type (media)."),
  uuids: repeatable("uuid", "UUID", "Select one entity, of any type."),
  entities: repeatable("entity", "NAME", "Select one entity by its URL, its alias, or a path such as node/5."),
  uuidFiles: repeatable("uuids-from", "FILE", "Select the UUIDs in a list or CSV file."),
  lang: repeatable(
    "lang",
    "CODE",
    "Add a language: de, de=deutsch for another URL prefix, de=https://example.de for a domain, or all.",
  ),
  depth: integer("depth", "Follow references this many steps at most. Paragraphs always come."),
  follow: repeatable("follow", "RULE", "Follow a kind of reference or a type, such as user."),
  noFollow: repeatable("no-follow", "RULE", "Do not follow a kind of reference (text_link) or a type (media)."),
  noFiles: flag("no-files", "Skip file bodies."),
  force: flag("force", "Fetch everything, changed or not."),
  dryRun: flag("dry-run", "List what would change, and change nothing."),
  prune: flag("prune", "Remove what the source has deleted or no longer shows."),
  forcePrune: flag("force-prune", "Prune even more than a quarter of the selection."),
  strict: flag("strict", "Exit with 3 on warnings too."),
  to: repeatable("to", "DESTINATION", "Then push what the pull met into this site: an address or a remote."),
  overwrite: flag("overwrite", "With --to: replace what was edited on the destination, in the selection alone."),
}

export type PullFlags = {
  readonly [K in keyof typeof flags]: (typeof flags)[K] extends Options.Options<infer A> ? A : never
}

export const pullFlags: Options.Options<PullFlags> = Options.all(flags)

/** `uuids.3` becomes `--uuid`, and `noFollow` becomes `--no-follow`. */
export const flagOf = (field: string): string =>
  `--${(field.split(".")[0] ?? "")
    .replace(/[A-Z]/g, (char) => `-${char.toLowerCase()}`)
    .replace(/ies$/, "y")
    .replace(/s$/, "")}`

const isPath = (text: string): boolean => /[/:]/.test(text)

/** The selectors that were given, with the UUIDs of any list files. A URL or path is taken after `--uuid` too. */
export const selectorsOf = (
  lists: Readonly<Record<string, ReadonlyArray<string>>> &
    Readonly<Record<"uuids" | "entities", ReadonlyArray<string>>>,
  uuidFiles: ReadonlyArray<string>,
): Effect.Effect<Record<string, ReadonlyArray<string>>, UsageError> =>
  Effect.forEach(uuidFiles, (file) =>
    Effect.tryPromise({
      try: () => readUuidList(file),
      catch: (error) => new UsageError({ field: "uuids", message: messageOf(error) }),
    }),
  ).pipe(
    Effect.map((read) =>
      Object.entries({
        ...lists,
        uuids: lists.uuids.filter((one) => !isPath(one)).concat(...read),
        entities: lists.entities.concat(lists.uuids.filter(isPath)),
      }),
    ),
    Effect.map((all) => Object.fromEntries(all.filter(([, list]) => list.length > 0))),
  )

/** The request that the flags make, checked. Its remote and its destinations are named later, by `namedRequest`. */
export const requestOf = (given: PullFlags, id?: string): Effect.Effect<PullRequest, UsageError> =>
  Effect.gen(function* () {
    const { all, uuidFiles, channels, types, uuids, entities, lang, to, overwrite, ...rest } = given
    const selectors = yield* selectorsOf({ channels, types, uuids, entities }, uuidFiles)
    yield* Effect.forEach(to, checkSite)
    const pushing = { ...(to.length > 0 && { to: "unnamed" }), ...(overwrite && { overwrite }) }
    const languages = lang.flatMap((codes) => codes.split(","))
    const request = readPullRequest(
      { remote: "unnamed", id, ...rest, ...(all && { all }), lang: languages, ...selectors, ...pushing },
      flagOf,
    )
    return request instanceof UsageError ? yield* request : request
  })

export const namedRequest = (request: PullRequest, remote: string, { to }: PullFlags): Db<PullRequest, UsageError> =>
  Effect.map(Effect.forEach(to, findDestination), (destinations) => ({
    ...request,
    remote,
    ...(to.length > 0 && { to: destinations.map(({ name }) => name) }),
  }))
