import * as Effect from "effect/Effect"
import fc from "fast-check"
import { expect, test } from "vitest"
import { execute, query } from "#database/sql"
import { catchUp } from "#store/usage/backlog"
import { indexChanges } from "#store/usage/changes"
import { indexQueuedHosts } from "#store/usage/hosts"
import { exclusively } from "#store/usage/lock"
import { rebuildUsage } from "#store/usage/rebuild"
import { rulesOf } from "#store/usage/rules"
import { emptyStore, newPull, type Spec, useStore } from "./content.ts"
import { naiveUsage } from "./naive.ts"

const { run } = useStore()

const TYPES = [
  "node--a",
  "node--b",
  "paragraph--a",
  "paragraph--a",
  "paragraph--b",
  "media--a",
  "block_content--a",
].concat("file--file", "taxonomy_term--a")
const key = fc.nat(TYPES.length - 1)
const keys = fc.array(key, { maxLength: 3 })

const edit = fc.record({
  key,
  action: fc.constantFrom("save", "save", "save", "save", "remove"),
  to: fc.oneof(fc.record({ en: keys }), fc.record({ en: keys, de: keys }), fc.record({ de: keys })),
  reusable: fc.boolean(),
  /** The indexer may get its turn after any write, and may not get far. */
  then: fc.constantFrom("nothing", "changes", "changes and hosts"),
})

const scenario = fc.record({
  usage: fc.constantFrom(
    undefined,
    { pastRevisions: 1 },
    { top: ["node--a", "taxonomy_term"], middle: ["*", "!node--a"], bottom: ["*"] },
  ),
  keepRevisions: fc.constantFrom(undefined, undefined, 2),
  pulls: fc.array(fc.array(edit, { minLength: 3, maxLength: 9 }), { minLength: 2, maxLength: 4 }),
})

const lines = (text: string) => Effect.map(query<{ line: string }>(text), (rows) => rows.map(({ line }) => line).sort())
const stored = Effect.all({
  usage: lines(
    `select concat_ws(' ', source_id, unnest(revisions), langcode, target_id) as line from ferry_data.usages`,
  ),
  files: lines("select entity_id || ' ' || file_id as line from ferry_data.file_usages"),
})
const wrongFlags = query(`select from ferry_data.usages u join ferry_data.entities e on e.id = source_id
  where past = (e.revision = any(revisions))`)

test("the index that is kept up equals a rebuilt one and a naive walk", async () => {
  let rows = 0
  const holds = fc.asyncProperty(scenario, ({ usage, keepRevisions, pulls }) =>
    Effect.gen(function* () {
      yield* emptyStore
      const rules = yield* rulesOf({ processors: [], usage })
      // Drafts give each entity a local ID first, as a pull does on a cycle.
      const first = yield* newPull(keepRevisions)
      yield* first.save(...TYPES.map((type, key): Spec => ({ key, type, draft: true })))
      for (const [at, edits] of pulls.entries()) {
        const writer = at === 0 ? first : yield* newPull(keepRevisions)
        for (const { key, action, to, reusable, then } of edits) {
          if (action === "remove") yield* writer.remove(key)
          else yield* writer.save({ key, type: TYPES[key]!, to, attributes: { reusable } })
          if (then !== "nothing") yield* exclusively(indexChanges(rules))
          if (then === "changes and hosts") yield* exclusively(indexQueuedHosts(rules))
        }
      }
      yield* catchUp(rules)
      const kept = yield* stored
      expect(kept).toEqual(yield* naiveUsage(rules.levels))
      expect(yield* wrongFlags).toEqual([])
      yield* execute("delete from ferry_data.usages; delete from ferry_data.file_usages")
      yield* rebuildUsage(rules, { pageSize: 4 })
      expect(yield* stored).toEqual(kept)
      rows += kept.usage.length
    }).pipe(run),
  )
  const numRuns = Number(process.env.TEST_RUNS ?? 15)
  await fc.assert(holds, { seed: Number(process.env.TEST_SEED ?? 5), numRuns, endOnFailure: true })
  expect(rows).toBeGreaterThan(numRuns * 3)
})
