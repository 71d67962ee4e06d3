import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import * as LogLevel from "effect/LogLevel"
import * as Runtime from "effect/Runtime"
import type { Scope } from "effect/Scope"
import { summaryOf } from "#ledger/runs"
import { actorFinished, runEnded, runStarted } from "#runtime/signals"

/** Logs the start and end of each run that this process leads, and each failure, warning or conflict of its actors. */
export const logRuns: Effect.Effect<void, never, Scope> = Effect.gen(function* () {
  const run = Runtime.runFork(yield* Effect.runtime<never>())
  const logsEachActor = LogLevel.lessThanEqual(yield* FiberRef.get(FiberRef.currentMinimumLogLevel), LogLevel.Debug)
  const log = (line: Effect.Effect<void>, fields: Record<string, unknown>): void =>
    void run(Effect.annotateLogs(line, fields))

  yield* runStarted.listen(({ kind, name, remote }) =>
    log(Effect.logInfo(`A ${kind} started`), { [kind]: name, remote }),
  )
  yield* runEnded.listen((ended) => {
    const { phase, open, paused, ...summary } = summaryOf(ended)
    const needsCare = ended.state === "failed" || summary.failed + (summary.conflicts ?? 0) > 0
    log((needsCare ? Effect.logWarning : Effect.logInfo)(`A ${ended.kind} ended`), summary)
  })
  yield* actorFinished.listen(({ kind, name }, { actor, learned, state, change, reason, entityId, notes }) => {
    if (notes.length === 0 && change !== "conflict" && !logsEachActor) return
    const fields = { [kind]: name, entity: actor.uuid, type: learned.type ?? actor.type, actor: actor.id }
    for (const { level, message } of notes) {
      const line =
        level === "failure" ? Effect.logWarning("An entity failed") : Effect.logInfo("An entity has a warning")
      log(line, { ...fields, error: message })
    }
    const id = kind === "push" ? { destinationId: entityId || null } : { localId: entityId }
    if (change === "conflict") log(Effect.logWarning("An entity is in conflict"), { ...fields, ...id, error: reason })
    if (logsEachActor) log(Effect.logDebug("An actor finished"), { ...fields, state, ...id })
  })
})
