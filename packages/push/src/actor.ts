import { createHash } from "node:crypto"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { describeDestination } from "#drupal/write/routes"
import { makeBodyStore } from "#files/bodies"
import { stringifyJson } from "#protocol/json"
import type { EntitySave, EntityValues, SaveResult } from "#protocol/module-api"
import { loginInTurn } from "#remotes/login-turn"
import { EntityFailure } from "#runtime/failures"
import type { EntityStep, EntitySteps } from "#runtime/run-kind"
import { runUserCode } from "#runtime/turn"
import { isKept, keptNotes, mayOverwrite, notOverwritten } from "./consent.ts"
import { failureOfRequest, type PushContext, type PushNeeds } from "./context.ts"
import { makeExaminer, policyOf, type PushEntity } from "./examine.ts"
import { isLive, lacksOf, openUnfinishedReader, reasonToHold } from "./failed-dependencies.ts"
import { gapsOf } from "./gaps.ts"
import {
  languagesOf,
  languagesOfSave,
  lostTranslations,
  lostTranslationWarnings,
  removesTranslations,
} from "./lost-translations.ts"
import { makeMapping, type Mapping } from "./mapping.ts"
import { Payload } from "./payload.ts"
import { type FindPlaces, openPlaces } from "./places.ts"
import { makeTranslationGuard } from "./prune-guard.ts"
import { openEntityReader } from "./read-entity.ts"
import { commitPushOutcomes, outcomeOf, type PushOutcome, unsavedOutcome } from "./save.ts"
import { openSender } from "./send.ts"
import { openSourceSites, type SourceSites } from "./sources.ts"
import { DEFERRED, PUSH_SQL, type PushActor } from "./sql/actors.ts"
import { authorQuestion, keyOfQuestion, ownQuestion, questionsOf } from "./targets.ts"

export interface PushSteps extends EntitySteps<PushActor, PushEntity, PushOutcome> {
  readonly mapping: Mapping
  readonly findPlaces: FindPlaces
  readonly sourceOf: SourceSites
}

/** The answer for an entity that need not be sent. */
const unsent = (uuid: string, id: number, change: "created" | "unchanged", fileUri: string | null): SaveResult => ({
  status: "saved",
  uuid,
  id,
  change,
  fileUri,
  parts: [],
  warnings: [],
})

