import * as Data from "effect/Data"

/** The message is one line: the cause, then the next step. */
export class DestinationError extends Data.TaggedError("DestinationError")<{
  /** `site`: nothing can be saved. `request`: one upload failed. */
  readonly reason: "site" | "request"
  readonly message: string
}> {}

export const siteError = (message: string): DestinationError => new DestinationError({ reason: "site", message })

/** A request that failed on a site that answers others, so that what it carried is to blame. */
export class Rejected extends Data.TaggedError("Rejected")<{
  /** `broke_off`: no answer came. `died`: an answer came, but not the module's. */
  readonly why: "too_large" | "invalid" | "overloaded" | "broke_off" | "died"
  readonly message: string
  /** The HTTP status of a fault that was retried. */
  readonly status?: number | undefined
}> {}
