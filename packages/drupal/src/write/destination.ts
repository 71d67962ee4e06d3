/** The client of the entity_ferry module. */
import * as Effect from "effect/Effect"
import {
  type DestinationSite,
  type Finding,
  LookupAnswer,
  type Question,
  RemoveAnswer,
  type RemoveRequest,
  type RemoveResult,
  type SaveRequest,
  type SaveResult,
} from "#protocol/module-api"
import type { Remote } from "#protocol/remote"
import type { Transport } from "../http/transport.ts"
import { quoted } from "../urls.ts"
import { type Batching, encode, inBatches } from "./batches.ts"
import { type DestinationError, siteError } from "./errors.ts"
import { ENVELOPE_BYTES, sendEntities, untilNotBusy } from "./results.ts"
import { type Call, makeCall } from "./routes.ts"
import { makeSave } from "./save.ts"
import { makeUndoClient, type UndoClient } from "./undo.ts"
import { makeUpload, type StoredBody } from "./upload.ts"

export { DestinationError } from "./errors.ts"
export { describeDestination } from "./routes.ts"

/** `lookup`, `save` and `remove` answer for every input, in order. They make one request at a time, and as many as it takes. */
export interface Destination extends UndoClient {
  readonly lookup: (questions: ReadonlyArray<Question>) => Effect.Effect<ReadonlyArray<Finding>, DestinationError>
  /** An entity that is over a limit, or whose request keeps failing, gets a `failed` result alone. */
  readonly save: (request: SaveRequest) => Effect.Effect<ReadonlyArray<SaveResult>, DestinationError>
  readonly remove: (request: RemoveRequest) => Effect.Effect<ReadonlyArray<RemoveResult>, DestinationError>
  /** Sends a body from disk in chunks, from where an earlier upload of it stopped. */
  readonly upload: (body: StoredBody) => Effect.Effect<void, DestinationError>
}

const lookups = (remote: Remote, { limits }: DestinationSite, call: Call): Batching<Question, Finding> => ({
  limits: { count: limits.lookups, bytes: limits.requestBytes - ENVELOPE_BYTES },
  send: (questions, list, retries) =>
    Effect.filterOrFail(
      Effect.map(call("lookup", LookupAnswer, { body: `{"questions":${list}}`, retries }), ({ findings }) => findings),
      (findings) => findings.length <= questions.length,
      () => siteError(`${remote.url} answered more questions than it was asked. Check that nothing caches its POSTs.`),
    ),
  blame: (question, { message }) =>
    siteError(`The lookup of ${quoted(JSON.stringify(question), 200)} failed: ${message}`),
})

/** Keep one for a whole push: it remembers redirects, and the sizes that a proxy refuses. */
export function makeDestination(remote: Remote, site: DestinationSite, transport: Transport): Destination {
  const call = makeCall(remote, transport)
  const batching = lookups(remote, site, call)
  return {
    lookup: (questions) => Effect.suspend(() => inBatches(questions.map(encode), batching)),
    save: makeSave(remote, site, call),
    remove: ({ entities, ...envelope }) =>
      untilNotBusy<RemoveRequest["entities"][number], RemoveResult>(remote, entities.map(encode), {
        limits: { count: site.limits.saves, bytes: site.limits.requestBytes - ENVELOPE_BYTES },
        send: sendEntities(remote, call, "remove", RemoveAnswer, envelope),
        blame: ({ uuid }, { message }) => Effect.succeed({ status: "failed", uuid, code: "error", message }),
      }),
    upload: makeUpload(site, call),
    ...makeUndoClient(remote, call),
  }
}
