/** The client of the module's routes for a rollback. */
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Random from "effect/Random"
import type { Remote } from "#protocol/remote"
import {
  ChangesAnswer,
  type PageRequest,
  ReferrersAnswer,
  UndoAnswer,
  type UndoRequest,
  type UndoResult,
} from "#protocol/undo-api"
import { delayMs } from "../http/backoff.ts"
import type { DestinationError } from "./errors.ts"
import { sendEntities } from "./results.ts"
import { blamingSite, type Call } from "./routes.ts"

export interface UndoClient {
  readonly changes: (request: PageRequest) => Effect.Effect<ChangesAnswer, DestinationError>
  readonly referrers: (request: PageRequest) => Effect.Effect<ReferrersAnswer, DestinationError>
  /** Answers for the first entities only, and at least one: the caller decides anew after one that stays. */
  readonly undo: (request: UndoRequest) => Effect.Effect<ReadonlyArray<UndoResult>, DestinationError>
}

export function makeUndoClient(remote: Remote, call: Call): UndoClient {
  const undo: UndoClient["undo"] = ({ entities: all, ...envelope }) =>
    Effect.gen(function* () {
      const send = sendEntities<UndoRequest["entities"][number], UndoResult>(remote, call, "undo", UndoAnswer, envelope)
      for (let entities = all, retry = 0; ;) {
        const outcome = yield* Effect.either(
          send(entities, JSON.stringify(entities), entities.length > 1 ? 1 : undefined),
        )
        if (Either.isRight(outcome)) {
          const ended = outcome.right.filter((result) => result.status !== "failed" || result.code !== "busy")
          if (ended.length > 0) return ended
          if (retry >= remote.settings.retries) return outcome.right
          yield* Effect.sleep(delayMs(retry++, yield* Random.next))
        } else if (outcome.left._tag === "DestinationError") return yield* outcome.left
        else if (entities.length > 1) entities = entities.slice(0, entities.length / 2)
        else return [{ status: "failed", uuid: entities[0]!.uuid, code: "error", message: outcome.left.message }]
      }
    })
  return {
    changes: (request) => blamingSite(call("changes", ChangesAnswer, { body: JSON.stringify(request) })),
    referrers: (request) => blamingSite(call("referrers", ReferrersAnswer, { body: JSON.stringify(request) })),
    undo,
  }
}
