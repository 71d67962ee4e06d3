import * as Effect from "effect/Effect"
import type { DbReturn } from "#database/sql"
import { type Run, summaryOf } from "#ledger/runs"
import { actorGroups } from "#ledger/timeline/for-spans"
import { phasesOf } from "#ledger/timeline/phases"
import { phaseWord } from "#protocol/words"
import { link } from "./actor-spans.ts"
import { MAX_LINKS, type PastSpan } from "./exporter.ts"
import { ACTORS_PER_TRACE, type RunTrace } from "./run-trace.ts"

const COUNTS = [
  "entities",
  "created",
  "updated",
  "unchanged",
  "deleted",
  "drafts",
  "conflicts",
  "failed",
  "warnings",
  "requests",
] as const

/** The spans that hold an ended run together: its own, its phases', and the top of each further trace. */
export const runSpans = Effect.fnUntraced(function* (trace: RunTrace, run: Run): DbReturn<ReadonlyArray<PastSpan>> {
  const phases = yield* phasesOf(run.id)
  const groups = (yield* actorGroups(run.id, trace.firstActor, ACTORS_PER_TRACE)).filter(({ group }) => group > 0)
  const summary = summaryOf(run)
  const attributes = { [`ferry.${run.kind}`]: run.name, "ferry.remote": run.remote }
  const own: PastSpan = {
    name: `${run.kind} ${run.remote}`,
    context: trace.root(),
    parent: trace.publisher,
    isConsumer: trace.publisher !== undefined,
    from: run.startedAt.getTime(),
    to: phases.at(-1)?.to ?? Date.now(),
    attributes: {
      ...attributes,
      "ferry.state": run.state,
      ...Object.fromEntries(COUNTS.map((count) => [`ferry.${count}`, summary[count]])),
    },
    links: groups.slice(0, MAX_LINKS).map(({ group }) => link("more_actors", trace.root(group))),
    error: run.state === "failed" ? (run.error ?? "failed") : null,
  }
  const ofPhases = phases.map(({ phase, from, to }, at): PastSpan => {
    const repeat = phases.slice(0, at).filter((earlier) => earlier.phase === phase).length
    const context = trace.phase(phase, repeat)
    return {
      name: `phase ${phaseWord(phase, run.kind)}`,
      context,
      parent: own.context,
      isConsumer: false,
      from,
      to,
      attributes,
    }
  })
  const ofGroups = groups.map(({ group, actors, from, to }): PastSpan => ({
    name: `more actors of ${run.remote}`,
    context: trace.root(group),
    parent: undefined,
    isConsumer: false,
    from,
    to,
    attributes: { ...attributes, "ferry.group": group, "ferry.actors": actors },
    links: [link(run.kind, own.context)],
  }))
  return [own, ...ofPhases, ...ofGroups]
})
