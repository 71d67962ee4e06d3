import { Search, SearchX } from "lucide-preact"
import type { VNode } from "preact"
import { Redirect } from "wouter-preact"
import { isUuid } from "#protocol/resource"
import type { SearchHit } from "#store/browse/search"
import { entityPath, useViewState } from "./data/address.ts"
import { usePages } from "./data/use-pages.ts"
import { Badge } from "./ui/badge.tsx"
import { EntityLink } from "./ui/entity-link.tsx"
import { PageHeading } from "./ui/layout.tsx"
import { SiteLink } from "./ui/site-links.tsx"
import { Empty, PagedTable } from "./ui/states.tsx"

function Hits({ text }: { text: string }): VNode {
  const hits = usePages<SearchHit>("/search", { text })
  const empty = (
    <Empty icon={SearchX} title="Nothing in the store matches">
      <p>An entity that was never saved is found by its whole UUID, or in the waterfall of its pull.</p>
    </Empty>
  )
  return (
    <PagedTable
      from={hits}
      empty={empty}
      numeric={["Local ID", "Source ID"]}
      columns={{
        Entity: (hit) => (
          <span class="actions">
            <EntityLink entity={hit} href={entityPath(hit.uuid, "", { lang: hit.langcode })} />
            {hit.removed && <Badge state={hit.removed} />}
          </span>
        ),
        Type: ({ type }) => <span class="muted">{type}</span>,
        Language: ({ langcode }) => langcode,
        UUID: ({ uuid }) => <span class="literal muted">{uuid}</span>,
        "Local ID": ({ id }) => id,
        "Source ID": ({ sourceId, sourceUrl }) => <SiteLink url={sourceUrl} label={String(sourceId ?? "Open")} />,
      }}
    />
  )
}

export function SearchPage(): VNode {
  const text = useViewState().query.text?.trim() ?? ""
  if (isUuid(text.toLowerCase())) return <Redirect to={entityPath(text.toLowerCase())} replace />
  return (
    <>
      <PageHeading title={text ? `Search for “${text}”` : "Search"}>
        Any part of a label, in any language; a URL, an alias or node/5; a local ID; or the start of a UUID.
      </PageHeading>
      <section class="card">
        {text ? <Hits text={text} /> : <Empty icon={Search} title="Press / and type to search" />}
      </section>
    </>
  )
}
