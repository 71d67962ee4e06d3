import * as Effect from "effect/Effect"
import { type Db, transaction } from "#database/sql"
import { loadActors } from "#ledger/actors"
import { putNotes } from "#ledger/notes"
import { forEachActorPage } from "#ledger/pages"
import type { Dependency } from "#ledger/pause"
import { enterPhase, type Hold } from "#ledger/phases"
import { stopRun } from "#ledger/runs"
import { FerryError } from "#protocol/errors"
import type { Finding, Question } from "#protocol/module-api"
import type { Gap } from "#protocol/push"
import type { RunFailure } from "#runtime/failures"
import type { EntityStep, PhaseError } from "#runtime/run-kind"
import { withTurn } from "#runtime/turn"
import { openPushSteps, type PushSteps } from "../actor.ts"
import type { PushContext, PushNeeds } from "../context.ts"
import { isLive } from "../failed-dependencies.ts"
import { gapsOf } from "../gaps.ts"
import { languagesOf, lostTranslations, removesTranslations } from "../lost-translations.ts"
import { neverSelected } from "../mapping.ts"
import { addDependencies, PUSH_SQL, type PushActor, recordKnownIds, selectEntities } from "../sql/actors.ts"
import { recordGaps } from "../sql/pushes.ts"
import { recordLosingTranslations } from "../sql/removals.ts"
import { keyOfQuestion, ownQuestion } from "../targets.ts"
import { planRemovals } from "./removal-plan.ts"

const READS_AT_ONCE = 250
/** Look-ups are gathered across pages, since a chain of dependencies is found one entity at a time. */
const LOOKUPS_AT_ONCE = 1000
const MAX_GAPS = 500

interface Planned {
  readonly actor: number
  readonly question: Question
  readonly isFile: boolean
  readonly dependencies: ReadonlyArray<Dependency>
  readonly gaps: ReadonlyArray<Gap>
  /** Whether a prune takes a translation from it, given what the destination has. */
  readonly losesTranslation: (found: Finding | null) => boolean
}

/** An entity that cannot be read is passed over here. Its actor meets the same fault, and records it. */
const planEntity = (context: PushContext, steps: PushSteps, actor: PushActor): Db<ReadonlyArray<Planned>, RunFailure> =>
  withTurn(actor, false, (turn) => steps.examine(turn)).pipe(
    Effect.map((entity) => {
      if (entity.kind === "unsaved") return []
      const { tree, dependencies } = entity
      const gaps = [tree.host, ...tree.parts].flatMap((one) => gapsOf(one, context, steps.mapping))
      const languages = languagesOf(tree.host)
      return [
        {
          losesTranslation: (found: Finding | null) =>
            removesTranslations(lostTranslations(context, actor, languages, found)),
          actor: actor.id,
          question: ownQuestion(tree.host),
          isFile: tree.host.stored.entityType === "file",
          dependencies,
          gaps,
        },
      ]
    }),
    Effect.catchTag("EntityFailure", () => Effect.succeed([])),
  )

/**
 * Asks which entities the destination has, and counts those that would lose a translation. A file is waited for even if
 * it is there, since its save may move it and so change the links to it. So is a draft, since completing it may fail.
 */
const lookUp = (steps: PushSteps, planned: ReadonlyArray<Planned>): EntityStep<number> =>
  Effect.gen(function* () {
    const places = yield* steps.findPlaces(planned.map(({ question }) => question))
    const answered = planned.map((one) => ({ ...one, found: places.get(keyOfQuestion(one.question))?.found ?? null }))
    yield* recordKnownIds(
      answered.flatMap(({ actor, found, isFile }) =>
        found?.id != null && isLive(found) && !isFile ? [{ actor, id: found.id }] : [],
      ),
    )
    return answered.filter(({ losesTranslation, found }) => losesTranslation(found)).length
  })

/**
 * Plans the whole push before anything is written: adds an actor for each selected entity and for all that it depends
 * on, compares them with the destination's model, and asks which of them the destination has.
 */
export const listForPush = (context: PushContext, hold: Hold): Effect.Effect<void, PhaseError, PushNeeds> =>
  Effect.gen(function* () {
    const { push, remote, site } = context
    const { types, uuidCount, retryOf, dryRun } = push.options
    const steps = yield* openPushSteps(context, () => false)
    if (types.length > 0 || (uuidCount === 0 && retryOf === undefined))
      yield* selectEntities(push.id, push.options, neverSelected(remote, site))

    const gaps = new Map<string, Gap & { readonly actor: number }>()
    const toLookUp: Array<Planned> = []
    let losingTranslations = 0
    yield* forEachActorPage(push.id, "true", (ids) =>
      Effect.gen(function* () {
        const actors = (yield* loadActors<PushActor>(ids, PUSH_SQL)).toSorted((a, b) => a.id - b.id)
        const planned = (yield* Effect.forEach(actors, (actor) => planEntity(context, steps, actor), {
          concurrency: READS_AT_ONCE,
        })).flat()
        yield* addDependencies(
          push.id,
          planned.flatMap(({ actor, dependencies }) => dependencies.map((to) => ({ from: actor, to }))),
        )
        for (const { actor, gaps: own } of planned)
          for (const gap of own)
            if (!gaps.has(gap.message) && gaps.size < MAX_GAPS) gaps.set(gap.message, { ...gap, actor })
        toLookUp.push(...planned)
        if (toLookUp.length >= LOOKUPS_AT_ONCE) losingTranslations += yield* lookUp(steps, toLookUp.splice(0))
      }),
    )
    losingTranslations += yield* lookUp(steps, toLookUp)
    if (push.options.prune)
      yield* Effect.andThen(recordLosingTranslations(push.id, losingTranslations), planRemovals(context, steps))

    const found = [...gaps.values()].sort((a, b) => a.kind.localeCompare(b.kind) || a.name.localeCompare(b.name))
    const names = [...new Set(found.map(({ kind, name }) => `${kind} ${name}`))].join(", ")
    const message = `Nothing was written, because ${remote.name} lacks what the content needs: ${names}. Add them there, or map them or leave them out. For the flags, see: ferry remote set --help`
    const stops = found.length > 0 && !dryRun
    yield* transaction(
      Effect.all([
        recordGaps(
          push.id,
          found.map(({ actor, ...gap }) => gap),
        ),
        putNotes(
          push.id,
          found.map(({ actor, message }) => ({ actor, level: "failure", message })),
        ),
        stops ? stopRun(push.id, "failed", message) : enterPhase(hold, "importing"),
      ]),
    )
    if (stops) return yield* new FerryError({ message })
  })
