import { ListFilter } from "lucide-preact"
import type { VNode } from "preact"
import type { ListedActor, Show } from "../../api/actors.ts"
import { runPath, useViewState } from "../data/address.ts"
import { usePages } from "../data/use-pages.ts"
import { Choices, Legend, TextFilter } from "../ui/layout.tsx"
import { Empty, Listed } from "../ui/states.tsx"
import { barOf, Bars, legendOf } from "./bars.tsx"
import { latestTime, type TabProps } from "./tab.ts"

const FILTERS: Readonly<Record<Show, string>> = {
  all: "All",
  slowest: "Slowest",
  open: "Open",
  waited: "Waited",
  drafts: "Drafts",
  retried: "Retried",
  unsaved: "Not saved",
  conflicts: "Conflicts",
}

export function Waterfall({ run, everyMs }: TabProps): VNode {
  const { query, hrefWith } = useViewState()
  const { show = "all", text = "" } = query
  const path = runPath(run, "/actors")
  const actors = usePages<ListedActor>(path, { show, text, limit: 100 }, { everyMs, keepPrevious: true })
  const filters = Object.entries(FILTERS)
    .filter(([key]) => key !== "conflicts" || run.kind === "push")
    .map(([key, label]) => ({
      label,
      href: hrefWith({ show: key === "all" ? null : key }),
      isCurrent: key === show,
    }))
  const isFiltered = show !== "all" || text !== ""
  const nothingYet = run.state === "running" ? "Nothing is listed yet" : `This ${run.kind} met no entity`

  return (
    <>
      <div class="toolbar">
        <Choices label="Actors to show" look="pills" of={filters} />
        <TextFilter label="Filter actors" placeholder="Filter by label or UUID" />
        <Legend of={legendOf(run)} />
      </div>
      <Listed from={actors} empty={<Empty icon={ListFilter} title={isFiltered ? "No actor matches" : nothingYet} />}>
        {(rows) => (
          <Bars
            run={run}
            bars={rows.map((actor) => ({ ...barOf(actor, latestTime(run)), waitedFor: actor.waitedFor }))}
            showsWaits
            zero={Date.parse(run.startedAt)}
          />
        )}
      </Listed>
    </>
  )
}
