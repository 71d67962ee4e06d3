import type { BlindSpot } from "#store/coverage/blind-spots"
import { blindSpotsHeading } from "#store/coverage/heading"
import { say } from "./output.ts"

/** Gives the limits of an answer on standard error, so that JSON lines and CSV stay as they are. */
export function sayBlindSpots(spots: ReadonlyArray<BlindSpot>): void {
  say(blindSpotsHeading(spots))
  for (const { message } of spots) say(`  - ${message}`)
}
