import { withTarget } from "./link.ts"
import type { EntityWrite, Reference } from "./model.ts"

const MAX_WARNINGS = 100

export interface Checked {
  readonly writes: ReadonlyArray<EntityWrite>
  /** By the UUID of the entity that holds the reference. */
  readonly warnings: ReadonlyMap<string, ReadonlyArray<string>>
}

/** Unlinks each reference that has got the local ID of an entity of another type, which shares its target's UUID. */
export function unlinkOtherTypes(
  writes: ReadonlyArray<EntityWrite>,
  types: ReadonlyMap<number | null, string>,
): Checked {
  const warnings = new Map<string, ReadonlyArray<string>>()
  const clashes = ({ id, targetType }: Reference): boolean =>
    Boolean(targetType) && (types.get(id) ?? targetType) !== targetType
  const check = (write: EntityWrite): EntityWrite => {
    const wrong = write.translations.flatMap(({ references }) => references.filter(clashes))
    if (wrong.length === 0) return write
    const messages = wrong.map(
      ({ field, targetType, uuid, id }) =>
        `${field} points at ${targetType} ${uuid}, but the store has a ${types.get(id)} with the same UUID. The ${targetType} is neither stored nor linked. Give one of them a new UUID on the source.`,
    )
    if (!write.draft) warnings.set(write.uuid, [...new Set(messages)].slice(0, MAX_WARNINGS))
    const unlink = (one: Reference): Reference => (clashes(one) ? withTarget(one, { id: null, state: "failed" }) : one)
    return {
      ...write,
      translations: write.translations.map((one) => ({ ...one, references: one.references.map(unlink) })),
    }
  }
  return { writes: writes.map(check), warnings }
}
