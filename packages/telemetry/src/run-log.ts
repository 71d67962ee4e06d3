import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import * as LogLevel from "effect/LogLevel"
import * as Runtime from "effect/Runtime"
import type { Scope } from "effect/Scope"
import { summaryOf } from "#ledger/runs"
import { actorFinished, runEnded, runStarted } from "#runtime/signals"

/** Logs the start and end of each pull that this process leads, and each failure or warning of its actors. */
export const logPulls: Effect.Effect<void, never, Scope> = Effect.gen(function* () {
  const run = Runtime.runFork(yield* Effect.runtime<never>())
  const logsEachActor = LogLevel.lessThanEqual(yield* FiberRef.get(FiberRef.currentMinimumLogLevel), LogLevel.Debug)
  const log = (line: Effect.Effect<void>, fields: Record<string, unknown>): void =>
    void run(Effect.annotateLogs(line, fields))

  yield* runStarted.listen(({ name, remote }) => log(Effect.logInfo("A pull started"), { pull: name, remote }))
  yield* runEnded.listen((pull) => {
    const { phase, open, paused, ...summary } = summaryOf(pull)
    log((pull.state === "failed" || summary.failed > 0 ? Effect.logWarning : Effect.logInfo)("A pull ended"), summary)
  })
  yield* actorFinished.listen(({ name }, { actor, learned, state, entityId, notes }) => {
    if (notes.length === 0 && !logsEachActor) return
    const fields = { pull: name, entity: actor.uuid, type: learned.type ?? actor.type, actor: actor.id }
    for (const { level, message } of notes) {
      const line =
        level === "failure" ? Effect.logWarning("An entity failed") : Effect.logInfo("An entity has a warning")
      log(line, { ...fields, error: message })
    }
    if (logsEachActor) log(Effect.logDebug("An actor finished"), { ...fields, state, localId: entityId })
  })
})
