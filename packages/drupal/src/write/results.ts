/** What the routes share that answer with one result for each entity. */
import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import type * as z from "zod"
import type { Remote } from "#protocol/remote"
import { delayMs } from "../http/backoff.ts"
import { type Batching, type Encoded, inBatches } from "./batches.ts"
import { type DestinationError, siteError } from "./errors.ts"
import type { Call } from "./routes.ts"

/** Room in a request for all but its entities. */
export const ENVELOPE_BYTES = 512

interface Named {
  readonly uuid: string
}

interface Result extends Named {
  readonly status: string
  readonly code?: string
}

/** Sends a list of entities with a request's other members, and makes sure that the results are theirs. */
export const sendEntities =
  <I extends Named, O extends Named>(
    remote: Remote,
    call: Call,
    route: Parameters<Call>[0],
    schema: z.ZodType<{ results: Array<O> }>,
    envelope: object,
  ): Batching<I, O>["send"] =>
  (entities, list, retries) => {
    const body = `${JSON.stringify(envelope).slice(0, -1)},"entities":${list}}`
    return Effect.filterOrFail(
      Effect.map(call(route, schema, { body, retries }), ({ results }) => results),
      (results) => results.every(({ uuid }, at) => uuid === entities[at]?.uuid),
      () =>
        siteError(`${remote.url} answered for other entities than it was sent. Check that nothing caches its POSTs.`),
    )
  }

/** Answers for every entity, in order. Those that were `busy` are sent again, as often as the remote's retries allow. */
export const untilNotBusy = <I, O extends Result>(
  remote: Remote,
  entities: ReadonlyArray<Encoded<I>>,
  batching: Batching<I, O>,
): Effect.Effect<Array<O>, DestinationError> =>
  Effect.gen(function* () {
    const results = new Array<O>(entities.length)
    let open = entities.map((entity, at) => ({ ...entity, at }))
    for (let retry = 0; ; retry++) {
      const answers = yield* inBatches(open, batching)
      open = open.filter(({ at }, index) => (results[at] = answers[index]!).code === "busy")
      if (open.length === 0 || retry >= remote.settings.retries) return results
      yield* Effect.sleep(delayMs(retry, yield* Random.next))
    }
  })
