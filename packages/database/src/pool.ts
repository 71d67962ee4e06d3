import { EventEmitter } from "node:events"
import pg from "pg"
import type { Target } from "./address/target.ts"
import { type Backend, openBackend } from "./backend.ts"
import { throughPooler, TRANSACTION_KEY } from "./pooler.ts"
import { type Done, preparing, type Run } from "./prepared.ts"
import type { StallWatch } from "./stalls.ts"

const MAX_CONNECTIONS = 10
const WAIT_FOR_CONNECTION_MS = 10_000

interface Options {
  readonly target: Target
  readonly stalls: StallWatch
}

/** What the pool takes for a client. A `pg.Client` can try one server in one way only, so this holds the one that won. */
class PoolClient extends EventEmitter {
  /** `@effect/sql-pg` cancels a statement by writing this into a call of `pg_cancel_backend`. */
  processID: { toString(): string } | undefined
  _queryable = true
  private client: pg.Client | undefined
  private run!: Run

  constructor(private readonly options: Options) {
    super()
    this.on("error", () => (this._queryable = false))
  }

  connect(done: (error?: unknown) => void): void {
    openBackend(this.options.target)
      .then((backend) => this.adopt(backend))
      .then(() => done(), done)
  }

  /** Keeps the pool from timing the login: each server has a time-out of its own. */
  isConnected(): boolean {
    return true
  }

  query(query: string | object, values: ReadonlyArray<unknown> | Done | undefined, done: Done): void {
    if (typeof values === "function") this.run(query, undefined, values)
    else this.run(query, values, done)
  }

  end(done: () => void): void {
    this._queryable = false
    if (this.client) this.client.end(done)
    else done()
  }

  private adopt(backend: Backend): void {
    const { client, pid, isShared } = backend
    this.client = client.on("error", (error) => this.emit("error", error)).on("end", () => this.emit("end"))
    const watched = this.options.stalls.watch(backend)
    const sharedPid = (): string =>
      `(select pid from pg_stat_activity a where ${TRANSACTION_KEY} = ${pg.escapeLiteral(watched.key ?? "")})`
    this.processID = isShared ? { toString: sharedPid } : pid
    this.run = isShared ? throughPooler(client, (key) => (watched.key = key)) : preparing(client)
  }
}

export function openPool(options: Options): pg.Pool {
  const pool = new pg.Pool({
    max: MAX_CONNECTIONS,
    connectionTimeoutMillis: WAIT_FOR_CONNECTION_MS,
    Client: PoolClient.bind(null, options) as unknown as new () => pg.ClientBase,
  })
  // An idle connection that breaks is dropped by the pool; the next query reports any outage.
  return pool.on("error", () => {})
}
