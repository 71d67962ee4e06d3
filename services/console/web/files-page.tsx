import { CircleCheck } from "lucide-preact"
import type { VNode } from "preact"
import type { BrokenFile, UnusedFile } from "#store/files/reports"
import { entityPath } from "./data/address.ts"
import { usePages } from "./data/use-pages.ts"
import { moment, size } from "./format.ts"
import { Badge } from "./ui/badge.tsx"
import { BlindSpots } from "./ui/blind-spots.tsx"
import { EntityLink } from "./ui/entity-link.tsx"
import { Choices, PageHeading } from "./ui/layout.tsx"
import { Empty, PagedTable } from "./ui/states.tsx"

const PROBLEMS: Readonly<Record<string, string>> = {
  pending: "Not in the store",
  missing: "Deleted at the source",
  no_body: "Body not fetched",
  body_gone: "Body not on disk",
}

function Unused(): VNode {
  const files = usePages<UnusedFile>("/files/unused")
  const empty = (
    <Empty icon={CircleCheck} title="No file is unused, as far as the store knows">
      <p>A file is listed here when no entity's current revision refers to it.</p>
    </Empty>
  )
  return (
    <PagedTable
      from={files}
      empty={empty}
      numeric={["Size"]}
      columns={{
        File: (file) => <EntityLink entity={{ ...file, type: "file" }} href={entityPath(file.uuid, "/usage")} />,
        URI: ({ uri }) => <span class="literal muted">{uri}</span>,
        "Unused since": ({ temporarySince }) => (temporarySince ? moment(temporarySince) : "Never used"),
        "In past revisions": ({ inPastRevisions }) => (inPastRevisions ? "Yes" : "No"),
        Size: (file) => (file.size === null ? "No body" : size(file.size)),
      }}
    />
  )
}

function Broken(): VNode {
  const files = usePages<BrokenFile>("/files/broken")
  const empty = (
    <Empty icon={CircleCheck} title="No file is broken, as far as the store knows">
      <p>Listed here are links to files that the store lacks, and files without their bodies.</p>
    </Empty>
  )
  return (
    <PagedTable
      from={files}
      empty={empty}
      columns={{
        File: ({ file }) => <span class="literal">{file ?? "Not named by the source"}</span>,
        Problem: ({ problem }) => <Badge state={problem} label={PROBLEMS[problem]} />,
        Entity: (row) => (
          <EntityLink
            entity={row}
            href={entityPath(row.uuid, row.field ? "/references" : "/usage", { lang: row.langcode })}
          />
        ),
        Field: ({ field }) => <span class="literal muted">{field}</span>,
        Language: ({ langcode }) => langcode,
      }}
    />
  )
}

export function FilesPage({ tab }: { tab: string | undefined }): VNode {
  const isBroken = tab === "broken"
  const tabs = [
    { label: "Unused", href: "/files", isCurrent: !isBroken },
    { label: "Broken", href: "/files/broken", isCurrent: isBroken },
  ]
  return (
    <>
      <PageHeading title="Files">Files that nothing uses, and links to files that lead nowhere.</PageHeading>
      <section class="card">
        <Choices label="Reports" look="tabs" of={tabs} />
        <BlindSpots path="/files/blind-spots" />
        {isBroken ? <Broken /> : <Unused />}
      </section>
    </>
  )
}
