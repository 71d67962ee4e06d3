import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Db, DbReturn } from "#database/sql"
import { recentRuns, requireRun, type Run, runByName, summaryOf } from "#ledger/runs"
import { actorInRun, actorsOfEntity, slowestActors } from "#ledger/timeline/actors"
import { criticalPath } from "#ledger/timeline/critical-path"
import { segmentsOf } from "#ledger/timeline/segments"
import { storyOf } from "#ledger/timeline/story"
import { urlsOf } from "#ledger/timeline/urls"
import { UsageError } from "#protocol/errors"
import { Uuid } from "#protocol/pull"
import { shorten } from "#protocol/text"
import { entitiesNamed, findUuid } from "#store/usage/find"
import { ENTITY_NAMES } from "../entity-argument.ts"
import { integer, json, text } from "../flags.ts"
import { print, printJson } from "../output.ts"
import { titleOf } from "../report.ts"
import { withStore } from "../runtime.ts"
import { pathLines, storyLines } from "../trace-text.ts"

const STEPS = { text: 20, json: 1000 }
const SLOWEST = 5
const RUNS_OF_ENTITY = 6

const traceRun = Effect.fnUntraced(function* (run: Run, steps: number, json: boolean): DbReturn<void> {
  const [path, slowest] = [yield* criticalPath(run.id, steps), yield* slowestActors(run.id, SLOWEST)]
  yield* json ? printJson({ ...summaryOf(run), ...path, slowest }) : print(...pathLines(run, path, slowest))
})

const runsThatMet = (kind: string, uuid: string): Db<ReadonlyArray<string>> =>
  Effect.map(actorsOfEntity(kind, uuid, RUNS_OF_ENTITY), (actors) => actors.map(({ run }) => run))

const traceEntity = (uuid: string, runName: string | undefined, json: boolean): Db<void, UsageError> =>
  Effect.gen(function* () {
    const [pulls, pushes] = [yield* runsThatMet("pull", uuid), yield* runsThatMet("push", uuid)]
    const name = runName ?? pulls[0]
    const run = name === undefined ? undefined : yield* requireRun(name)
    const actor = run && (yield* actorInRun(run.id, uuid))
    if (!run || !actor) {
      const where = run ? `${titleOf(run)} has not` : "No pull in the ledger has"
      const advice = pushes[0]
        ? `A push has: ferry trace ${uuid} --push ${pushes[0]}`
        : "List the pulls with: ferry status"
      return yield* new UsageError({ message: `${where} met ${uuid}. ${advice}` })
    }
    const story = { ...(yield* storyOf(actor)), segments: segmentsOf(actor, Date.now()) }
    const urls = run.kind === "push" ? yield* urlsOf(actor) : undefined
    const [otherPulls, otherPushes] = [Arr.difference(pulls, [run.name]), Arr.difference(pushes, [run.name])]
    if (json)
      return yield* printJson({ [run.kind]: run.name, ...story, otherPulls, ...(urls && { otherPushes, ...urls }) })
    yield* print(...storyLines(story, run, urls))
    if (otherPulls.length > 0) yield* print("", `Also in ${otherPulls.join(", ")}. Choose one with --pull.`)
    if (otherPushes.length > 0) yield* print("", `Also in ${otherPushes.join(", ")}. Choose one with --push.`)
  })

export const traceCommand = Command.make(
  "trace",
  {
    target: Args.text({ name: "entity-or-pull" }).pipe(
      Args.withDescription(`${ENTITY_NAMES}; or the ID of a pull or a push. Default: the latest pull.`),
      Args.optional,
      Args.map(Option.getOrUndefined),
    ),
    pull: text("pull", "PULL", "The pull in which to look for the entity. Default: the latest that met it."),
    push: text("push", "PUSH", "The push in which to look for the entity."),
    steps: integer("steps", `The most steps of a critical path to show. Default: ${STEPS.text}.`),
    json,
  },
  ({ target, pull, push, steps, json }) =>
    steps !== undefined && steps < 1
      ? new UsageError({ message: "--steps: must be 1 or more" })
      : Effect.gen(function* () {
          if (pull !== undefined && push !== undefined)
            return yield* new UsageError({ message: "--push: cannot go with --pull" })
          const chosen = pull ?? push
          const uuid = Uuid.safeParse(target).data
          if (uuid && chosen) return yield* traceEntity(uuid, chosen, json)
          // A publisher may well use a UUID or a number as the ID of its pull.
          const name = target ?? chosen
          const found = name === undefined ? (yield* recentRuns("pull", 1))[0] : yield* runByName(name)
          if (found) return yield* traceRun(found, steps ?? STEPS[json ? "json" : "text"], json)
          if (target !== undefined && (uuid || /[/:]|^\d+$/.test(target) || (yield* entitiesNamed(target))?.length))
            return yield* traceEntity(yield* findUuid(target), chosen, json)
          return yield* new UsageError({
            message:
              name === undefined
                ? "There is no pull yet. Start one with: ferry pull URL"
                : `"${shorten(name, 100)}" is neither an entity nor a pull. List the pulls with: ferry status`,
          })
        }).pipe(withStore),
).pipe(Command.withDescription("Show what an entity waited for, or where the time of a pull or a push went."))
