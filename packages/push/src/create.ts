import * as Effect from "effect/Effect"
import { type Db, execute } from "#database/sql"
import { addUuids } from "#ledger/actors"
import { putNotes } from "#ledger/notes"
import { hasEnteredPhase } from "#ledger/phases"
import { insertRun, type NewRun, type Run, stopRun } from "#ledger/runs"
import { UsageError } from "#protocol/errors"
import type { PushOptions, PushRequest } from "#protocol/push"
import { shardCount } from "#protocol/subjects"
import { hasListings } from "#pull/phases/starting"
import { asPull } from "#pull/sql/pulls"
import { registeredRemote } from "#remotes/registry"
import type { Lead } from "#runtime/run-kind"
import { resolveLangcode, resolveTypes, storedTypes } from "#store/names/typed-types"
import { findUuid } from "#store/usage/find"
import type { Push } from "./context.ts"
import { NEVER_SELECTED } from "./mapping.ts"
import { PUSH_SQL } from "./sql/actors.ts"

const insertPush = (
  push: NewRun & { readonly name?: string | undefined; readonly remoteId: number; readonly options: PushOptions },
  select: (pushId: number) => Db<void> = () => Effect.void,
): Db<Run, UsageError> => insertRun({ ...push, kind: "push" }, select)

/** A type that selects nothing is more likely mistyped than meant. */
const typesToPush = (typed: ReadonlyArray<string>): Db<Array<string>, UsageError> =>
  Effect.gen(function* () {
    const types = yield* resolveTypes(typed, "types")
    const stored = types.length > 0 ? yield* storedTypes : []
    for (const asked of types) {
      const found = stored.find(({ type, entityType }) => asked === type || asked === entityType)
      const problem = !found
        ? `the store has no "${asked}". It has: ${stored.map(({ type }) => type).join(", ") || "nothing yet"}`
        : NEVER_SELECTED.includes(found.entityType)
          ? `"${asked}" is never pushed on its own. Paragraphs and aliases go with their entities, and users stay.`
          : null
      if (problem) return yield* new UsageError({ field: "types", message: `types: ${problem}` })
    }
    return [...types]
  })

/** The same `id` twice is one push. */
export const createPush = (
  request: PushRequest & Pick<PushOptions, "shown">,
  extras: NewRun = {},
): Db<Run, UsageError> =>
  Effect.gen(function* () {
    const { remote: name, id, uuids: given, entities = [], ...options } = request
    const remote = yield* registeredRemote(name, "remote")
    if (options.from !== undefined) yield* registeredRemote(options.from, "from")
    const types = yield* typesToPush(options.types)
    const lang = yield* Effect.forEach(options.lang, (code) => resolveLangcode(code, "lang"))
    const uuids = given.concat(yield* Effect.forEach(entities, (entity) => findUuid(entity, options.from)))
    const push = {
      ...extras,
      name: id,
      remoteId: remote.id,
      options: { ...options, types, lang, uuidCount: uuids.length },
    }
    return yield* insertPush(push, (pushId) => addUuids(pushId, uuids, PUSH_SQL))
  })

const warnOfNoPrune = (pushId: number, reason: string): Db<void> =>
  putNotes(pushId, [{ actor: null, level: "warning", message: `This push removes nothing, because ${reason}.` }])

/**
 * Starts a push of what a pull met for each destination in its `to`. Safe to repeat. A pull that was stopped starts
 * none, unless only its prune failed: new content must not wait for that.
 */
export const createPushesAfter = ({ run, hold, lane }: Lead): Db<void> =>
  Effect.gen(function* () {
    const pull = asPull(run)
    const { to = [], overwrite = false, strict, prune, forcePrune, isRepeat } = pull.options
    if (run.stopping === "cancelled" || (run.stopping && !(yield* hasEnteredPhase(run.id, "pruning")))) return
    const withoutPrune = run.stopping
      ? "the pull's prune failed"
      : prune && isRepeat
        ? "its pull repeats an earlier one"
        : null
    const options = {
      types: [],
      lang: [],
      uuidCount: 0,
      dryRun: false,
      overwrite,
      strict,
      prune: prune && withoutPrune === null,
      forcePrune: forcePrune && withoutPrune === null,
      ...(overwrite && { namedByPull: !hasListings(pull) }),
      afterPull: run.name,
    }
    // A command that runs the pull by itself runs its pushes too.
    const extras = {
      traceparent: run.traceparent ?? undefined,
      holder: shardCount(lane) === 1 ? hold.holder : undefined,
    }
    for (const destination of new Set(to))
      yield* registeredRemote(destination, "to").pipe(
        Effect.flatMap(({ id }) =>
          insertPush(
            { ...extras, name: `${run.name.slice(0, 70)}-push-${run.id}-${id}`, remoteId: id, options },
            (pushId) => (withoutPrune === null ? Effect.void : warnOfNoPrune(pushId, withoutPrune)),
          ),
        ),
        Effect.catchTag("UsageError", ({ message }) =>
          stopRun(run.id, "failed", `The pull is done, but its push did not start. ${message}`),
        ),
      )
  })

/**
 * A new push of the entities that failed, warned or were in conflict. After an early end, of the whole selection.
 * Consent was given once, so a retry overwrites nothing, and removes only what the push had planned to remove.
 */
export const createPushRetry = (of: Push, extras: NewRun = {}): Db<Run, UsageError> =>
  Effect.gen(function* () {
    if (of.state === "running")
      return yield* new UsageError({
        message: `Push ${of.name} has not ended. Finish it with: ferry resume ${of.name}`,
      })
    if (of.options.dryRun)
      return yield* new UsageError({ message: `Push ${of.name} was a dry run, so it has nothing to mend.` })
    const { afterPull, shown, namedByPull, ...asked } = of.options
    const rest = { ...asked, overwrite: false, forcePrune: false, ...(asked.prune && { removalsOf: of.name }) }
    const isWhole = of.state === "done"
    const options = isWhole ? { ...rest, types: [], uuidCount: 0, retryOf: of.name } : { ...rest, afterPull }
    const again = isWhole
      ? "change = 'conflict' or exists (select from ferry_data.notes where actor_id = a.id and level <> 'retry' offset 0)"
      : "role in ('selected', 'suspect')"
    return yield* insertPush({ ...extras, remoteId: of.remoteId, options }, (pushId) =>
      execute(
        `insert into ferry_data.actors (pull_id, uuid, type, label, role, state)
         select $1, uuid, type, label, 'selected', 'listed' from ferry_data.actors a
         where pull_id = $2 and id > 0 and (${again}) order by id`,
        [pushId, of.id],
      ),
    )
  })
