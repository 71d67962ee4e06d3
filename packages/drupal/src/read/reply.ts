import type { SourceError } from "../http/transport.ts"
import type { Document } from "./document.ts"

/** The site is up but cannot give this answer; it may be able to give a smaller one. */
export interface Trouble {
  readonly kind: "trouble"
  readonly error: SourceError
  /** The form of the query may be at fault: it did not reach JSON:API, or not whole. It says nothing of content. */
  readonly ofQuery?: boolean
  /** A smaller request would meet the same fault. */
  readonly ofSite?: boolean
}

/** JSON:API itself said no, with a status such as 400, 403 or 404. */
export interface Refusal {
  readonly kind: "refusal"
  readonly status: number
  readonly error: SourceError
}

export type Reply = { readonly kind: "document"; readonly document: Document } | Refusal | Trouble
