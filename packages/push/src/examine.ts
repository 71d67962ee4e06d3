import * as Effect from "effect/Effect"
import type { Policy, Remote } from "#protocol/remote"
import type { EntityStep, Examined, Unsaved } from "#runtime/run-kind"
import { nothingLearned, type Turn } from "#runtime/turn"
import type { PushContext } from "./context.ts"
import { type Mapping, NEVER_SELECTED } from "./mapping.ts"
import type { EntityTree, Outgoing, ReadEntity } from "./read-entity.ts"
import type { PushActor } from "./sql/actors.ts"
import { dependenciesOfTree } from "./targets.ts"

export interface PushEntity extends Examined {
  readonly tree: EntityTree
}

export const policyOf = (actor: PushActor, remote: Remote): Policy => actor.policy ?? remote.settings.policy

function reasonAgainst({ stored }: Outgoing, { site }: PushContext, mapping: Mapping): string | null {
  if (stored.entityType === "paragraph") return "A paragraph is pushed with its host. Select that instead."
  if (NEVER_SELECTED.includes(stored.entityType) || site.configTypes.includes(stored.entityType))
    return `Entities of the type ${stored.entityType} are never pushed`
  return mapping.isLeftOut(stored) ? `The destination's settings leave out ${stored.type}` : null
}

/** Reads an entity and its paragraphs from the store, and finds the entities that they depend on. */
export const makeExaminer =
  (context: PushContext, mapping: Mapping, readEntity: ReadEntity) =>
  (turn: Turn<PushActor>): EntityStep<PushEntity | Unsaved> =>
    Effect.map(readEntity(turn), (tree): PushEntity | Unsaved => {
      const learned = {
        ...nothingLearned(turn),
        type: tree?.host.stored.type ?? null,
        label: tree?.host.stored.label ?? null,
      }
      if (!tree)
        return { kind: "unsaved", learned, state: "failed", reason: "The store does not have it. Pull it first." }
      const reason =
        reasonAgainst(tree.host, context, mapping) ??
        (policyOf(turn.actor, context.remote) === "skip" ? "Its policy is skip" : null)
      if (reason) return { kind: "unsaved", learned, state: "skipped", reason }
      if (tree.host.stored.downloadFailed)
        return {
          kind: "unsaved",
          learned,
          state: "failed",
          reason: "A pull failed to download its body. Pull it again.",
        }
      const bytes = tree.parts.reduce((sum, { stored }) => sum + stored.bytes, tree.host.stored.bytes)
      return { kind: "entity", learned, tree, bytes, kept: [], dependencies: dependenciesOfTree(tree, mapping) }
    })
