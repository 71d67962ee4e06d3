import pg from "pg"
import type { Server, Target } from "./address/target.ts"
import type { Backend } from "./backend.ts"
import { logIn, socketOf } from "./login.ts"
import { TRANSACTION_KEY } from "./pooler.ts"

const TICK_MS = 1000
/** Counted in ticks, not by the clock, so that a process which was frozen itself does not blame its connections. */
const SUSPECT_AFTER_TICKS = 3
/** Behind a pooler, a statement may be waiting for a backend, or its answer be on the way from one that has moved on. */
const SHARED_LOST_AFTER_TICKS = 10
const ASK_TIMEOUT_MS = 5000
/** A server that cannot be asked at all is given this long to answer a statement. */
const HOPELESS_AFTER_TICKS = 30

/** SQL: the backend `a` has been waiting for its client. An older `state_change` alone may be a long statement. */
const WAITS_FOR_CLIENT = "a.wait_event_type = 'Client' and a.state_change < now() - interval '10 seconds'"

/**
 * `idle_in_transaction_session_timeout` misses a process that froze while it sent a statement or read an answer. Only
 * Ferry's own sessions are ended, and only while they keep another waiting.
 */
const END_FROZEN_BLOCKERS = `select pg_terminate_backend(a.pid) from pg_stat_activity a
  where a.datname = current_database() and a.usename = current_user
    and a.application_name = current_setting('application_name') and ${WAITS_FOR_CLIENT}
    and a.pid = any(array(select unnest(pg_blocking_pids(w.pid)) from pg_stat_activity w
      where w.datname = current_database() and w.wait_event_type = 'Lock'))`

const STILL_AT_WORK = `select key from pg_stat_activity a, unnest(array[a.pid::text, ${TRANSACTION_KEY}]) key
  where key = any($1::text[]) and (${WAITS_FOR_CLIENT}) is not true`

type Key = string | null

interface Watched extends Backend {
  /** Its backend's process ID or, where backends are shared, its transaction's key while it has one. */
  key: Key
  traffic: number
  silentTicks: number
}

const trafficOf = (client: pg.Client): number => socketOf(client).bytesRead + socketOf(client).bytesWritten
const awaitsAnswer = (client: pg.Client): boolean => (client as { readyForQuery?: boolean }).readyForQuery === false

/**
 * Finds out why a statement gets no answer, on a connection of its own. A time-out could not tell a long statement
 * from a connection that was cut without a word, or from a lock that a frozen process holds.
 */
export class StallWatch {
  private readonly watched = new Set<Watched>()
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref()
  private readonly beingAsked = new Set<Server>()

  constructor(private readonly target: Target) {}

  /** Watches a new connection until it ends. Where backends are shared, the caller keeps the key up to date. */
  watch(backend: Backend): { key: Key } {
    const watched = { ...backend, key: backend.isShared ? null : String(backend.pid), traffic: 0, silentTicks: 0 }
    this.watched.add(watched)
    backend.client.once("end", () => this.watched.delete(watched))
    return watched
  }

  stop(): void {
    clearInterval(this.timer)
  }

  private tick(): void {
    for (const watched of this.watched) {
      const traffic = trafficOf(watched.client)
      watched.silentTicks = awaitsAnswer(watched.client) && traffic === watched.traffic ? watched.silentTicks + 1 : 0
      watched.traffic = traffic
    }
    const suspects = [...this.watched].filter(({ silentTicks }) => silentTicks >= SUSPECT_AFTER_TICKS)
    for (const { server } of suspects)
      if (!this.beingAsked.has(server))
        void this.examine(
          server,
          suspects.filter((one) => one.server === server),
        )
  }

  private async examine(server: Server, suspects: ReadonlyArray<Watched>): Promise<void> {
    const before = suspects.map((watched) => ({ ...watched, watched }))
    this.beingAsked.add(server)
    const atWork = await this.stillAtWork(server, before)
    this.beingAsked.delete(server)
    for (const { client, key, isShared, traffic, silentTicks, watched } of before) {
      const patience = isShared ? SHARED_LOST_AFTER_TICKS : SUSPECT_AFTER_TICKS
      const isLost = atWork ? !atWork.has(key) && silentTicks >= patience : watched.silentTicks >= HOPELESS_AFTER_TICKS
      if (isLost && watched.silentTicks >= patience && trafficOf(client) === traffic)
        socketOf(client).destroy(new Error("The connection has fallen silent"))
    }
  }

  /** The keys of those that may yet be answered. Null if the server cannot be asked. */
  private async stillAtWork(server: Server, suspects: ReadonlyArray<Watched>): Promise<ReadonlySet<Key> | null> {
    const keys = suspects.map(({ key }) => key)
    const parameters = { ...this.target.parameters, connect_timeout: "10", query_timeout: String(ASK_TIMEOUT_MS) }
    let client: pg.Client | undefined
    try {
      client = await logIn({ ...this.target, parameters }, server)
      await client.query(END_FROZEN_BLOCKERS)
      return new Set((await client.query<{ key: string }>(STILL_AT_WORK, [keys])).rows.map(({ key }) => key))
    } catch (error) {
      // A server that refuses one more connection is alive, and may well be at work. So is a pooler with none to give.
      const isFull = error instanceof pg.DatabaseError && error.code === "53300"
      return isFull || (client && suspects.some(({ hasPooler }) => hasPooler)) ? new Set(keys) : null
    } finally {
      client?.end().catch(() => {})
    }
  }
}
