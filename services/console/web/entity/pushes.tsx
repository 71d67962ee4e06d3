import type { VNode } from "preact"
import { Link } from "wouter-preact"
import type { EntityView } from "../../api/entities.ts"
import { timelinePath } from "../data/address.ts"
import { moment } from "../format.ts"
import { Badge } from "../ui/badge.tsx"
import { SiteLink } from "../ui/site-links.tsx"
import { Table } from "../ui/states.tsx"

/** Where an entity was pushed, and what became of it there. */
export function Pushes({ entity: { uuid, pushes } }: { entity: EntityView }): VNode {
  return (
    <Table
      rows={pushes}
      columns={{
        Push: ({ kind, run }) => <Link href={timelinePath(uuid, { kind, name: run })}>{run}</Link>,
        Destination: ({ remote }) => remote,
        Outcome: ({ change, state, reason, dryRun }) => (
          <>
            {dryRun && <Badge state="dry_run" />} <Badge state={change ?? state} /> {reason}
          </>
        ),
        "Destination ID": ({ destinationId }) => destinationId,
        When: ({ askedAt }) => moment(askedAt),
        Link: ({ destinationUrl, remote }) => <SiteLink url={destinationUrl} label={`Open on ${remote}`} />,
      }}
    />
  )
}
