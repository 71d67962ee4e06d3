import { Unlink } from "lucide-preact"
import { Fragment, type VNode } from "preact"
import type { StoredEntity } from "#store/browse/entity"
import type { ChainStep } from "#store/usage/chain"
import type { UsageSource } from "#store/usage/sources"
import { entityPath, useViewState } from "../data/address.ts"
import { usePages } from "../data/use-pages.ts"
import { Badge } from "../ui/badge.tsx"
import { BlindSpots } from "../ui/blind-spots.tsx"
import { EntityLink, Names } from "../ui/entity-link.tsx"
import { Choices } from "../ui/layout.tsx"
import { Empty, PagedTable } from "../ui/states.tsx"

const FILTERS = [
  ["All", undefined],
  ["Current", "current"],
  ["Past revisions", "past"],
] as const

/** The fields and entities between a source and its target. */
const Chain = ({ steps }: { steps: ReadonlyArray<ChainStep> }): VNode => (
  <span class="muted">
    {steps.slice(0, -1).map((step, at) => (
      <Fragment key={at}>
        {at > 0 && [" › ", <Names key="name" of={[step]} />, " › "]}
        <span class="literal">{step.field}</span>
      </Fragment>
    ))}
  </span>
)

export function Usage({ stored }: { stored: StoredEntity }): VNode {
  const { query, hrefWith } = useViewState()
  const sources = usePages<UsageSource>(entityPath(stored.uuid, "/usage"), { only: query.only })
  const filters = FILTERS.map(([label, only]) => ({ label, href: hrefWith({ only }), isCurrent: only === query.only }))
  const empty = (
    <Empty icon={Unlink} title={query.only ? `It has no ${query.only} use` : "Nothing in the store uses it"}>
      <p>The usage index follows each top-level entity, such as a node, through its paragraphs, blocks and media.</p>
    </Empty>
  )
  return (
    <>
      <div class="toolbar">
        <Choices label="Uses to show" look="pills" of={filters} />
      </div>
      <BlindSpots path={entityPath(stored.uuid, "/blind-spots")} />
      <PagedTable
        from={sources}
        empty={empty}
        columns={{
          "Used by": (source) => (
            <EntityLink entity={source} href={entityPath(source.uuid, "", { lang: source.langcode })} />
          ),
          Type: ({ type }) => <span class="muted">{type}</span>,
          Language: ({ langcode }) => langcode,
          Through: ({ chain }) => <Chain steps={chain ?? []} />,
          Use: ({ current }) => <Badge state={current ? "current" : "past"} />,
        }}
      />
    </>
  )
}
