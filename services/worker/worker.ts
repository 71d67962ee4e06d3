import * as Effect from "effect/Effect"
import * as FiberMap from "effect/FiberMap"
import * as Schedule from "effect/Schedule"
import { tryOnExit } from "#runtime/try-on-exit"
import { makeInbox } from "#runtime/nats/inbox"
import { makeMailboxes, type Mailboxes } from "#runtime/mailboxes"
import { laneStream } from "#runtime/nats/streams"
import type { JobNeeds } from "#pull/context"
import { makeJobs } from "#runtime/open-runs"
import { Settings } from "#config/settings"
import { type Lane, shardCount, shardSubjects } from "#protocol/subjects"
import { holdShards, releaseShards, RENEW_EVERY } from "#ledger/leases"
import { entityActor } from "#runtime/actor"

/** Letters that a lane's workers may hold at once, and so the most actors at work, at 30 to 40 KB each. */
const MAX_UNACKNOWLEDGED = 2560

/** Runs the actors of the shards that it holds. */
export const runWorker = (lane: Lane): Effect.Effect<never, never, JobNeeds> =>
  Effect.gen(function* () {
    const { processId, residentLimit } = yield* Settings
    const shards = shardCount(lane)
    if (shards > 1) yield* Effect.addFinalizer(() => releaseShards(processId).pipe(tryOnExit("2 seconds")))

    const inbox = yield* makeInbox
    const jobOf = yield* makeJobs(lane, "worker", (pullId) => residents.parkWhere(({ pull }) => pull === pullId))
    const residents: Mailboxes = yield* makeMailboxes(residentLimit, (mailbox) =>
      Effect.flatMap(jobOf(mailbox.pull), (job) => (job ? entityActor(job, mailbox) : Effect.void)),
    )
    const receive = (shard: number): Effect.Effect<never> =>
      inbox.receive(
        {
          stream: laneStream(lane),
          name: `shard-${shard}`,
          filter: shardSubjects(lane, shard),
          maxUnacknowledged: MAX_UNACKNOWLEDGED / shards,
        },
        residents.deliver,
      )
    if (shards === 1) return yield* receive(0)

    const receivers = yield* FiberMap.make<number>()
    const renew = Effect.gen(function* () {
      const held = yield* holdShards(processId)
      for (let shard = 0; shard < shards; shard++)
        yield* held.has(shard)
          ? FiberMap.run(receivers, shard, receive(shard), { onlyIfMissing: true })
          : FiberMap.remove(receivers, shard)
      if (held.size < shards) residents.parkWhere(({ actor }) => !held.has(actor % shards))
    })
    yield* Effect.repeat(Effect.ignoreLogged(renew), Schedule.spaced(RENEW_EVERY))
    return yield* Effect.never
  }).pipe(Effect.scoped)
