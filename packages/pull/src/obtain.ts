import * as Effect from "effect/Effect"
import type { Db, DbReturn } from "#database/sql"
import type { SourceError } from "#drupal/http/transport"
import type { Detail, Wanted } from "#drupal/read/source"
import { entityTypeOf } from "#protocol/site"
import type { Seen } from "#store/content/model"
import type { PullContext, PullTurn } from "./context.ts"
import { type Document, documentOf, ledgerDocuments, namesOf, partsOf } from "./documents.ts"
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
  /** The type that was asked for, where the store has an entity of another under this UUID and that was read. */
  passedOver?: string
}

const isThere = ({ outcome }: Document): boolean => outcome === "found" || outcome === "unchanged"

/** The entity's document in each of the pull's languages: from the ledger where one came before, else from the source. */
export type Obtain = (turn: PullTurn) => Db<Obtained, SourceError>

export function makeObtainer({ pull, remote, site, displaced }: PullContext, fetch: FetchBatcher): Obtain {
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
      const documents = [...own, ...partsOf(outcome, language, displaced)].filter(
        ([, { outcome }]) => outcome !== "changed",
      )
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

    const wanted = {
      uuid: actor.uuid,
      type: into.type,
      ...(actor.holder && !into.passedOver ? { holder: actor.holder } : {}),
    }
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

  const differ = (type: string | null, other: string): boolean =>
    type !== null && entityTypeOf(site, type) !== entityTypeOf(site, other)

  const obtainAs = Effect.fnUntraced(function* (
    turn: PullTurn,
    all: ReadonlyMap<string, Document>,
    start: Pick<Obtained, "type" | "seen" | "passedOver">,
  ): DbReturn<Obtained, SourceError> {
    const [{ actor }, { type, seen }] = [turn, start]
    // The ledger knows documents by UUID alone, which two entity types can share.
    const given = new Map([...all].filter(([, one]) => one.outcome !== "found" || !differ(type, one.resource.type)))
    const into: Obtained = { documents: new Map(), fetched: [], names: [], fetchedAt: null, ...start }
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

  return Effect.fnUntraced(function* (turn: PullTurn): DbReturn<Obtained, SourceError> {
    const { type, stored } = turn.actor
    const given = yield* ledgerDocuments(turn)
    const seen = stored?.remoteId === remote.id ? (JSON.parse(stored.seen) as Seen) : {}
    if (!stored || type === null || entityTypeOf(site, type) === stored.entityType)
      return yield* obtainAs(turn, given, { type, seen })
    // A stored entity keeps its UUID against one of another type, until its own source has deleted it.
    const storedType = Object.hasOwn(site.types, stored.type) ? stored.type : stored.entityType
    const held = yield* obtainAs(turn, given, { type: storedType, seen, passedOver: type })
    if ([...held.documents.values()].some(({ outcome }) => outcome !== "missing")) return held
    if (stored.remoteId === remote.id || !stored.isWhole) return yield* obtainAs(turn, given, { type, seen: {} })
    const reason = `The store has a ${stored.type} from another remote with the same UUID, so this ${type} is not stored`
    return { ...held, type, documents: new Map([["", { outcome: "failed", reason } as const]]) }
  })
}