/** What a push's actors do at each step of the runtime's actor. */
export const openPushSteps = (
  context: PushContext,
  isLedgerBusy: () => boolean,
): Effect.Effect<PushSteps, never, PushNeeds> =>
  Effect.gen(function* () {
    const { push, remote, site } = context
    const { options } = push
    const { dryRun, lang } = options
    const [mapping, sourceOf] = [makeMapping(remote, site), yield* openSourceSites]
    const findPlaces = yield* openPlaces(context, sourceOf)
    const send = yield* openSender(context, makeBodyStore((yield* Settings).filesDir), isLedgerBusy)
    const examine = makeExaminer(context, mapping, yield* openEntityReader(context, mapping, sourceOf))
    const [readUnfinished, withinGuard] = [yield* openUnfinishedReader(context, mapping), makeTranslationGuard(push)]
    const tryLogin = context.access.tracked([], describeDestination(remote, context.access.transport))
    const firstLogin = yield* loginInTurn(push, remote, Effect.catchAll(tryLogin, failureOfRequest))
    const standIn = remote.settings.author === undefined ? [] : [authorQuestion(remote.settings.author)]

    const save: PushSteps["save"] = Effect.fnUntraced(function* (turn, entity, _reports, draft) {
      const { actor } = turn
      const { host } = entity.tree
      // Each dependency recorded its place before it reported. Other targets are looked up.
      const places = yield* findPlaces([...questionsOf(entity.tree, context, mapping), ...standIn, ownQuestion(host)])
      const { id = null, fileUri = null, found = null } = places.get(actor.uuid) ?? {}
      const isThere = id !== null && actor.state !== "draft"
      const leave = (reason: string): PushOutcome => ({
        ...unsavedOutcome(turn, { state: "skipped", reason, learned: entity.learned }, null),
        change: "unchanged",
      })
      if (isThere && policyOf(actor, remote) === "create-only" && !found?.record?.draft)
        return leave("Its policy is create-only")
      if (isThere && host.stored.remoteId === remote.id) return leave("The store has it from this site")

      // The store may have changed since the listing compared it with the destination.
      const [gap] = dryRun ? [] : [host, ...entity.tree.parts].flatMap((one) => gapsOf(one, context, mapping))
      if (gap) return yield* new EntityFailure({ message: gap.message })

      // A draft only has to get an ID, so its paragraphs wait for the second save.
      const parts = draft ? [] : entity.tree.parts
      const author = standIn.map((question) => places.get(keyOfQuestion(question))?.id)[0] ?? site.account.id
      const payload = new Payload(context, mapping, places, author, parts)
      const values = yield* runUserCode(turn, async () => {
        const partValues: Array<EntityValues> = []
        for (const part of parts) partValues.push(await payload.valuesOf(part))
        return { ...(await payload.valuesOf(host)), parts: partValues, body: host.stored.body }
      })
      const digest = createHash("sha256")
        .update(stringifyJson([values, lang.length > 0 ? lang : null]))
        .digest("hex")
      const languages = languagesOf(host)
      const lost = yield* withinGuard(lostTranslations(context, actor, languages, found))
      const prune = removesTranslations(lost)
      const finish = (result: SaveResult, warnings: ReadonlyArray<string>): PushOutcome =>
        outcomeOf(turn, entity, { draft, digest, prune }, result, [...payload.warnings, ...warnings])
      const leftTranslations = lostTranslationWarnings(lost)
      if (isThere && found?.record?.digest === digest && !found.record.edited && !prune)
        return finish(unsent(actor.uuid, id, "unchanged", fileUri), options.prune ? leftTranslations : [])
      if (isThere && isKept(options, actor, digest))
        return { ...leave("The destination's version was kept"), notes: keptNotes(options, actor) }

      const unfinished = yield* readUnfinished(entity, places)
      const hold = reasonToHold(context, entity, found, unfinished)
      if (hold !== null) return yield* new EntityFailure({ message: hold })
      if (unfinished.hasDrafts && isLive(found) && !draft && actor.round === 0)
        return unsavedOutcome(turn, { state: "skipped", reason: DEFERRED, learned: entity.learned }, "warning")
      if (dryRun && !isThere) return finish(unsent(actor.uuid, 0, "created", null), [])

      const request = {
        ...{ ...values, digest, draft, overwrite: false, targets: [...payload.targets.values()] },
        ...{ ...languagesOfSave(context, languages, lost), lacks: lacksOf(unfinished) },
      }
      const sendAs = (save: EntitySave): EntityStep<SaveResult> =>
        send({ actor: actor.id, save, bytes: entity.bytes }, found?.file?.sha256 === values.body?.sha256)
      // Consent is for one state of the destination's entity, so the conflict is seen first and overwritten second.
      let result = yield* sendAs(request)
      if (result.status === "conflict" && mayOverwrite(options, actor, found, result))
        result = yield* sendAs({ ...request, overwrite: true, seen: result.fingerprint })
      const outcome = finish(result, leftTranslations)
      return result.status === "conflict" ? { ...outcome, notes: notOverwritten(options, actor) } : outcome
    })

    return {
      ...{ mapping, findPlaces, sourceOf, save },
      sql: PUSH_SQL,
      examine: (turn) => Effect.andThen(firstLogin, examine(turn)),
      giveUp: (turn, unsaved) =>
        unsavedOutcome(
          turn,
          unsaved,
          unsaved.state === "failed" ? "failure" : policyOf(turn.actor, remote) === "skip" ? null : "warning",
        ),
      commit: (outcomes) => Effect.succeed(commitPushOutcomes(push, outcomes)),
    }
  })
