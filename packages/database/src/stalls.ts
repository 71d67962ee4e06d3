import type { Socket } from "node:net"
import pg from "pg"

const TICK_MS = 1000
/** Counted in ticks, not by the clock, so that a process which was frozen itself does not blame its connections. */
const SUSPECT_AFTER_TICKS = 3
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

const STILL_AT_WORK = `select pid from pg_stat_activity a where pid = any($1::int[]) and (${WAITS_FOR_CLIENT}) is not true`

interface Watched {
  /** Its backend's process ID, which behind a pooler only the backend knows. */
  pid: number | null
  traffic: number
  silentTicks: number
}

const socketOf = (client: pg.Client): Socket => client.connection.stream as Socket
const trafficOf = (client: pg.Client): number => socketOf(client).bytesRead + socketOf(client).bytesWritten
const awaitsAnswer = (client: pg.Client): boolean => (client as { readyForQuery?: boolean }).readyForQuery === false

/**
 * Finds out why a statement gets no answer, on a connection of its own. A time-out could not tell a long statement
 * from a connection that was cut without a word, or from a lock that a frozen process holds.
 */
export class StallWatch {
  private readonly watched = new Map<pg.Client, Watched>()
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref()
  private isAsking = false

  constructor(private readonly config: pg.ClientConfig) {}

  /** Watches a new connection until it ends, and runs its first statements. */
  async admit(client: pg.Client, setUp: string): Promise<void> {
    const watched: Watched = { pid: null, traffic: 0, silentTicks: 0 }
    this.watched.set(client, watched)
    client.once("end", () => this.watched.delete(client))
    const results = await client.query(`select pg_backend_pid() as pid; ${setUp}`)
    watched.pid = (results as unknown as Array<pg.QueryResult<{ pid: number }>>)[0]?.rows[0]?.pid ?? null
  }

  stop(): void {
    clearInterval(this.timer)
  }

  private tick(): void {
    for (const [client, watched] of this.watched) {
      const traffic = trafficOf(client)
      watched.silentTicks = awaitsAnswer(client) && traffic === watched.traffic ? watched.silentTicks + 1 : 0
      watched.traffic = traffic
    }
    const suspects = [...this.watched].filter(([, { silentTicks }]) => silentTicks >= SUSPECT_AFTER_TICKS)
    if (suspects.length === 0 || this.isAsking) return
    this.isAsking = true
    void this.stillAtWork(suspects.map(([, { pid }]) => pid)).then((atWork) => {
      this.isAsking = false
      for (const [client, { pid, traffic, silentTicks }] of suspects) {
        const isLost = atWork ? !atWork.has(pid) : silentTicks >= HOPELESS_AFTER_TICKS
        if (isLost && silentTicks >= SUSPECT_AFTER_TICKS && trafficOf(client) === traffic)
          socketOf(client).destroy(new Error("The connection has fallen silent"))
      }
    })
  }

  /** Those of the backends that may yet answer. Null if the server cannot be asked. */
  private async stillAtWork(pids: ReadonlyArray<number | null>): Promise<ReadonlySet<number | null> | null> {
    const client = new pg.Client({ ...this.config, query_timeout: 5000 }).on("error", () => {})
    try {
      await client.connect()
      await client.query(END_FROZEN_BLOCKERS)
      return new Set((await client.query<{ pid: number }>(STILL_AT_WORK, [pids])).rows.map(({ pid }) => pid))
    } catch (error) {
      // A server that refuses one more connection is alive, and may well be at work.
      return error instanceof pg.DatabaseError && error.code === "53300" ? new Set(pids) : null
    } finally {
      client.end().catch(() => {})
    }
  }
}
