import * as Effect from "effect/Effect"
import { announce } from "#runtime/nats/events"
import { makeMessageSender } from "#runtime/message-sender"
import { ensureStream, laneStream } from "#runtime/nats/streams"
import { discover } from "#drupal/read/discover"
import type { BusError } from "#runtime/nats/connection"
import { checkFollowRules } from "./follow.ts"
import type { JobNeeds } from "./context.ts"
import { askedLanguages } from "./languages.ts"
import { openAccess } from "#remotes/access"
import { Settings } from "#config/settings"
import { type Phase, PHASES } from "#protocol/pull"
import { type Lane, pullEventSubject } from "#protocol/subjects"
import { enterPhase, type Hold, recordRound, recordSite } from "#ledger/phases"
import { type Pull, siteOfPull, summaryOf } from "#ledger/runs"
import { remoteById } from "#remotes/registry"
import { transaction } from "#database/sql"
import { runStarted } from "#runtime/signals"
import type { Held, Step } from "./phases/starting.ts"
import { list, plan } from "./phases/listing.ts"
import { prune } from "./phases/pruning.ts"
import { recheck } from "./phases/checking.ts"
import { settleActors } from "#runtime/phases/importing"

/** How often edits made during a pull are queued again. Later ones wait for the next pull. */
const MAX_ROUNDS = 3

const importAll = (held: Held): Step =>
  Effect.gen(function* () {
    const enter = (phase: Phase): Step => enterPhase(held.hold, phase)
    for (let round = held.pull.round + 1; ; round++) {
      yield* enter("importing")
      yield* settleActors(held, enter)
      if (round > MAX_ROUNDS) return
      yield* enter("checking")
      const requeued = yield* recheck(held, round)
      // Only now, so that a check which a crash cuts short does not use up a round.
      yield* recordRound(held.hold, round)
      if (requeued === 0) return
    }
  })

/** Takes a pull from the phase that it is in to the end of its work with the source. */
export const runPhases = (
  pull: Pull,
  hold: Hold,
  lane: Lane,
): Effect.Effect<void, Effect.Effect.Error<Step> | BusError, JobNeeds> =>
  Effect.gen(function* () {
    const isBefore = (phase: Phase): boolean => PHASES.indexOf(pull.phase) < PHASES.indexOf(phase)
    if (!isBefore("linking")) return
    const remote = yield* remoteById(pull.remoteId)
    const access = yield* openAccess(pull.id, remote)
    if (isBefore("listing")) runStarted.emit(pull)
    if (isBefore("listing"))
      yield* announce(pullEventSubject("started", pull.name), summaryOf(pull), `started-${hold.pullId}-${pull.name}`)
    const described = pull.options.channels.length > 0 || pull.options.force ? null : remote.site
    const site =
      (yield* siteOfPull(pull.id)) ??
      (yield* access.tracked([], discover(remote, access.transport, askedLanguages(remote, pull.options), described)))
    if (isBefore("listing")) yield* checkFollowRules(pull.options, site, (yield* Settings).config.processors)
    const source = yield* access.openSource(site)
    const held: Held = { pull, hold, remote, site, source, access, post: yield* makeMessageSender(lane, pull.id) }

    // A pull that is taken up again may have lost its login since it began.
    if (!isBefore("listing")) yield* access.tracked([], source.confirmLogin)
    else yield* transaction(Effect.all([recordSite(hold, remote.id, site), plan(held), enterPhase(hold, "listing")]))
    if (isBefore("importing")) yield* list(held)
    yield* ensureStream(laneStream(lane))
    if (isBefore("pruning")) yield* importAll(held)
    if (pull.options.prune) yield* Effect.andThen(enterPhase(hold, "pruning"), prune(held))
  }).pipe(Effect.scoped)
