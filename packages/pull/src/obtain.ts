import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"
import type { SourceError } from "#drupal/http/transport"
import type { Detail, Wanted } from "#drupal/read/source"
import { entityTypeOf } from "#protocol/site"
import type { Seen } from "#store/content/model"
import type { PullContext, PullTurn } from "./context.ts"
import { type Document, documentOf, type LedgerDocuments, namesOf, partsOf } from "./documents.ts"
import type { FetchBatcher } from "./fetch-batcher.ts"
import { pullLanguages } from "./languages.ts"
import type { Name } from "./sql/names.ts"

export interface Fetched {
  readonly uuid: string
  readonly language: string
  readonly document: Document
}

export interface Obtained {
  /** By language. None is `changed`, and each `unchanged` one has its stored copy. */
  readonly documents: Map<string, Document>
  /** What is not in the ledger yet: this entity's documents and its paragraphs'. */
  readonly fetched: Array<Fetched>
  readonly names: Array<Name>
  readonly seen: Seen
  type: string | null
  fetchedAt: number | null
}

const isThere = ({ outcome }: Document): boolean => outcome === "found" || outcome === "unchanged"

/** The entity's document in each of the pull's languages: from the ledger where one came before, else from the source. */
export type Obtain = (turn: PullTurn) => Db<Obtained, SourceError>

export function makeObtainer(
  { pull, remote, site }: PullContext,
  ledgerDocuments: LedgerDocuments["read"],
  fetch: FetchBatcher,
): Obtain {
  const allLanguages = pullLanguages(remote, pull.options, site)

  /** Asks the source for `wanted`, which is this entity or its host, and gives this entity's document. */
  const ask = (
    turn: PullTurn,
    into: Obtained,
    wanted: Wanted,
    language: string,
    detail: Detail,
  ): Effect.Effect<Document | undefined, SourceError> =>
    Effect.map(fetch({ actor: turn.actor.id, wanted, language, detail }), (outcome) => {
      const isOwn = wanted.uuid === turn.actor.uuid
      const own = isOwn ? [[wanted.uuid, documentOf(outcome, language, into.seen)] as const] : []
      const documents = [...own, ...partsOf(outcome, language)].filter(([, { outcome }]) => outcome !== "changed")
      for (const [uuid, document] of documents) into.fetched.push({ uuid, language, document })
      if (isOwn && outcome.outcome === "found") into.names.push(...namesOf(outcome))
      if (isOwn) into.type = outcome.type ?? into.type
      into.fetchedAt = Date.now()
      return documents.find(([uuid]) => uuid === turn.actor.uuid)?.[1]
    })

  const inLanguage = Effect.fnUntraced(function* (
    turn: PullTurn,
    into: Obtained,
    language: string,
    given: Document | undefined,
  ): Effect.fn.Return<Document, SourceError> {
    const { actor } = turn
    const stamp = into.seen[language]?.stamp
    if (given?.outcome === "unchanged" ? given.stamp === stamp : given && given.outcome !== "changed")
      return given as Document

    const wanted = { uuid: actor.uuid, type: into.type, ...(actor.holder ? { holder: actor.holder } : {}) }
    const mayBeUnchanged = !given && stamp && actor.round === 0 && actor.role !== "part" && !pull.options.force
    // A paragraph that an interrupted pull left behind its host is read through that host, which pins its revision.
    const host = given?.outcome === "unchanged" ? given.host : undefined
    const cheaply = host
      ? yield* ask(turn, into, host, language, "full")
      : mayBeUnchanged || actor.role === "suspect"
        ? yield* ask(turn, into, wanted, language, "stamps")
        : undefined
    return (
      cheaply ??
      (yield* ask(turn, into, wanted, language, "full")) ?? {
        outcome: "failed",
        reason: "The source gave no document",
      }
    )
  })

  return (turn) =>
    Effect.gen(function* () {
      const { actor } = turn
      const given = yield* ledgerDocuments(turn)
      const seen = actor.stored?.remoteId === remote.id ? (JSON.parse(actor.stored.seen) as Seen) : {}
      const into: Obtained = { documents: new Map(), fetched: [], names: [], seen, type: actor.type, fetchedAt: null }
      // A paragraph exists in the languages in which its host brought it.
      const languages = actor.role === "part" && given.size > 0 ? [...given.keys()].sort() : allLanguages
      for (const language of languages) {
        const document = yield* inLanguage(turn, into, language, given.get(language))
        into.documents.set(language, document)
        const isFile = into.type !== null && entityTypeOf(site, into.type) === "file"
        if (isFile || actor.role === "label" || (!isThere(document) && document.outcome !== "forbidden")) break
      }
      // A hidden translation must not pass for a hidden entity.
      if (seen[""] && !into.documents.has("") && actor.role !== "part" && ![...into.documents.values()].some(isThere))
        into.documents.set("", yield* inLanguage(turn, into, "", given.get("")))
      return into
    })
}
