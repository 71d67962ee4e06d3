import * as Effect from "effect/Effect"
import type { SourceError, Transport } from "../../http/transport.ts"
import { guess } from "../discovery/find-api.ts"
import { type Document, readDocument } from "../document.ts"

/** The document at an address. Without one: the status, or null where the site gave no answer. */
export const askFor = (transport: Transport, url: string): Effect.Effect<Document | number | null, SourceError> =>
  Effect.map(
    guess(transport, url, 2),
    (answer) => answer && (answer.status === 200 ? readDocument(answer, 0) : answer.status),
  )

export const isDocument = (reply: Document | number | null): reply is Document =>
  typeof reply === "object" && reply !== null
