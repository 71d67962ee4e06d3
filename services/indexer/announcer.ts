import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import { storeId } from "#ledger/leases"
import { CHANGES_SUBJECT } from "#protocol/subjects"
import type { BusError } from "#runtime/nats/connection"
import { announce } from "#runtime/nats/events"
import type { Servers } from "#runtime/run-kind"
import { type ChangesEvent, forgetAnnouncements, nextAnnouncements } from "#store/usage/announcements"

/** Sends the events of all that is indexed. Their IDs let NATS drop what a second indexer sends too. */
export const announceIndexed: Effect.Effect<void, SqlError | BusError, Servers> = Effect.gen(function* () {
  const store = yield* storeId
  for (let due = yield* nextAnnouncements; due.length > 0; due = yield* nextAnnouncements) {
    for (const { id, body } of due)
      yield* announce(CHANGES_SUBJECT, JSON.parse(body) as ChangesEvent, `changes-${store}-${id}`)
    yield* forgetAnnouncements(due.map(({ id }) => id))
  }
})
