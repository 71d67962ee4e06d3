import * as Effect from "effect/Effect"
import type { Detail, Wanted } from "#drupal/read/source"
import type { SourceError } from "#drupal/http/transport"
import { entityTypeOf } from "#protocol/site"
import type { Seen } from "#store/content/model"
import { readDocuments } from "./sql/documents.ts"
import type { Name } from "./sql/names.ts"
import { type Db, retryOnOutage } from "#database/sql"
import { type Document, documentOf, leastRank, namesOf, partsOf, readDocument } from "./documents.ts"
import { makeRoom, type Turn } from "#runtime/turn"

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

const ledgerDocuments = (turn: Turn): Db<ReadonlyMap<string, Document>> =>
  Effect.gen(function* () {
    const { job, actor } = turn
    let rows = yield* job.documents(actor.uuid)
    if (rows.some(({ body }) => body === null))
      rows = yield* Effect.andThen(
        makeRoom(turn),
        retryOnOutage(readDocuments(job.pull.id, [actor.uuid], Number.MAX_SAFE_INTEGER)),
      )
    const current = rows.filter(({ rank }) => rank >= leastRank(actor.round))
    return new Map(current.map(({ language, body }) => [language, readDocument(body ?? "")]))
  })

/** Asks the source for `wanted`, which is this entity or its host, and gives this entity's document. */
const ask = (
  turn: Turn,
  into: Obtained,
  wanted: Wanted,
  language: string,
  detail: Detail,
): Effect.Effect<Document | undefined, SourceError> =>
  Effect.map(turn.job.fetch({ actor: turn.actor.id, wanted, language, detail }), (outcome) => {
    const isOwn = wanted.uuid === turn.actor.uuid
    const own = isOwn ? [[wanted.uuid, documentOf(outcome, language, into.seen)] as const] : []
    const documents = [...own, ...partsOf(outcome, language)].filter(([, { outcome }]) => outcome !== "changed")
    for (const [uuid, document] of documents) into.fetched.push({ uuid, language, document })
    if (isOwn && outcome.outcome === "found") into.names.push(...namesOf(outcome))
    if (isOwn) into.type = outcome.type ?? into.type
    into.fetchedAt = Date.now()
    return documents.find(([uuid]) => uuid === turn.actor.uuid)?.[1]
  })

const inLanguage = (
  turn: Turn,
  into: Obtained,
  language: string,
  given: Document | undefined,
): Effect.Effect<Document, SourceError> =>
  Effect.gen(function* () {
    const { job, actor } = turn
    const stamp = into.seen[language]?.stamp
    if (given?.outcome === "unchanged" ? given.stamp === stamp : given && given.outcome !== "changed")
      return given as Document

    const wanted = { uuid: actor.uuid, type: into.type, ...(actor.holder ? { holder: actor.holder } : {}) }
    const mayBeUnchanged = !given && stamp && actor.round === 0 && actor.role !== "part" && !job.pull.options.force
    // A paragraph that an interrupted pull left behind its host is read through that host, which pins its revision.
    const host = given?.outcome === "unchanged" ? given.host : undefined
    const cheaply = host
      ? yield* ask(turn, into, host, language, "full")
      : mayBeUnchanged || actor.role === "suspect"
        ? yield* ask(turn, into, wanted, language, "stamps")
        : undefined
    return (
      cheaply ??
      (yield* ask(turn, into, wanted, language, "full")) ?? { outcome: "failed", reason: "The source gave no document" }
    )
  })

const isThere = ({ outcome }: Document): boolean => outcome === "found" || outcome === "unchanged"

/** The entity's document in each of the pull's languages: from the ledger where one came before, else from the source. */
export const obtain = (turn: Turn): Db<Obtained, SourceError> =>
  Effect.gen(function* () {
    const { job, actor } = turn
    const given = yield* ledgerDocuments(turn)
    const seen = actor.stored?.remoteId === job.remote.id ? (JSON.parse(actor.stored.seen) as Seen) : {}
    const into: Obtained = { documents: new Map(), fetched: [], names: [], seen, type: actor.type, fetchedAt: null }
    // A paragraph exists in the languages in which its host brought it.
    const languages = actor.role === "part" && given.size > 0 ? [...given.keys()].sort() : job.languages
    for (const language of languages) {
      const document = yield* inLanguage(turn, into, language, given.get(language))
      into.documents.set(language, document)
      const isFile = into.type !== null && entityTypeOf(job.site, into.type) === "file"
      if (isFile || actor.role === "label" || (!isThere(document) && document.outcome !== "forbidden")) break
    }
    // A hidden translation must not pass for a hidden entity.
    if (seen[""] && !into.documents.has("") && actor.role !== "part" && ![...into.documents.values()].some(isThere))
      into.documents.set("", yield* inLanguage(turn, into, "", given.get("")))
    return into
  })
