import type * as Effect from "effect/Effect"
import type { UsageError } from "#protocol/errors"
import type { JsonObject } from "#protocol/json"
import type { Locator } from "#protocol/locator"
import type { Resource } from "#protocol/resource"
import type { SourceError } from "../http/transport.ts"

/** `full` reads documents. `stamps` reads only enough to tell whether a document changed. */
export type Detail = "full" | "stamps"

export interface Named {
  readonly uuid: string
  readonly type: string
}

/** What any answer, full or sparse, says of an entity in one language. */
export interface EntityHeader extends Named {
  readonly langcode: string
  readonly label: string | null
  /** Its number, alias and file URI, as far as it has them. */
  readonly locators: ReadonlyArray<Locator>
  /**
   * A short hash that is the same at both details while the entity and its paragraphs are unchanged. Null where no
   * stamp can be trusted: the entity has no `changed`, was changed in the second it was read, or has a `missing`
   * target or a refused part that could come back unseen.
   */
  readonly stamp: string | null
  /** The source's `changed` in Unix seconds, and its revision number. */
  readonly changed: number | null
  readonly sourceRevision: number | null
  /** The source's clock (its `Date` header) at the answer, in Unix seconds. */
  readonly seenAt: number | null
}

export interface Found extends EntityHeader {
  readonly outcome: "found"
  /** Null at the detail `stamps`. */
  readonly resource: Resource | null
  /** Every paragraph below it, at any depth, in the revision that its host pins. Their own `parts` are empty. */
  readonly parts: ReadonlyArray<Outcome>
  readonly warning?: string
}

export interface Absent {
  /** `config`: the UUID is a configuration entity's. `failed`: it could not be read, or is past a limit. */
  readonly outcome: "missing" | "forbidden" | "failed" | "config"
  readonly uuid: string
  readonly type: string | null
  readonly reason: string
}

export type Outcome = Found | Absent

/** A stretch of one collection in one language. Plain JSON: the ledger keeps it between pages. */
export interface Listing {
  readonly type: string
  readonly language: string
  readonly channel: string | null
  /** The reader's own notes on where the next page starts. */
  readonly cursor: JsonObject
}

export interface Page {
  /** May repeat entities of another page. Hidden ones come as `forbidden`. */
  readonly entities: ReadonlyArray<Outcome>
  /** What is left: nothing, the next page, or several stretches that can be read at once. */
  readonly rest: ReadonlyArray<Listing>
}

export interface Selection {
  readonly channels: ReadonlyArray<string>
  /** Resource types or entity types. */
  readonly types: ReadonlyArray<string>
  /** Language codes; "" is the default language. Types are listed in each; a channel in its own and in each but "". */
  readonly languages: ReadonlyArray<string>
}

export interface Wanted {
  readonly uuid: string
  /** A resource type, an entity type where the bundle is not known, or null where nothing is. */
  readonly type: string | null
  /** An entity whose relationship holds it: the cheap way to types that no filter finds. */
  readonly holder?: Named & { readonly field: string }
}

/**
 * `page`: the address is a page of the site but no entity's. `unknown`: nothing visible is there yet. `redirect`: the
 * absolute URL that the address leads on to. `failure`: why the site, which is up, could not say.
 */
export type Located = Named | "page" | "unknown" | { readonly redirect: string } | { readonly failure: string }

/** What the reader has found out about a remote that saves requests next time. Plain JSON, only ever a hint. */
export type LearnedIncludes = JsonObject

/** The most entities that Drupal serves in one page. */
export const PAGE_SIZE = 50

/** Reads one Drupal site, in as few requests as it allows. Safe to call concurrently. */
export interface Source {
  /** Fails on an unknown channel or type, naming those that exist. */
  readonly plan: (selection: Selection) => Effect.Effect<ReadonlyArray<Listing>, UsageError>
  /** Reads one page. Fails on a listing that makes no progress. */
  readonly list: (listing: Listing, detail: Detail) => Effect.Effect<Page, SourceError>
  /** The same listing from its start, narrowed to what changed at or after a source time; null if it cannot be. */
  readonly changedSince: (listing: Listing, unixSeconds: number) => Listing | null
  /**
   * Reads up to `PAGE_SIZE` entities of one `type`, with one outcome for each, in order. `missing` and `forbidden`
   * are confirmed by the entity's own route. One bad entity fails alone; the call fails only when the login does.
   * It may answer in full where `stamps` was asked.
   */
  readonly fetch: (
    wanted: ReadonlyArray<Wanted>,
    language: string,
    detail: Detail,
  ) => Effect.Effect<ReadonlyArray<Outcome>, SourceError>
  /** Finds the entities behind up to `PAGE_SIZE` locators, with one answer for each, in order. Reads no document. */
  readonly locate: (locators: ReadonlyArray<Locator>) => Effect.Effect<ReadonlyArray<Located>, SourceError>
  /** Fails where the remote has a login and the site no longer accepts it. */
  readonly confirmLogin: Effect.Effect<void, SourceError>
  readonly learnedIncludes: () => LearnedIncludes
}
