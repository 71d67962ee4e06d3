import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Db, DbReturn } from "#database/sql"
import { recentRuns, requireRun, type Run, runByName, summaryOf } from "#ledger/runs"
import { actorInRun, actorsOfEntity, slowestActors } from "#ledger/timeline/actors"
import { criticalPath } from "#ledger/timeline/critical-path"
import { segmentsOf } from "#ledger/timeline/segments"
import { storyOf } from "#ledger/timeline/story"
import { UsageError } from "#protocol/errors"
import { Uuid } from "#protocol/pull"
import { shorten } from "#protocol/text"
import { integer, json, text } from "../flags.ts"
import { print, printJson } from "../output.ts"
import { withStore } from "../runtime.ts"
import { pathLines, storyLines } from "../trace-text.ts"

const STEPS = { text: 20, json: 1000 }
const SLOWEST = 5
const PULLS_OF_ENTITY = 6

const tracePull = Effect.fnUntraced(function* (pull: Run, steps: number, json: boolean): DbReturn<void> {
  const [path, slowest] = [yield* criticalPath(pull.id, steps), yield* slowestActors(pull.id, SLOWEST)]
  yield* json ? printJson({ ...summaryOf(pull), ...path, slowest }) : print(...pathLines(pull, path, slowest))
})

const traceEntity = (uuid: string, pullName: string | undefined, json: boolean): Db<void, UsageError> =>
  Effect.gen(function* () {
    const all = yield* actorsOfEntity(uuid, PULLS_OF_ENTITY)
    const pull = pullName ?? all[0]?.pull
    const actor = pull === undefined ? undefined : yield* actorInRun((yield* requireRun(pull)).id, uuid)
    if (pull === undefined || !actor) {
      const where = pullName ? `Pull ${pullName} has not` : "No pull in the ledger has"
      return yield* new UsageError({ message: `${where} met ${uuid}. List the pulls with: ferry status` })
    }
    const story = yield* storyOf(actor)
    const otherPulls = all.map((one) => one.pull).filter((name) => name !== pull)
    if (json) return yield* printJson({ pull, ...story, segments: segmentsOf(actor, Date.now()), otherPulls })
    yield* print(...storyLines(story, pull))
    if (otherPulls.length > 0) yield* print("", `Also in ${otherPulls.join(", ")}. Choose one with --pull.`)
  })

export const traceCommand = Command.make(
  "trace",
  {
    target: Args.text({ name: "uuid-or-pull" }).pipe(
      Args.withDescription("An entity's UUID, or a pull's ID. Default: the latest pull."),
      Args.optional,
      Args.map(Option.getOrUndefined),
    ),
    pull: text("pull", "PULL", "The pull in which to look for the entity. Default: the latest that met it."),
    steps: integer("steps", `The most steps of a critical path to show. Default: ${STEPS.text}.`),
    json,
  },
  ({ target, pull, steps, json }) =>
    steps !== undefined && steps < 1
      ? new UsageError({ message: "--steps: must be 1 or more" })
      : Effect.gen(function* () {
          const uuid = Uuid.safeParse(target).data
          if (uuid && pull) return yield* traceEntity(uuid, pull, json)
          // A publisher may well use a UUID as the ID of its pull.
          const name = target ?? pull
          const found = name === undefined ? (yield* recentRuns(1))[0] : yield* runByName(name)
          if (found) return yield* tracePull(found, steps ?? STEPS[json ? "json" : "text"], json)
          if (uuid) return yield* traceEntity(uuid, undefined, json)
          return yield* new UsageError({
            message:
              name === undefined
                ? "There is no pull yet. Start one with: ferry pull URL"
                : `"${shorten(name, 100)}" is neither a UUID nor a pull. List the pulls with: ferry status`,
          })
        }).pipe(withStore),
).pipe(Command.withDescription("Show what an entity waited for, or where a pull's time went."))
