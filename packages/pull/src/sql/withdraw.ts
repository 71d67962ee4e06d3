import * as Effect from "effect/Effect"
import { texts } from "#database/columns"
import { type Db, type DbReturn, execute, query, transaction } from "#database/sql"
import { putNotes } from "#ledger/notes"
import { forEachActorPage } from "#ledger/pages"
import type { Saver } from "#store/content/model"
import { type Gone, withdraw, type Withdrawal } from "#store/content/withdraw"
import { GONE, type Pruner, REMOVABLE } from "./prune.ts"

const COLUMNS = `e.uuid, e.type, e.entity_type as "entityType", e.file_uri as "fileUri"`

/** The same languages go from the paragraphs below, except from those that this pull met with another host. */
const withdrawParts = Effect.fnUntraced(function* (
  hosts: ReadonlyArray<Withdrawal>,
  asked: ReadonlyArray<string>,
  saver: Saver,
  isHidden: boolean,
): DbReturn<void> {
  for (let uuids = hosts.flatMap(({ parts }) => parts); uuids.length > 0;) {
    const parts = yield* query<Gone>(
      `select ${COLUMNS}, $3::boolean as "isHidden" from ferry_data.entities e where uuid = any($1::text[]) and removed is null
         and not exists (select from ferry_data.actors a where a.uuid = e.uuid and a.pull_id = $2 offset 0)`,
      [texts(uuids), saver.pullId, isHidden],
    )
    uuids = (yield* withdraw(parts, asked, saver, false)).flatMap((one) => one.parts)
  }
})

function warningOf({ heir, decision }: Withdrawal, remoteId: number, names: ReadonlyMap<number, string>): string {
  const langcodes = [...new Set(Object.values(decision.seen).map(({ langcode }) => langcode))]
  const how = heir === remoteId ? `with --lang ${langcodes.join(" --lang ")}` : `of ${names.get(heir)}`
  return `It is gone in the languages that this pull read, but stays in ${langcodes.join(", ")}. A prune ${how} reads the rest.`
}

/** Takes the languages `asked` from each gone entity that is stored in others too. `removeGone` then leaves it alone. */
export const withdrawGone = (
  { pullId, remoteId, policy, dryRun }: Pruner,
  saver: Saver,
  asked: ReadonlyArray<string>,
): Db<void> =>
  forEachActorPage(pullId, `${GONE} and change is null`, (ids) =>
    Effect.gen(function* () {
      const gone = yield* query<Gone & { readonly actor: number }>(
        `select a.id as actor, ${COLUMNS}, a.state = 'forbidden' as "isHidden" from ferry_data.actors a
         cross join lateral (select * from ferry_data.entities e where e.id = a.entity_id and ${REMOVABLE} limit 1) e
         where a.id = any($1::bigint[]) and (e.seen_elsewhere is not null or (a.state = 'forbidden'
           and ferry_data.to_jsonb(e.seen) - $4::text[] <> '{}'))`,
        [ids, remoteId, policy, texts(asked)],
      )
      const actorOf = new Map(gone.map(({ uuid, actor }) => [uuid, actor]))
      for (const isHidden of new Set(gone.map((one) => one.isHidden))) {
        const done = yield* withdraw(
          gone.filter((one) => one.isHidden === isHidden),
          asked,
          saver,
          dryRun,
        )
        if (!dryRun) yield* withdrawParts(done, asked, saver, isHidden)
        const actors = done.map(({ decision }) => actorOf.get(decision.write.uuid) ?? null)
        yield* execute(
          "update ferry_data.actors a set change = u.change from unnest($1::bigint[], $2::text[]) u(id, change) where a.id = u.id",
          [actors, done.map(({ decision }) => decision.change)],
        )
        const remotes = yield* query<{ id: number; name: string }>("select id, name from ferry_data.remotes")
        const names = new Map(remotes.map(({ id, name }) => [id, name]))
        yield* putNotes(
          pullId,
          done.map((one, at) => ({
            actor: actors[at] ?? null,
            level: "warning",
            message: warningOf(one, remoteId, names),
          })),
        )
      }
    }).pipe(transaction),
  )
