import * as Effect from "effect/Effect"
import * as FiberMap from "effect/FiberMap"
import { holdShards, releaseShards, RENEW_EVERY } from "#ledger/leases"
import type { FerryError } from "#protocol/errors"
import { shardCount, shardSubjects } from "#protocol/subjects"
import { entityActor } from "#runtime/actor"
import { type Demand, makeDemand } from "#runtime/demand"
import { type Mailboxes, makeMailboxes } from "#runtime/mailboxes"
import { makeInbox } from "#runtime/nats/inbox"
import { laneStream } from "#runtime/nats/streams"
import { attemptsInRuns, makeOpenRuns } from "#runtime/open-runs"
import type { Host, Servers } from "#runtime/run-kind"
import { keepDoing } from "#runtime/setbacks"
import { tryOnExit } from "#runtime/try-on-exit"

/** Envelopes that a lane's workers may hold at once. */
const MAX_UNACKNOWLEDGED = 2560

/** Runs the actors of the shards that it holds. It keeps its shards while there is no demand, but reads none. */
export const runWorker = <R>(
  host: Host<R>,
  demand: Demand = makeDemand(),
): Effect.Effect<never, FerryError, R | Servers> =>
  Effect.gen(function* () {
    const { processId, lane, residentLimit } = host
    const shards = shardCount(lane)
    if (shards > 1) yield* Effect.addFinalizer(() => releaseShards(processId).pipe(tryOnExit("2 seconds")))

    const inbox = yield* makeInbox
    const openRun = yield* makeOpenRuns(host, "worker", (runId) => mailboxes.parkWhere(({ run }) => run === runId))
    const attempt = attemptsInRuns("work on an entity")
    const mailboxes: Mailboxes = yield* makeMailboxes(residentLimit, (mailbox) =>
      attempt(
        mailbox.run,
        mailbox.actor,
        Effect.flatMap(openRun(mailbox.run), (open) => (open ? entityActor(open, mailbox) : Effect.void)),
      ),
    )
    const receive = (shard: number): Effect.Effect<never> =>
      inbox.receive(
        {
          stream: laneStream(lane),
          name: `shard-${shard}`,
          filter: shardSubjects(lane, shard),
          maxUnacknowledged: MAX_UNACKNOWLEDGED / shards,
        },
        mailboxes.deliver,
      )
    if (shards === 1) return yield* receive(0)

    const receivers = yield* FiberMap.make<number>()
    const renew = Effect.gen(function* () {
      const held = yield* holdShards(processId)
      for (let shard = 0; shard < shards; shard++)
        yield* held.has(shard)
          ? FiberMap.run(receivers, shard, demand.whileNeeded(receive(shard)), { onlyIfMissing: true })
          : FiberMap.remove(receivers, shard)
      if (held.size < shards) mailboxes.parkWhere(({ actor }) => !held.has(actor % shards))
    })
    return yield* keepDoing("hold the worker's shards", Effect.andThen(renew, demand.restIfIdle), RENEW_EVERY)
  }).pipe(Effect.scoped)
