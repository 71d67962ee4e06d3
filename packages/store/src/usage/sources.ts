import * as Effect from "effect/Effect"
import * as z from "zod"
import { checked } from "#database/checked"
import { bulk, type DbReturn } from "#database/sql"
import type { UsageError } from "#protocol/errors"
import { TypedType } from "#protocol/remote"
import { storable } from "#protocol/text"
import { type BlindSpot, blindSpotsOfEntity } from "../coverage/blind-spots.ts"
import { readCursor, writeCursor } from "../iterate/cursor.ts"
import { type Origin, withOrigins } from "../names/origin.ts"
import { resolveTypes, storedTypes } from "../names/typed-types.ts"
import { type ChainStep, chainsTo } from "./chain.ts"
import { EntityName, type EntitySummary, findEntity } from "./find.ts"
import type { Levels } from "./levels.ts"

export interface UsageOptions {
  /** Only sources that use the target now, or only those that did in past revisions. */
  readonly only?: "current" | "past" | undefined
  /** Only sources of this type, such as `node--article`, `article` or `node`. */
  readonly type?: string | undefined
  /** Adds to each source the way from it to the target. */
  readonly chain?: boolean | undefined
  /** Sources on a page: 1 to 1,000, by default 100. */
  readonly limit?: number | undefined
  /** The `next` of the page before. */
  readonly cursor?: string | undefined
}

export const UsageRequest = z.strictObject({
  entity: EntityName,
  only: z.enum(["current", "past"]).optional(),
  type: TypedType.optional(),
  chain: z.boolean().default(false),
  limit: z.int().min(1).max(1000).default(100),
  cursor: z.string().optional(),
})

export interface UsageSource extends EntitySummary, Origin {
  readonly langcode: string
  /** False where only past revisions use the target. */
  readonly current: boolean
  /** From the source to the target, in the newest revision that uses it. Empty where the index is behind. */
  readonly chain?: ReadonlyArray<ChainStep>
}

export interface UsagePage {
  /** By type, current use before past use, then by local ID and langcode. */
  readonly sources: ReadonlyArray<UsageSource>
  readonly next: string | null
  /** What the store cannot know of the target's site, and where further uses may be. */
  readonly blindSpots: ReadonlyArray<BlindSpot>
}

const Text = z.string().transform(storable)
const Cursor = z.tuple([z.int(), Text, z.boolean(), z.int(), Text])

/** One page of the sources that use an entity. Its cost does not depend on how many there are. */
export const usageOf = Effect.fnUntraced(function* (
  request: UsageOptions & { readonly entity: EntityName },
  levels: Levels,
  nameOf?: (field: string) => string,
): DbReturn<UsagePage, UsageError> {
  const { entity, only, type, chain, limit, cursor } = yield* checked(UsageRequest, request, nameOf)
  const target = yield* findEntity(entity)
  const [, ...after] = cursor === undefined ? [0] : yield* readCursor(Cursor, cursor, target.id)
  const [meant] = yield* resolveTypes(type === undefined ? [] : [type], "type", nameOf)
  const bundles = meant === undefined ? [] : (yield* storedTypes).filter(({ entityType }) => entityType === meant)
  const rows = yield* bulk<Omit<UsageSource, keyof Origin> & { readonly revision: number }>((p) => {
    const conditions = [`target_id = ${p.add(target.id)}`]
    if (only) conditions.push(only === "past" ? "past" : "not past")
    if (bundles.length > 0) conditions.push(`source_type = any(${p.add(bundles.map((one) => one.type))}::text[])`)
    else if (meant !== undefined) conditions.push(`source_type = ${p.add(meant)}`)
    if (after.length > 0)
      conditions.push(`(source_type, past, source_id, langcode) > (${after.map((part) => p.add(part)).join()})`)
    return `select s.id, s.uuid, u.source_type as type, u.langcode,
        coalesce((select label from ferry_data.translations
          where (entity_id, revision, langcode) = (s.id, s.revision, u.langcode)), s.label) as label,
        not u.past as current, u.revisions[1] as revision
      from ferry_data.usages u
      cross join lateral (select id, uuid, revision, label from ferry_data.entities
        where id = u.source_id and removed is null limit 1) s
      where ${conditions.join(" and ")} order by source_type, past, source_id, langcode limit ${limit + 1}`
  })
  const page = yield* withOrigins(rows.slice(0, limit))
  const last = rows.length > limit ? page.at(-1) : undefined
  const chains = chain ? yield* chainsTo(target.id, page, levels) : undefined
  return {
    sources: page.map(({ revision, ...source }, at) => (chains ? { ...source, chain: chains[at] ?? [] } : source)),
    next: last ? writeCursor([target.id, last.type, !last.current, last.id, last.langcode]) : null,
    blindSpots: yield* blindSpotsOfEntity(target.id),
  }
})
