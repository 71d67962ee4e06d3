import { readFile } from "node:fs/promises"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { DestinationError } from "#drupal/write/errors"
import type { BodyStore } from "#files/bodies"
import type { EntitySave, SaveResult } from "#protocol/module-api"
import { makeBatcher } from "#runtime/batcher"
import { EntityFailure } from "#runtime/failures"
import type { EntityStep } from "#runtime/run-kind"
import type { Body } from "#store/content/model"
import { failureOfRequest, namesOf, type PushContext } from "./context.ts"

/** Few enough for the module to reach most of them within its time. */
const SAVES_PER_REQUEST = 50
/** A body up to this size goes along with its entity, which spares a request. */
const INLINE_BYTES = 256_000

/** Saves an entity on the destination, in one request with others. `hasBody`: the destination has its file's body. */
export type Send = (sending: Sending, hasBody: boolean) => EntityStep<SaveResult>

interface Sending {
  readonly actor: number
  readonly save: EntitySave
  readonly bytes: number
}

export const openSender = (
  { push, remote, site, access, destination }: PushContext,
  bodies: BodyStore,
  moreToCome: () => boolean,
): Effect.Effect<Send, never, Scope> =>
  Effect.gen(function* () {
    const { strict, dryRun } = push.options
    const { concurrency } = remote.settings
    const post = yield* makeBatcher({
      size: Math.min(SAVES_PER_REQUEST, site.limits.saves),
      concurrency,
      hold: moreToCome,
      bytes: ({ bytes }: Sending) => bytes,
      run: (all: ReadonlyArray<Sending>) =>
        access.tracked(
          all.map(({ actor }) => actor),
          destination.save({ ...namesOf(push), strict, dryRun, entities: all.map(({ save }) => save) }),
        ),
    })
    // These bound the bodies that are in memory or being uploaded at once.
    const inlining = (yield* Effect.makeSemaphore(SAVES_PER_REQUEST * 2)).withPermits(1)
    const uploading = (yield* Effect.makeSemaphore(concurrency)).withPermits(1)
    const inlineBytes = Math.min(INLINE_BYTES, site.limits.requestBytes / 4)

    const sendWithBody = Effect.fnUntraced(function* (
      sending: Sending,
      body: Body,
    ): Effect.fn.Return<SaveResult, DestinationError | EntityFailure> {
      const { actor, save, bytes } = sending
      const path = bodies.pathOf(body.sha256)
      if (body.size > site.limits.fileBytes)
        return yield* new EntityFailure({
          message: `Its body has ${body.size} bytes, and the destination takes up to ${site.limits.fileBytes}`,
        })
      const lost = new EntityFailure({
        message: `Its body cannot be read at ${path}. Check FERRY_FILES_DIR, or pull it again.`,
      })
      if (!(yield* bodies.has(body.sha256))) return yield* lost
      if (body.size > inlineBytes)
        return yield* Effect.andThen(
          uploading(access.tracked([actor], destination.upload({ ...body, path }))),
          post(sending),
        )
      return yield* inlining(
        Effect.flatMap(Effect.tryPromise({ try: () => readFile(path, "base64"), catch: () => lost }), (base64) =>
          post({ actor, save: { ...save, body: { ...body, base64 } }, bytes: bytes + base64.length }),
        ),
      )
    })

    return Effect.fnUntraced(
      function* (sending: Sending, hasBody: boolean): Effect.fn.Return<SaveResult, DestinationError | EntityFailure> {
        const { save } = sending
        if (!save.body || dryRun) return yield* post(sending)
        const result = yield* hasBody ? post(sending) : sendWithBody(sending, save.body)
        return result.status === "failed" && result.code === "needs_body"
          ? yield* sendWithBody(sending, save.body)
          : result
      },
      Effect.catchTag("DestinationError", failureOfRequest),
    )
  })
