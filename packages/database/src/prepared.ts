import type pg from "pg"

/** On one connection. */
const MAX_STATEMENTS = 300
/** A plan that was made for a small table must not be kept while the table grows. */
const PLAN_LIFE_MS = 1000

function nameOf(names: Map<string, string>, text: string): string | undefined {
  if (!names.has(text) && names.size < MAX_STATEMENTS) names.set(text, `ferry_${names.size}`)
  return names.get(text)
}

export type Done = (error: Error | null, result?: unknown) => void
/** Runs a statement, as `pg.Client.query` does with a callback. */
export type Run = (query: string | object, values: ReadonlyArray<unknown> | undefined, done: Done) => void

/**
 * Prepares the statements that have parameters, which `@effect/sql-pg` does not. For a batch of a few rows,
 * PostgreSQL takes longer to parse and plan one than to run it.
 */
export function preparing(client: pg.Client): Run {
  const run = client.query.bind(client) as Run
  const names = new Map<string, string>()
  let plannedAt = Date.now()
  return (text, values, done) => {
    if (typeof text !== "string" || !values?.length) return run(text, values, done)
    const statement = { name: nameOf(names, text), text }
    if (Date.now() - plannedAt < PLAN_LIFE_MS) return run(statement, values, done)
    plannedAt = Date.now()
    run("discard plans", [], (error) => (error ? done(error) : run(statement, values, done)))
  }
}
