import { shorten } from "#protocol/text"
import { type Conflict, CONFLICT_REASONS } from "#push/sql/conflicts"
import { nameOf } from "./entity-name.ts"

const MAX_VALUE_CHARS = 200
const LEAD_IN_CHARS = 40

/** Two long values, each from shortly before the place where they part. */
function fromFirstDifference(one: string, other: string): readonly [string, string] {
  let at = 0
  while (at < one.length && one[at] === other[at]) at++
  const from = Math.max(one.length, other.length) > MAX_VALUE_CHARS ? Math.max(0, at - LEAD_IN_CHARS) : 0
  const cut = (value: string): string => shorten(from > 0 ? `…${value.slice(from)}` : value, MAX_VALUE_CHARS)
  return [cut(one), cut(other)]
}

export function conflictLines(conflict: Conflict): ReadonlyArray<string> {
  const { uuid, label, destination, reason, removal, differences } = conflict
  return [
    `Conflict ${nameOf(conflict)}${label ? ` ${uuid}` : ""} on ${destination}`,
    `         ${CONFLICT_REASONS[reason]}${removal ? ", and the store has removed it" : ""}.`,
    ...differences.flatMap((difference) => {
      const [there, incoming] = fromFirstDifference(difference.destination ?? "(none)", difference.incoming ?? "(none)")
      return [
        `         ${difference.field} (${difference.langcode})${difference.uuid === uuid ? "" : ` of the paragraph ${difference.uuid}`}`,
        `           there: ${there}`,
        `           store: ${incoming}`,
      ]
    }),
  ]
}

export const settlingHint = (destination: string): ReadonlyArray<string> => [
  `Settle one with: ferry conflicts keep ${destination} UUID, or: ferry conflicts overwrite ${destination} UUID`,
  `Overwrite all with: ferry push ${destination} --overwrite`,
]
