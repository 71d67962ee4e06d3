import * as Effect from "effect/Effect"
import * as z from "zod"
import { checked } from "#database/checked"
import { bulk, type Db, type DbReturn } from "#database/sql"
import type { UsageError } from "#protocol/errors"
import { TypedType } from "#protocol/remote"
import { type Origin, withOrigin, withOrigins } from "../names/origin.ts"
import { resolveLangcode, resolveTypes } from "../names/typed-types.ts"
import { EntityName, type EntitySummary, findEntity } from "./find.ts"

export const RELATIONS = ["children", "descendants", "parents", "ancestors", "siblings"] as const
export type Relation = (typeof RELATIONS)[number]

export interface TraversalOptions {
  /** Only entities of these entity types or resource types are given, and passed through. */
  readonly types?: ReadonlyArray<string> | undefined
  /** Only references in these fields are followed: `field_tags`, or `node--article.field_tags` for one type's. */
  readonly fields?: ReadonlyArray<string> | undefined
  /** Only the references of this translation, in entities that have it. By default those of all translations. */
  readonly langcode?: string | undefined
  /** The most steps for descendants and ancestors: 1 to 10,000, which is the default. */
  readonly depth?: number | undefined
  /** The most entities: 1 to 100,000, by default 1,000. */
  readonly limit?: number | undefined
}

export const TraversalRequest = z.strictObject({
  entity: EntityName,
  relation: z.enum(RELATIONS).default("descendants"),
  types: z.array(TypedType).max(1000).default([]),
  fields: z
    .array(z.string().regex(/^([\w-]{1,200}\.)?[\w-]{1,200}$/, "must be a field such as field_tags or node.field_tags"))
    .max(1000)
    .default([]),
  langcode: z
    .string()
    .regex(/^[\w-]{1,32}$/, "must be a language code such as de")
    .optional(),
  depth: z.int().min(1).max(10_000).default(10_000),
  limit: z.int().min(1).max(100_000).default(1000),
})
type Request = z.infer<typeof TraversalRequest>

export interface Relative extends EntitySummary, Origin {
  /** Steps from the start. A sibling is at 0. */
  readonly depth: number
  /** The local ID of the entity from which it was first reached. For a sibling, a parent that the two share. */
  readonly from: number
  /** The reference between the two. */
  readonly field: string
  readonly via: string
}

export interface Traversal {
  readonly entity: EntitySummary & Origin
  /** Each once, the nearest first. */
  readonly relatives: ReadonlyArray<Relative>
  /** There are more than `limit`. */
  readonly truncated: boolean
}

type Neighbour = Omit<Relative, "depth" | keyof Origin>

/** Up to `limit` entities that are one current reference below or above any of `ids`. */
const neighbours = (
  ids: ReadonlyArray<number>,
  way: "down" | "up",
  { types, fields, langcode }: Request,
  limit: number,
): Db<ReadonlyArray<Neighbour>> =>
  bulk((p) => {
    const [near, far, farId] =
      way === "down" ? ["entity_id", "target", "target_id"] : ["target_id", "host", "entity_id"]
    const conditions = [`r.${near} = k.id`, "not r.config"]
    if (way === "down") conditions.push("r.revision = (select revision from ferry_data.entities where id = k.id)")
    if (types.length > 0) conditions.push(`array[${far}.type, ${far}.entity_type] && ${p.add(types)}::text[]`)
    if (fields.length > 0)
      conditions.push(`array[r.field, host.type || '.' || r.field, host.entity_type || '.' || r.field]
        && ${p.add(fields)}::text[]`)
    if (langcode !== undefined)
      conditions.push(`r.langcode = coalesce((select langcode from ferry_data.translations
        where (entity_id, revision, langcode) = (r.entity_id, r.revision, ${p.add(langcode)})), r.langcode)`)
    return `select id, uuid, type, label, "from", field, via from (
        select distinct on (one.id) one.*, k.id as "from", k.n from unnest(${p.add(ids)}::bigint[]) with ordinality k(id, n)
        cross join lateral (
          select distinct on (r.${farId}) ${far}.id, ${far}.uuid, ${far}.type, ${far}.label, r.field, r.via,
            r.langcode, r.position
          from ferry_data.refs r
          cross join lateral (select * from ferry_data.entities
            where id = r.entity_id and revision = r.revision and removed is null limit 1) host
          cross join lateral (select * from ferry_data.entities where id = r.target_id and removed is null limit 1) target
          where ${conditions.join(" and ")} order by r.${farId}, r.langcode, r.position limit ${limit}) one
        order by one.id, k.n) found
      order by n, ${way === "down" ? "langcode, position" : "id"} limit ${limit}`
  })

/** The entities that are related to one by current references, breadth first. Cycles end, as each is given once. */
export const traverse = Effect.fnUntraced(function* (
  asked: TraversalOptions & { readonly entity: EntityName; readonly relation?: Relation | undefined },
  nameOf?: (field: string) => string,
): DbReturn<Traversal, UsageError> {
  const typed = yield* checked(TraversalRequest, asked, nameOf)
  const request = {
    ...typed,
    types: [...(yield* resolveTypes(typed.types, "types", nameOf))],
    langcode: typed.langcode && (yield* resolveLangcode(typed.langcode, "langcode", nameOf)),
  }
  const { relation, limit } = request
  const { id, uuid, type, label } = yield* findEntity(request.entity)
  const way = relation === "parents" || relation === "ancestors" ? "up" : "down"
  const steps = relation === "descendants" || relation === "ancestors" ? request.depth : 1
  // `types` says which siblings are wanted, whatever their parents are.
  const parents = relation === "siblings" ? yield* neighbours([id], "up", { ...request, types: [] }, limit + 1) : null

  const seen = new Set([id])
  const relatives: Array<Omit<Relative, keyof Origin>> = []
  let frontier = parents?.map((parent) => parent.id) ?? [id]
  for (let depth = 1; depth <= steps && frontier.length > 0 && relatives.length <= limit; depth++) {
    // Enough to pass the limit even if each that is already seen comes again.
    const found = (yield* neighbours(frontier, way, request, limit + 2)).filter((one) => !seen.has(one.id))
    frontier = found.map((one) => one.id)
    for (const one of found) {
      seen.add(one.id)
      relatives.push({ ...one, depth: parents ? 0 : depth })
    }
  }
  const truncated = Math.max(relatives.length, parents?.length ?? 0) > limit
  return {
    entity: yield* withOrigin({ id, uuid, type, label }),
    relatives: yield* withOrigins(relatives.slice(0, limit)),
    truncated,
  }
})
