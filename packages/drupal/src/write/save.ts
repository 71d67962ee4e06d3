import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import {
  type DestinationSite,
  type EntitySave,
  SaveAnswer,
  type SaveRequest,
  type SaveResult,
} from "#protocol/module-api"
import type { Remote } from "#protocol/remote"
import { delayMs } from "../http/backoff.ts"
import { type Batching, encode, type Encoded, inBatches } from "./batches.ts"
import { type DestinationError, siteError } from "./errors.ts"
import type { Call } from "./routes.ts"

/** Room in a request for all but its entities. */
export const ENVELOPE_BYTES = 512

const CODES = {
  too_large: "refused",
  invalid: "invalid",
  overloaded: "busy",
  broke_off: "error",
  died: "error",
} as const

/** Says which of the site's limits an entity is over, if any. */
function overLimit({ item, bytes }: Encoded<EntitySave>, limits: DestinationSite["limits"]): string | undefined {
  if (item.parts.length > limits.parts) {
    return `It has ${item.parts.length} paragraphs, over the destination's limit of ${limits.parts}. Split it, or leave it out.`
  }
  if (bytes + ENVELOPE_BYTES <= limits.requestBytes) return undefined
  return (
    `It takes a request of ${bytes + ENVELOPE_BYTES} bytes, over the destination's limit of ${limits.requestBytes}. ` +
    "Raise PHP's post_max_size if that is the limit, or leave it out."
  )
}

export function makeSave(
  remote: Remote,
  site: DestinationSite,
  call: Call,
): (request: SaveRequest) => Effect.Effect<ReadonlyArray<SaveResult>, DestinationError> {
  const limits = { count: site.limits.saves, bytes: site.limits.requestBytes - ENVELOPE_BYTES }

  const batchingOf = ({ push, strict, dryRun }: SaveRequest): Batching<EntitySave, SaveResult> => ({
    limits,
    send: (entities, list, retries) => {
      const body = `${JSON.stringify({ push, strict, dryRun }).slice(0, -1)},"entities":${list}}`
      return Effect.filterOrFail(
        Effect.map(call("save", SaveAnswer, { body, retries }), ({ results }) => results),
        (results) => results.every(({ uuid }, at) => uuid === entities[at]?.uuid),
        () =>
          siteError(`${remote.url} answered for other entities than it was sent. Check that nothing caches its POSTs.`),
      )
    },
    blame: ({ uuid }, { why, message }) => Effect.succeed({ status: "failed", uuid, code: CODES[why], message }),
  })

  return (request) =>
    Effect.gen(function* () {
      const results = new Array<SaveResult>(request.entities.length)
      let open: Array<Encoded<EntitySave> & { readonly at: number }> = []
      request.entities.map(encode).forEach((entity, at) => {
        const message = overLimit(entity, site.limits)
        if (message === undefined) open.push({ ...entity, at })
        else results[at] = { status: "failed", uuid: entity.item.uuid, code: "refused", message }
      })
      for (let retry = 0; ; retry++) {
        const answers = yield* inBatches(open, batchingOf(request))
        open = open.filter(({ at }, index) => {
          const result = (results[at] = answers[index]!)
          return result.status === "failed" && result.code === "busy"
        })
        if (open.length === 0 || retry >= remote.settings.retries) return results
        yield* Effect.sleep(delayMs(retry, yield* Random.next))
      }
    })
}
