import { type Phase, PHASES } from "#protocol/run"
import type { Link, Tap } from "./proxy.ts"

/** A statement that moves a run on, held on its way to PostgreSQL. */
export interface Write {
  readonly tables: ReadonlyArray<string>
  /** The phase that this statement enters, if it does, and the number of the run that enters it. */
  readonly enters: { readonly phase: Phase; readonly run: string | undefined } | undefined
  readonly inTransaction: boolean
  /** Sends all of it but its last bytes, so that the server has run it and waits for the rest. */
  readonly sendMost: () => void
  /** The transaction's commit will reach the server, and its answer will not reach the process. */
  readonly loseCommit: () => void
}

const WORK =
  /(?:insert\s+into|update|delete\s+from)\s+ferry_data\.(actors|listings|entities|refs|documents|usages|placements|phases)\b/gi
/** The protocol's Sync message, which ends a statement. */
const SYNC_BYTES = 5
/** A message's type and length. */
const HEAD_BYTES = 5
const LENGTH_BYTES = 4
const TLS_REQUEST_BYTES = 8

interface Statement {
  readonly bytes: Buffer
  readonly sql: string
}

/** Cuts a client's bytes into statements: a Query message, or all messages up to a Sync. */
function makeSplitter(): (bytes: Buffer) => Array<Statement> {
  const prepared = new Map<string, string>()
  let [rest, at, sql, hasStarted] = [Buffer.alloc(0), 0, "", false]
  return (bytes) => {
    const whole: Array<Statement> = []
    rest = Buffer.concat([rest, bytes])
    while (at + HEAD_BYTES <= rest.length) {
      // The start-up message has no type, nor has a request for TLS before it.
      const end = hasStarted ? at + 1 + rest.readInt32BE(at + 1) : rest.readInt32BE(0)
      if (end > rest.length) break
      const type = hasStarted ? rest.toString("latin1", at, at + 1) : ""
      const [first = "", second = ""] = rest.toString("latin1", at + HEAD_BYTES, end).split("\0", 2)
      if (type === "Q") sql = first
      if (type === "P") prepared.set(first, second)
      if (type === "B") sql = prepared.get(second) ?? ""
      ;[at, hasStarted] = [end, hasStarted || end !== TLS_REQUEST_BYTES]
      if (/[PBDE]/.test(type)) continue
      whole.push({ bytes: rest.subarray(0, end), sql })
      ;[rest, at, sql] = [rest.subarray(end), 0, ""]
    }
    return whole
  }
}

/** Reads the parameters of a statement that records a phase. The run's number comes just before the phase's length. */
function entryOf(bytes: Buffer): Write["enters"] {
  const phase = PHASES.find((each) => bytes.includes(each))
  return phase && { phase, run: /\d+$/.exec(bytes.toString("latin1", 0, bytes.indexOf(phase) - LENGTH_BYTES))?.[0] }
}

/** Shows each write to `onWrite`, and holds it until that returns. A write is known by its tables, not by its text. */
export const tapStatements =
  (onWrite: (write: Write) => Promise<void>): Tap =>
  (link: Link) => {
    const split = makeSplitter()
    let [inTransaction, losesCommit] = [false, false]

    async function pass({ bytes, sql }: Statement): Promise<void> {
      if (/^(begin|commit|rollback)\b/i.test(sql)) inTransaction = /^begin/i.test(sql)
      if (losesCommit && /^commit\b/i.test(sql)) {
        link.deafen()
        link.forward(bytes)
        return link.cut()
      }
      const tables = [...sql.matchAll(WORK)].map(([, table = ""]) => table)
      let rest = bytes
      if (tables.length > 0)
        await onWrite({
          tables,
          enters: tables.includes("phases") ? entryOf(bytes) : undefined,
          inTransaction,
          sendMost: () => {
            link.forward(rest.subarray(0, -SYNC_BYTES))
            rest = rest.subarray(-SYNC_BYTES)
          },
          loseCommit: () => void (losesCommit = true),
        })
      link.forward(rest)
    }

    return async (bytes) => {
      for (const statement of split(bytes)) await pass(statement)
    }
  }
