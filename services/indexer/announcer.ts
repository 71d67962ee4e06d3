import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import { storeId } from "#ledger/leases"
import { CHANGES_SUBJECT } from "#protocol/subjects"
import type { BusError } from "#runtime/nats/connection"
import { announce, maxBodyBytes } from "#runtime/nats/events"
import type { Servers } from "#runtime/run-kind"
import { type ChangesEvent, forgetAnnouncements, nextAnnouncements } from "#store/usage/announcements"
import { partsOf } from "./event-parts.ts"

/** Sends the events of all that is indexed. Their IDs let NATS drop what a second indexer sends too. */
export const announceIndexed: Effect.Effect<void, SqlError | BusError, Servers> = Effect.gen(function* () {
  const store = yield* storeId
  for (let due = yield* nextAnnouncements; due.length > 0; due = yield* nextAnnouncements) {
    for (const { id, body } of due)
      for (const [at, part] of partsOf(JSON.parse(body) as ChangesEvent, yield* maxBodyBytes).entries())
        yield* announce(CHANGES_SUBJECT, part, `changes-${store}-${id}${at > 0 ? `-${at}` : ""}`)
    yield* forgetAnnouncements(due.map(({ id }) => id))
  }
})
