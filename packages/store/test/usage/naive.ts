import * as Effect from "effect/Effect"
import { type Db, query } from "#database/sql"
import type { Kind, Levels } from "#store/usage/levels"

interface Entity {
  id: number
  type: string
  entity_type: string
  revision: number
  draft: boolean
  removed: string | null
  pull_id: number
  seen: string
}
interface Place {
  entity_id: number
  revision: number
  langcode: string
}

/** What the index should hold, by recursion over the whole store. It orders writes by pull, and reads no clock. */
export const naiveUsage = (levels: Levels): Db<{ usage: Array<string>; files: Array<string> }> =>
  Effect.gen(function* () {
    const entities = yield* query<Entity>("select * from ferry_data.entities")
    const revisions = yield* query<Place & { pull_id: number }>(
      "select * from ferry_data.revisions order by revision desc",
    )
    const texts = yield* query<Place & { attributes: string }>(
      "select * from ferry_data.translations order by langcode",
    )
    const refs = yield* query<Place & { target_id: number }>(
      "select * from ferry_data.refs where target_id is not null",
    )
    const within = <Row extends Place>(rows: ReadonlyArray<Row>, id: number, revision: number): Array<Row> =>
      rows.filter((row) => row.entity_id === id && row.revision === revision)
    const entity = (id: number): Entity => entities.find((one) => one.id === id)!
    const history = (id: number) => revisions.filter((one) => one.entity_id === id).slice(0, levels.pastRevisions + 1)
    const kind = ({ id, type, entity_type, revision }: Entity): Kind => {
      const isInline = within(texts, id, revision).some(({ attributes }) => attributes.includes('"reusable":false'))
      return { type, entityType: entity_type, reusable: entity_type === "block_content" ? !isInline : null }
    }

    function visit(from: Entity, revision: number, wanted: string, endedBy: number, seen: Set<number>): void {
      const has = within(texts, from.id, revision).map(({ langcode }) => langcode)
      const main = (JSON.parse(from.seen) as Record<string, { langcode: string }>)[""]?.langcode
      const langcode = [wanted, main, has[0]].find((one) => one !== undefined && has.includes(one))
      for (const ref of within(refs, from.id, revision)) {
        if (ref.langcode !== langcode || seen.has(ref.target_id)) continue
        const target = entity(ref.target_id)
        seen.add(target.id)
        if (target.draft || !levels.isPassed(kind(target)) || (target.removed && target.pull_id < endedBy)) continue
        const then = history(target.id).find(({ pull_id }) => pull_id < endedBy)
        if (then) visit(target, then.revision, wanted, endedBy, seen)
      }
    }

    const usage: Array<string> = []
    const files = new Set<string>()
    for (const source of entities.filter(({ draft, removed }) => !draft && !removed)) {
      for (const { target_id } of within(refs, source.id, source.revision))
        if (entity(target_id).entity_type === "file" && !entity(target_id).removed)
          files.add(`${source.id} ${target_id}`)
      if (!levels.isSource(kind(source))) continue
      history(source.id).forEach(({ revision }, at, all) => {
        for (const { langcode } of within(texts, source.id, revision)) {
          const seen = new Set([source.id])
          visit(source, revision, langcode, all[at - 1]?.pull_id ?? Infinity, seen)
          for (const target of [...seen].slice(1).map(entity))
            if (!target.removed && levels.isTarget(kind(target)))
              usage.push(`${source.id} ${revision} ${langcode} ${target.id}`)
        }
      })
    }
    return { usage: usage.sort(), files: [...files].sort() }
  })
