import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { type Batcher, makeBatcher } from "./batcher.ts"
import type { MessageSender } from "./message-sender.ts"
import type { ActorMessage } from "#protocol/messages"
import { readCopies, type StoredCopy } from "#store/content/read"
import { type Actor, loadActors, markParked } from "#ledger/actors"
import { type ReadDocument, readDocuments } from "#pull/sql/documents"
import { readDependents } from "#ledger/finish"
import { type Name, readNames } from "#pull/sql/names"
import { type Pause, type PauseContext, readStandings, recordPauses, type Standing } from "#ledger/pause"
import { type Db, isBadData, retryOnOutage } from "#database/sql"

/** Documents past this size are read one by one, by a few actors at a time, and never kept by a paused actor. */
export const LARGE_BYTES = 64_000

const BATCH_SIZE = 250
const DEPENDENTS_PER_PAGE = 2000

export type Report = Extract<ActorMessage, { kind: "report" }>

/** An actor's single reads and writes, merged with those of the pull's other actors. */
export interface LedgerDesk {
  readonly load: Batcher<number, Actor | undefined, SqlError>
  readonly documents: Batcher<string, ReadonlyArray<ReadDocument>, SqlError>
  readonly copies: Batcher<number, ReadonlyArray<StoredCopy>, SqlError>
  readonly names: Batcher<ReadonlyArray<string>, ReadonlyMap<string, Name>, SqlError>
  /** Starts new dependencies too. False where the actor is past this step. */
  readonly pause: Batcher<Pause, boolean, SqlError>
  readonly standings: Batcher<ReadonlyArray<string>, ReadonlyMap<string, Standing>, SqlError>
  readonly park: Batcher<number, void, SqlError>
  /** Sends a report to each paused dependent of an actor. */
  readonly report: Batcher<{ readonly from: number; readonly report: Report }, void, SqlError>
}

export const batched = <I, O>(
  run: (inputs: ReadonlyArray<I>) => Db<ReadonlyArray<O>>,
  bytes?: (input: I) => number,
): Effect.Effect<Batcher<I, O, SqlError>, never, SqlClient | Scope> =>
  makeBatcher({
    size: BATCH_SIZE,
    concurrency: 2,
    isolate: isBadData,
    run: (inputs) => retryOnOutage(run(inputs)),
    ...(bytes ? { bytes } : {}),
  })

function groupedBy<K, Row>(
  keys: ReadonlyArray<K>,
  keyOf: (row: Row) => K,
): (rows: ReadonlyArray<Row>) => Array<Array<Row>> {
  return (rows) => {
    const groups = new Map(keys.map((key) => [key, new Array<Row>()]))
    for (const row of rows) groups.get(keyOf(row))?.push(row)
    return keys.map((key) => groups.get(key) ?? [])
  }
}

/** Looks up the keys of all askers at once, and gives each the whole answer. */
const pooled = <A>(
  read: (keys: ReadonlyArray<string>) => Db<A>,
): Effect.Effect<Batcher<ReadonlyArray<string>, A, SqlError>, never, SqlClient | Scope> =>
  batched(
    (asks) => Effect.map(read([...new Set(asks.flat())]), (answer) => asks.map(() => answer)),
    (keys) => keys.length * 200,
  )

const sendReports = (
  reports: ReadonlyArray<{ readonly from: number; readonly report: Report }>,
  post: MessageSender,
): Db<ReadonlyArray<void>> =>
  Effect.gen(function* () {
    const letters = new Map(reports.map(({ from, report }) => [from, report]))
    for (let pages = [...letters.keys()].map((id) => ({ id, after: 0 })); pages.length > 0;) {
      const read = new Map<number, { count: number; after: number }>()
      for (const { target, actor, needsReport } of yield* readDependents(pages, DEPENDENTS_PER_PAGE)) {
        const letter = letters.get(target)
        if (needsReport && letter) post.send(actor, letter, target)
        const sofar = read.get(target)
        read.set(target, { count: (sofar?.count ?? 0) + 1, after: Math.max(actor, sofar?.after ?? 0) })
      }
      pages = [...read]
        .filter(([, { count }]) => count === DEPENDENTS_PER_PAGE)
        .map(([id, { after }]) => ({ id, after }))
    }
    return []
  })

export const openLedgerDesk = (
  context: PauseContext,
  post: MessageSender,
): Effect.Effect<LedgerDesk, never, SqlClient | Scope> =>
  Effect.all({
    load: batched((ids: ReadonlyArray<number>) =>
      Effect.map(loadActors(ids), (actors) =>
        groupedBy(ids, (actor: Actor) => actor.id)(actors).map(([actor]) => actor),
      ),
    ),
    documents: batched((uuids: ReadonlyArray<string>) =>
      Effect.map(
        readDocuments(context.pullId, [...new Set(uuids)], LARGE_BYTES),
        groupedBy(uuids, (row: ReadDocument) => row.uuid),
      ),
    ),
    copies: batched((ids: ReadonlyArray<number>) =>
      Effect.map(
        readCopies(ids, LARGE_BYTES),
        groupedBy(ids, (copy: StoredCopy) => copy.id),
      ),
    ),
    names: pooled((keys) => readNames(context.pullId, keys)),
    pause: batched(
      (pauses: ReadonlyArray<Pause>) =>
        Effect.map(recordPauses(pauses, context), ({ claimed, started }) => {
          for (const actor of started) post.send(actor, { kind: "start" })
          return pauses.map(({ actor }) => claimed.has(actor.id))
        }),
      ({ documents, dependencies }) =>
        documents.reduce((sum, { body }) => sum + body.length, dependencies.length * 200),
    ),
    standings: pooled((uuids) =>
      Effect.map(readStandings(context.pullId, uuids), (rows) => new Map(rows.map((row) => [row.uuid, row]))),
    ),
    park: batched((ids: ReadonlyArray<number>) => Effect.as(markParked(ids), new Array<void>())),
    report: batched((reports: Parameters<typeof sendReports>[0]) => sendReports(reports, post)),
  })
