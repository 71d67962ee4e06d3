import pg from "pg"
import { codeOf } from "#protocol/errors"
import type { Server, Target } from "./address/target.ts"
import { joined, logIn, reasonIn, socketOf } from "./login.ts"
import { requireTransactions } from "./pooler.ts"
import { settingsFor } from "./settings.ts"

/** A connection that is logged in and set up. */
export interface Backend {
  readonly client: pg.Client
  readonly server: Server
  readonly pid: number
  readonly hasPooler: boolean
  /** A pooler may give the backend to another client after each transaction. */
  readonly isShared: boolean
}

interface Facts {
  readonly pid: number
  readonly standby: boolean
  readonly readOnly: boolean
}

const SET_UP_TIMEOUT_MS = 30_000
const CANNOT_CONNECT_NOW = "57P03"

const SUITS: Readonly<Record<string, (facts: Facts) => boolean>> = {
  any: () => true,
  "read-write": ({ readOnly }) => !readOnly,
  "read-only": ({ readOnly }) => readOnly,
  primary: ({ standby }) => !standby,
  standby: ({ standby }) => standby,
}

/**
 * At login, PostgreSQL announces its backend's process ID, and a plain proxy passes that on. A pooler makes one up.
 * Nothing proves a pooler to be in session mode, so only the address can say that.
 */
async function setUp(client: pg.Client, target: Target, server: Server, wanted: string): Promise<Backend> {
  const announced = Number((client as { processID?: number | null }).processID)
  const keepsSessions = target.parameters.pool_mode === "session"
  const { rows } = await client.query<Facts>(
    `select pg_backend_pid() as pid, pg_is_in_recovery() as standby,
       current_setting('transaction_read_only') = 'on' as "readOnly",
       case when ${keepsSessions} or pg_backend_pid() = ${announced} then ${settingsFor("session")} end`,
  )
  const facts = rows[0]!
  if (!SUITS[wanted]!(facts)) throw new Error(`the server is not ${wanted}, which target_session_attrs asks for`)
  const hasPooler = facts.pid !== announced
  if (hasPooler) await requireTransactions(client)
  return { client, server, pid: facts.pid, hasPooler, isShared: hasPooler && !keepsSessions }
}

async function openOn(target: Target, server: Server, wanted: string): Promise<Backend> {
  const client = await logIn(target, server)
  const giveUp = (): void => void socketOf(client).destroy(new Error("it took the login, and then gave no answer"))
  const timer = setTimeout(giveUp, SET_UP_TIMEOUT_MS).unref()
  try {
    return await setUp(client, target, server, wanted)
  } catch (error) {
    client.end().catch(() => {})
    throw error
  } finally {
    clearTimeout(timer)
  }
}

const shuffled = <A>(items: ReadonlyArray<A>): Array<A> =>
  items
    .map((item) => ({ item, place: Math.random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item)

/** The server that answered last is asked first, so that a dead one costs its time-out only once. */
const lastUsed = new WeakMap<Target, Server>()

/** Connects to the first of the target's servers that answers and is of the wanted kind. */
export async function openBackend(target: Target): Promise<Backend> {
  const { target_session_attrs: kind = "any", load_balance_hosts: balance } = target.parameters
  const last = lastUsed.get(target)
  const servers = balance === "random" ? shuffled(target.servers) : new Set([last ?? [], target.servers].flat())
  const failures = new Map<Server, unknown>()
  search: for (const wanted of kind === "prefer-standby" ? ["standby", "any"] : [kind])
    for (const server of servers)
      try {
        const backend = await openOn(target, server, wanted)
        lastUsed.set(target, server)
        return backend
      } catch (error) {
        failures.set(server, error)
        const isRefused = error instanceof pg.DatabaseError && codeOf(error) !== CANNOT_CONNECT_NOW
        if (isRefused && !server.isGuess && server !== last) break search
      }
  const reasons = [...failures].map(([{ label }, error]) => `${reasonIn(error)} (${label})`)
  throw joined([...failures.values()], reasons)
}
