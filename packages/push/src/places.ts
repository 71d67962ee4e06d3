import type { SqlClient } from "@effect/sql/SqlClient"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { retryOnOutage } from "#database/sql"
import { writeAll } from "#database/writes"
import type { Finding, Question } from "#protocol/module-api"
import type { Transports } from "#remotes/access"
import { makeBatcher } from "#runtime/batcher"
import type { EntityStep, EntityStepReturn } from "#runtime/run-kind"
import { sharedLookup } from "#runtime/sql-batcher"
import { failureOfRequest, type PushContext } from "./context.ts"
import type { SourceSites } from "./sources.ts"
import { foundPlacesWrite, type KeyedPlace, type Place, readPlaces } from "./sql/placements.ts"
import { type Asked, keyOfQuestion } from "./targets.ts"
import { namesOfUsers } from "./user-names.ts"

const LOOKUPS_PER_BATCH = 1000

/** What the destination has for each question, by its key. It is asked once in a push, and the ledger keeps the answer. */
export type FindPlaces = (questions: ReadonlyArray<Asked>) => EntityStep<ReadonlyMap<string, Place>>

export const openPlaces = (
  { push, access, destination }: PushContext,
  sourceOf: SourceSites,
): Effect.Effect<FindPlaces, never, SqlClient | Transports | Scope> =>
  Effect.gen(function* () {
    const readKnown = yield* sharedLookup((keys) => readPlaces(push.id, keys))
    // Overwriting covers an entity only as it is at this look-up.
    const questionToSend = ({ remoteId, ...question }: Asked): Question =>
      question.kind === "entity" && push.options.overwrite ? { ...question, withFingerprint: true } : question
    const lookUp = (questions: ReadonlyArray<Asked>): EntityStep<ReadonlyArray<Finding>> =>
      questions.length === 0
        ? Effect.succeed([])
        : Effect.catchTag(
            access.tracked([], destination.lookup(questions.map(questionToSend))),
            "DestinationError",
            failureOfRequest,
          )

    /** Names cost a request to the source, so they are only found for users whose UUID the destination lacks. */
    const lookUpByName = (
      users: ReadonlyArray<Asked>,
    ): Effect.Effect<ReadonlyMap<string, Finding>, Effect.Effect.Error<EntityStep<void>>, SqlClient | Transports> =>
      Effect.gen(function* () {
        const named: Array<Asked> = []
        for (const remoteId of new Set(users.flatMap((user) => user.remoteId ?? []))) {
          const uuids = users.flatMap((user) =>
            user.kind === "user" && user.remoteId === remoteId ? (user.uuid ?? []) : [],
          )
          const names = yield* retryOnOutage(namesOfUsers(push.id, yield* sourceOf(remoteId), uuids))
          for (const [uuid, name] of names) named.push({ kind: "user", uuid, name })
        }
        return new Map(Arr.zip(named.map(keyOfQuestion), yield* lookUp(named)))
      })

    const ask = yield* makeBatcher({
      size: LOOKUPS_PER_BATCH,
      // One at a time, so that each batch sees what the one before it found.
      concurrency: 1,
      run: (questions: ReadonlyArray<Asked>) =>
        Effect.gen(function* () {
          const byKey = new Map(questions.map((question) => [keyOfQuestion(question), question]))
          const readAll = retryOnOutage(readPlaces(push.id, [...byKey.keys()]))
          const known = yield* readAll
          const unknown = [...byKey].filter(([key]) => !known.has(key))
          const answers = Arr.zip(unknown, yield* lookUp(unknown.map(([, question]) => question)))
          const byName = yield* lookUpByName(
            answers.flatMap(([[, question], { id }]) => (question.kind === "user" && id === null ? [question] : [])),
          )
          const places = answers.map(([[key], first]): KeyedPlace => {
            const found = byName.get(key) ?? first
            return {
              key,
              id: found.id,
              entityType: found.entityType,
              fileUri: found.file?.uri ?? null,
              found: found.id === null && found.takenAliases.length === 0 ? null : found,
            }
          })
          yield* retryOnOutage(writeAll(foundPlacesWrite(push.id, places)))
          const all = places.length > 0 ? yield* readAll : known
          return questions.map((question) => all.get(keyOfQuestion(question)) as Place)
        }),
    })

    return Effect.fnUntraced(function* (questions: ReadonlyArray<Asked>): EntityStepReturn<ReadonlyMap<string, Place>> {
      const keys = questions.map(keyOfQuestion)
      const known = yield* readKnown(keys)
      const unknown = questions.filter((_, at) => !known.has(keys[at] ?? ""))
      if (unknown.length === 0) return known
      const places = yield* Effect.forEach(unknown, ask, { concurrency: LOOKUPS_PER_BATCH })
      return new Map([...known, ...Arr.zip(unknown.map(keyOfQuestion), places)])
    })
  })
