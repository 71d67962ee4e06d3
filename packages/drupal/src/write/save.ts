import * as Effect from "effect/Effect"
import {
  type DestinationSite,
  type EntitySave,
  SaveAnswer,
  type SaveRequest,
  type SaveResult,
} from "#protocol/module-api"
import type { Remote } from "#protocol/remote"
import { encode, type Encoded } from "./batches.ts"
import type { DestinationError } from "./errors.ts"
import { ENVELOPE_BYTES, sendEntities, untilNotBusy } from "./results.ts"
import type { Call } from "./routes.ts"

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

  return ({ entities, ...envelope }) =>
    Effect.gen(function* () {
      const all = entities.map(encode).map((entity) => ({ ...entity, message: overLimit(entity, site.limits) }))
      const sendable = all.filter(({ message }) => message === undefined)
      const results = yield* untilNotBusy<EntitySave, SaveResult>(remote, sendable, {
        limits,
        send: sendEntities(remote, call, "save", SaveAnswer, envelope),
        blame: ({ uuid }, { why, message }) => Effect.succeed({ status: "failed", uuid, code: CODES[why], message }),
      })
      let next = 0
      return all.map(({ item: { uuid }, message }): SaveResult =>
        message === undefined ? results[next++]! : { status: "failed", uuid, code: "refused", message },
      )
    })
}
