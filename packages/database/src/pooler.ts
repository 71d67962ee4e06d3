/**
 * Behind a pooler, a backend is Ferry's for one transaction only. So every statement runs in a transaction that carries
 * the settings, and none is prepared by name: nothing is left on the backend for the pool's other clients.
 */
import type pg from "pg"
import { messageOf } from "#protocol/errors"
import type { Done, Run } from "./prepared.ts"
import { settingsFor } from "./settings.ts"
import { HOLD_BACKEND, RELEASE_BACKEND } from "./sql.ts"

/** SQL that names the backend `a` in its present transaction. Its process ID alone may be serving somebody else. */
export const TRANSACTION_KEY = "a.pid || ' ' || extract(epoch from a.xact_start)"

const BEGIN = `begin isolation level read committed;
  select pg_backend_pid() || ' ' || extract(epoch from now()) as key, ${settingsFor("transaction")}`

/** Throws for a pooler in statement mode, which ends a connection that begins a transaction. */
export async function requireTransactions(client: pg.Client): Promise<void> {
  try {
    await client.query("begin")
    await client.query("rollback")
  } catch (cause) {
    if (!/statement pooling|transaction blocks/i.test(messageOf(cause))) throw cause
    throw new Error("its pooler is in statement mode, and Ferry needs transactions. Set pool_mode = transaction", {
      cause,
    })
  }
}

/** Runs statements through a pooler. `onBackend` hears the key of each transaction, and null as it ends. */
export function throughPooler(client: pg.Client, onBackend: (key: string | null) => void): Run {
  // A statement is sent together with its begin and commit, so that the three take one round trip.
  Object.assign(client, { pipeline: true })
  const run = client.query.bind(client) as Run
  let isOpen = false

  const begin = (more: string, done: Done): void => {
    isOpen = true
    run(BEGIN + more, [], (error, results) => {
      if (!error) onBackend((results as Array<pg.QueryResult<{ key: string }>>)[1]?.rows[0]?.key ?? null)
      done(error, { rows: [] })
    })
  }
  const end = (text: string, done: Done): void => {
    isOpen = false
    run(text, [], (error, result) => {
      onBackend(null)
      done(error, result)
    })
  }
  // Nobody rolls back a transaction that failed to begin.
  const orEnd =
    (done: Done): Done =>
    (error, result) =>
      error ? end("rollback", () => done(error)) : done(null, result)

  return (query, values, done) => {
    if (query === "BEGIN") return begin("", orEnd(done))
    if (query === HOLD_BACKEND) return begin("; set local idle_in_transaction_session_timeout = 0", orEnd(done))
    if (query === "COMMIT" || query === "ROLLBACK") return end(query, done)
    if (query === RELEASE_BACKEND) return end("rollback", done)
    if (isOpen) return run(query, values, done)
    let [failure, answer]: [Error | null, unknown] = [null, undefined]
    const { stream } = client.connection
    stream.cork()
    begin("", (error) => (failure ??= error))
    run(query, values, (error, result) => {
      failure ??= error
      answer = result
    })
    // After a failure, this rolls back.
    end("commit", (error) => done(failure ?? error, answer))
    stream.uncork()
  }
}
