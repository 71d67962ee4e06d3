/**
 * A pull grows tables a thousandfold before they have statistics, and a plan made for an empty table is quadratic on
 * a full one. Ferry's queries all follow indexes, so the other plans are switched off. The time-out frees the locks
 * of a process that froze inside a transaction.
 *
 * The `offset 0` (or `limit 1`) in many subqueries has the same cause. It keeps the planner from merging the subquery
 * into a join whose order it would choose from those statistics, so each outer row makes one index look-up.
 */
const SETTINGS = {
  enable_seqscan: "off",
  enable_hashjoin: "off",
  enable_mergejoin: "off",
  enable_bitmapscan: "off",
  jit: "off",
  max_parallel_workers_per_gather: "0",
  default_transaction_isolation: "read committed",
  idle_in_transaction_session_timeout: "10s",
}

/** An SQL expression that applies Ferry's settings. */
export const settingsFor = (span: "session" | "transaction"): string =>
  `concat(${Object.entries(SETTINGS)
    .map(([name, value]) => `set_config('${name}', '${value}', ${span === "transaction"})`)
    .join(", ")})`
