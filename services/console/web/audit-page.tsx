import { CircleCheck, ClipboardList } from "lucide-preact"
import type { VNode } from "preact"
import {
  type AuditReport,
  doubtText,
  type LinkFinding,
  LIST_TITLES,
  type ListName,
  LISTS,
  type UnusedFile,
} from "#audit/findings"
import type { Numbered } from "#audit/records"
import { counted, number } from "#protocol/words"
import { useViewState, withQuery } from "./data/address.ts"
import { usePages } from "./data/use-pages.ts"
import { useResource } from "./data/use-resource.ts"
import { moment, size } from "./format.ts"
import { Badge } from "./ui/badge.tsx"
import { Choices, PageHeading } from "./ui/layout.tsx"
import { Preview } from "./ui/preview.tsx"
import { SiteLink } from "./ui/site-links.tsx"
import { Empty, Loaded, Notice, PagedTable } from "./ui/states.tsx"

type Audit = Numbered<AuditReport>

const none = <Empty icon={CircleCheck} title="The audit found none" />

const OnSite = ({ url, label, uuid }: Pick<LinkFinding, "url" | "label" | "uuid">): VNode => (
  <bdi>{url ? <SiteLink url={url} label={label || uuid} /> : label || uuid}</bdi>
)

function UnusedList({ path, areFiles }: { path: string; areFiles: boolean }): VNode {
  type Row = Numbered<UnusedFile>
  return (
    <PagedTable
      from={usePages<Row>(path)}
      empty={none}
      numeric={["Size"]}
      columns={{
        Preview: ({ id, image }) => image && <Preview src={`/api${path}/${id}/preview`} />,
        Name: (row) => <OnSite {...row} />,
        ...(areFiles && { URI: ({ uri }: Pick<Row, "uri">) => <span class="literal muted">{uri}</span> }),
        "May be used by": (row) =>
          row.uncertain && (
            <>
              <Badge state="warning" label="Uncertain" /> {doubtText(row)}
            </>
          ),
        ...(areFiles && { Size: (row: Pick<Row, "size">) => row.size !== null && size(row.size) }),
      }}
    />
  )
}

const LinkList = ({ path }: { path: string }): VNode => (
  <PagedTable
    from={usePages<LinkFinding>(path)}
    empty={none}
    columns={{
      Link: ({ href }) => <span class="literal">{href}</span>,
      Problem: ({ problem, detail }) => (
        <>
          <Badge state={problem} /> <span class="muted">{detail}</span>
        </>
      ),
      Page: (row) => <OnSite {...row} />,
      Field: ({ field }) => <span class="literal muted">{field}</span>,
      Language: ({ langcode }) => langcode,
    }}
  />
)

function Report({ audit, all, list }: { audit: Audit; all: ReadonlyArray<Audit>; list: ListName }): VNode {
  const { id, remote, url, totals, endedAt, blindSpots } = audit
  const path = `/audits/${id}/${list}`
  const sites = all.map((one) => ({
    label: one.remote,
    href: withQuery(`/audit/${list}`, { remote: one.remote }),
    isCurrent: one === audit,
  }))
  const tabs = LISTS.map((one) => ({
    label: `${LIST_TITLES[one]} (${number(totals[one])})`,
    href: withQuery(`/audit/${one}`, { remote }),
    isCurrent: one === list,
  }))
  return (
    <>
      <PageHeading title="Audit" actions={all.length > 1 && <Choices label="Sites" look="pills" of={sites} />}>
        <SiteLink url={url} label={url} />
        <span>{moment(endedAt)}</span>
        <span>{counted(totals.entities, "entity", "entities")}</span>
        <span>{size(totals.unusedBytes)} unused</span>
      </PageHeading>
      <Notice tone="warn">
        <strong>What this audit could not see</strong>
        <ul>
          {blindSpots.map(({ message }) => (
            <li key={message}>{message}</li>
          ))}
        </ul>
      </Notice>
      <section class="card">
        <Choices label="Findings" look="tabs" of={tabs} />
        {list === "unusedFiles" || list === "unusedMedia" ? (
          <UnusedList key={path} path={path} areFiles={list === "unusedFiles"} />
        ) : (
          <LinkList key={path} path={path} />
        )}
      </section>
    </>
  )
}

export function AuditPage({ tab }: { tab: string | undefined }): VNode {
  const audits = useResource<{ items: ReadonlyArray<Audit> }>("/audits")
  const { query } = useViewState()
  return (
    <Loaded from={audits}>
      {({ items }) => {
        const audit = items.find(({ remote }) => remote === query.remote) ?? items[0]
        if (audit) return <Report audit={audit} all={items} list={LISTS.find((one) => one === tab) ?? "unusedFiles"} />
        return (
          <>
            <PageHeading title="Audit">Unused files, unused media and broken links of a whole site.</PageHeading>
            <Empty icon={ClipboardList} title="No site has been audited">
              <p>
                Run <code>ferry audit https://example.org</code>, and its findings show here.
              </p>
            </Empty>
          </>
        )
      }}
    </Loaded>
  )
}
