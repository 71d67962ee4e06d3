import pg from "pg"

const MAX_STATEMENTS = 300
/** A plan that was made for a small table must not be kept while the table grows. */
const PLAN_LIFE_MS = 1000

const names = new Map<string, string>()

function nameOf(text: string): string | undefined {
  if (!names.has(text) && names.size < MAX_STATEMENTS) names.set(text, `ferry_${names.size}`)
  return names.get(text)
}

type Done = (error: Error | null, result?: unknown) => void
type Run = (query: unknown, values?: unknown, done?: unknown) => unknown

/**
 * A connection that prepares the statements that have parameters, which `@effect/sql-pg` does not. For a batch of a
 * few rows, PostgreSQL takes longer to parse and plan one than to run it.
 */
export class PreparingClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config)
    const run = this.query.bind(this) as Run
    let plannedAt = Date.now()
    const query: Run = (text, values, done) => {
      if (typeof text !== "string" || !Array.isArray(values) || values.length === 0 || typeof done !== "function")
        return run(text, values, done)
      const statement = { name: nameOf(text), text }
      if (Date.now() - plannedAt < PLAN_LIFE_MS) return run(statement, values, done)
      plannedAt = Date.now()
      return run("discard plans", [], (error: Error | null) =>
        error ? (done as Done)(error) : run(statement, values, done),
      )
    }
    this.query = query as pg.Client["query"]
  }
}
