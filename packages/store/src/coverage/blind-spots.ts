import * as Effect from "effect/Effect"
import type { Db } from "#database/sql"

/** Something that the store cannot know of a remote, and that could be using what looks unused. */
export interface BlindSpot {
  /** `partial`: no pull took the whole site. */
  readonly kind: "unpublished" | "type" | "language" | "layout_builder" | "configuration" | "partial"
  /** In plain words, with the way to mend it. */
  readonly message: string
  /** The type or the language. */
  readonly name?: string
}

/** What the store cannot know of a remote after its pulls so far. */
export const blindSpotsOf = (_remoteId: number): Db<ReadonlyArray<BlindSpot>> =>
  Effect.succeed([{ kind: "partial", message: "No pull has recorded that it took the whole site." }])
