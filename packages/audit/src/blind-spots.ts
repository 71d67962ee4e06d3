import * as Effect from "effect/Effect"
import { type Db, type DbReturn, queryOne } from "#database/sql"
import { summaryOf } from "#ledger/runs"
import type { Processor } from "#processors/types"
import { printable, shorten } from "#protocol/text"
import { counted } from "#protocol/words"
import type { PullContext } from "#pull/context"
import { wholePullOf } from "#pull/whole-site/record-coverage"
import { spotsIn } from "#store/coverage/blind-spots"
import type { Drafts } from "./drafts.ts"
import type { AuditBlindSpot, Doubt } from "./findings.ts"

/** Every audit has these, so they put in doubt only the files that show a sign of them. */
const ALWAYS: ReadonlyArray<AuditBlindSpot> = [
  {
    kind: "configuration",
    message:
      "Themes are not read, and configuration only in part. They can use a logo or a field's default image, and a view can list any media.",
  },
  { kind: "users", message: "Users and form submissions are not read. They can use pictures and uploaded files." },
  {
    kind: "revisions",
    message: "Past revisions are not read. A page that is reverted can need a file that is unused today.",
  },
]

/** The kinds of blind spot that could be using any file or media item. */
export const doubtsOf = (spots: ReadonlyArray<AuditBlindSpot>): ReadonlyArray<Doubt> => [
  ...new Set(spots.map(({ kind }) => kind).filter((kind) => !ALWAYS.some((spot) => spot.kind === kind))),
]

interface ActorCounts {
  readonly saved: number
  readonly hidden: number
  readonly clashes: number
}

/** Users and configuration are left out on purpose. */
export const countActors = (pullId: number): Db<ActorCounts> =>
  queryOne<ActorCounts>(
    `select count(*) filter (where state = 'saved') as saved,
       count(*) filter (where state = 'forbidden' and is_content) as hidden,
       (select count(*) from ferry_data.notes where pull_id = $1 and level = 'warning' and message like '%have the same UUID%') as clashes
     from (select *, role <> 'label' and coalesce(type, '') !~ '^user(--|$)' as is_content
       from ferry_data.actors where pull_id = $1 and id > 0) a`,
    [pullId],
  ).pipe(Effect.map((row) => row ?? { saved: 0, hidden: 0, clashes: 0 }))

function ofDrafts(drafts: Drafts): ReadonlyArray<AuditBlindSpot> {
  if (drafts === "none") return []
  const message =
    drafts === "unknown"
      ? "The site did not say which published pages have drafts, and drafts are not read."
      : `Published pages have drafts, which are not read (one is ${shorten(printable(drafts.uuid), 40)}). Publish or delete them, and audit again.`
  return [{ kind: "drafts", message }]
}

interface Seen extends ActorCounts {
  readonly drafts: Drafts
  /** The labels of the views that list media or files. */
  readonly views: ReadonlyArray<string>
  readonly processors: ReadonlyArray<Processor>
}

/** What an audit's pull could not see, with what puts every finding in doubt first. */
export const blindSpotsOfAudit = Effect.fnUntraced(function* (
  context: Pick<PullContext, "pull" | "remote" | "site">,
  { hidden, clashes, drafts, views, processors }: Seen,
): DbReturn<ReadonlyArray<AuditBlindSpot>> {
  const { pull, remote, site } = context
  const whole = site.content ? yield* wholePullOf(context, site.content) : null
  const ofPull = spotsIn({
    remote: remote.name,
    url: remote.url,
    whole,
    isRemoved: false,
    isUnrecorded: false,
    hasChanged: false,
    unfinished: null,
  })
  const spots: Array<AuditBlindSpot> = ofPull.filter(({ kind }) => kind !== "configuration")
  const add = (kind: Doubt, message: string): void => void spots.push({ kind, message })
  const { failed } = summaryOf(pull)
  if (failed > 0) add("partial", `The pull had ${counted(failed, "failure")}. See why with: ferry status ${pull.name}`)
  if (clashes > 0)
    add(
      "partial",
      `Some entities share a UUID, and only one of each pair is read. See them with: ferry status ${pull.name}`,
    )
  if (hidden > 0 && !spots.some(({ kind }) => kind === "unpublished"))
    add("unpublished", `The site hides ${counted(hidden, "entity", "entities")} that its content refers to.`)
  if (views.length > 0)
    add(
      "views",
      `These views can show media or files that no page refers to: ${shorten(printable(views.join(", ")), 300)}.`,
    )
  const filters = processors.filter(({ hooks }) => hooks.isImportable ?? hooks.prepare).map(({ name }) => name)
  if (filters.length > 0) add("partial", `These processors can hide content from the audit: ${filters.join(", ")}.`)
  const disabled = remote.settings.disabledProcessors
  if (disabled.length > 0) add("partial", `These processors are off, and find no references: ${disabled.join(", ")}.`)
  return [...spots, ...ofDrafts(drafts), ...ALWAYS]
})
