import type { BlindSpot } from "./blind-spots.ts"

/** The sentence above a list of blind spots. No pull can close those of layouts and configuration. */
export const blindSpotsHeading = (spots: ReadonlyArray<BlindSpot>): string =>
  spots.some(({ kind }) => kind !== "layout_builder" && kind !== "configuration")
    ? "The store covers only part of the site, so this answer may be wrong for the whole:"
    : "The store has all of the site's content, but not every use is in content:"
