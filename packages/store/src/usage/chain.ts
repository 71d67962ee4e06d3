import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { bulk, type Db } from "#database/sql"
import type { EntitySummary } from "./find.ts"
import { Graph } from "./graph.ts"
import type { Levels } from "./levels.ts"
import { type Holder, type Walk, walkFrom } from "./walk.ts"

export interface ChainStep extends EntitySummary {
  /** The field that leads on to the next step, and the kind of reference. Null on the last step, the target. */
  readonly field: string | null
  readonly via: string | null
}

const SOURCES_AT_ONCE = 50

interface Hop {
  readonly chain: number
  readonly id: number
  readonly holder?: Holder
  readonly next?: number
}

function hopsOf({ reached }: Walk, targetId: number, chain: number): Array<Hop> {
  const hops: Array<Hop> = []
  for (let next = targetId, holder = reached.get(next); holder; next = holder.id, holder = reached.get(next))
    hops.push({ chain, id: holder.id, holder, next })
  return hops.length === 0 ? [] : [...hops.reverse(), { chain, id: targetId }]
}

const describeHops = (hops: ReadonlyArray<Hop>): Db<ReadonlyArray<ChainStep & { readonly chain: number }>> =>
  bulk(
    (p) => `select h.chain, e.id, e.uuid, e.type, coalesce((select label from ferry_data.translations
        where (entity_id, revision, langcode) = (e.id, e.revision, h.langcode)), e.label) as label, r.field, r.via
      from ${p.table("h", hops, {
        chain: ["integer", (hop) => hop.chain],
        id: ["bigint", (hop) => hop.id],
        revision: ["integer", (hop) => hop.holder?.revision],
        langcode: ["text", (hop) => hop.holder?.langcode],
        next: ["bigint", (hop) => hop.next],
      })}
      cross join lateral (select * from ferry_data.entities where id = h.id limit 1) e
      left join lateral (select field, via from ferry_data.refs
        where (entity_id, revision, langcode, target_id) = (h.id, h.revision, h.langcode, h.next)
        order by position limit 1) r on true
      order by h.n`,
  )

/** A shortest way from each of these translations to the target. Chains are not stored: the walk is done again. */
export const chainsTo = (
  targetId: number,
  sources: ReadonlyArray<Holder>,
  levels: Levels,
): Db<ReadonlyArray<ReadonlyArray<ChainStep>>> =>
  Effect.forEach(Arr.chunksOf(sources, SOURCES_AT_ONCE), (some) =>
    Effect.gen(function* () {
      const graph = new Graph(levels.pastRevisions)
      const walks = (yield* walkFrom(graph, levels, yield* graph.readVertices(some.map(({ id }) => id)))) ?? []
      const hops = some.flatMap(({ id, revision, langcode }, chain) => {
        const walk = walks.find((one) => one.source.id === id && one.revision === revision && one.langcode === langcode)
        return walk ? hopsOf(walk, targetId, chain) : []
      })
      const chains = some.map(() => new Array<ChainStep>())
      if (hops.length > 0) for (const { chain, ...step } of yield* describeHops(hops)) chains[chain]?.push(step)
      return chains
    }),
  ).pipe(Effect.map((chunks) => chunks.flat()))
