import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import { stringifyJson } from "#protocol/json"
import type { DestinationError, Rejected } from "./errors.ts"

/** What one route takes in a request. */
export interface BatchLimits {
  readonly count: number
  /** Falls when a proxy refuses less than the module takes. */
  bytes: number
}

export interface Encoded<I> {
  readonly item: I
  readonly json: string
  readonly bytes: number
}

export function encode<I>(item: I): Encoded<I> {
  const json = stringifyJson(item)
  return { item, json, bytes: Buffer.byteLength(json) }
}

export interface Batching<I, O> {
  readonly limits: BatchLimits
  /** Answers for the first items, and at least one. `list` is all of them as a JSON array. */
  readonly send: (
    items: ReadonlyArray<I>,
    list: string,
    retries: number | undefined,
  ) => Effect.Effect<ReadonlyArray<O>, DestinationError | Rejected>
  /** The answer for an item whose request fails even alone. */
  readonly blame: (item: I, rejected: Rejected) => Effect.Effect<O, DestinationError>
}

/** A batch is soon split, since that is a retry too. */
const RETRIES_OF_BATCH = 1

/** As many items from `start` as fit, and at least one. */
function take<I>(all: ReadonlyArray<Encoded<I>>, start: number, limits: BatchLimits): ReadonlyArray<Encoded<I>> {
  const most = all.slice(start, start + limits.count)
  let bytes = -1
  const over = most.findIndex((each) => (bytes += each.bytes + 1) > limits.bytes)
  return over === -1 ? most : most.slice(0, Math.max(1, over))
}

/** Answers for every item, in order, in as many requests as it takes. A batch that fails is halved. */
export const inBatches = <I, O>(
  all: ReadonlyArray<Encoded<I>>,
  batching: Batching<I, O>,
): Effect.Effect<Array<O>, DestinationError> =>
  Effect.gen(function* () {
    const { limits } = batching
    const answers: Array<O> = []
    while (answers.length < all.length) {
      const batch = take(all, answers.length, limits)
      const items = batch.map(({ item }) => item)
      const list = `[${batch.map(({ json }) => json).join(",")}]`
      const sent = batching.send(items, list, batch.length > 1 ? RETRIES_OF_BATCH : undefined)
      const outcome = yield* Effect.either(sent)
      if (Either.isRight(outcome)) answers.push(...outcome.right)
      else if (outcome.left._tag === "DestinationError") return yield* outcome.left
      else if (batch.length === 1) answers.push(yield* batching.blame(items[0]!, outcome.left))
      else {
        if (outcome.left.why === "too_large") limits.bytes = Math.min(limits.bytes, Buffer.byteLength(list) / 2)
        const middle = Math.ceil(batch.length / 2)
        answers.push(...(yield* inBatches(batch.slice(0, middle), batching)))
        answers.push(...(yield* inBatches(batch.slice(middle), batching)))
      }
    }
    return answers
  })
