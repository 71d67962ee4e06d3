import { Unlink } from "lucide-preact"
import type { VNode } from "preact"
import { writtenKey } from "#protocol/locator"
import { worded } from "#protocol/words"
import type { ReferenceRow, StoredEntity } from "#store/browse/entity"
import { entityPath } from "../data/address.ts"
import { usePages } from "../data/use-pages.ts"
import { Badge } from "../ui/badge.tsx"
import { EntityLink } from "../ui/entity-link.tsx"
import { Empty, PagedTable } from "../ui/states.tsx"
import { Translation } from "./translation.tsx"

/** No pull has met a target that was not followed, so it has no page. */
function Target({ uuid, type, label, state, locator }: ReferenceRow): VNode {
  if (uuid && state !== "not_followed") return <EntityLink entity={{ uuid, type, label }} />
  return (
    <span class="literal muted">{locator === null ? (uuid ?? "Not named by the source") : writtenKey(locator)}</span>
  )
}

function ReferenceTable({ uuid, ...translation }: { uuid: string; revision: number; langcode: string }): VNode {
  const references = usePages<ReferenceRow>(entityPath(uuid, "/references"), translation)
  return (
    <PagedTable
      from={references}
      empty={<Empty icon={Unlink} title="It refers to nothing" />}
      columns={{
        Field: ({ field, delta }) => (
          <span class="literal">
            {field}
            <span class="muted">[{delta}]</span>
          </span>
        ),
        Target: (row) => <Target {...row} />,
        Type: ({ type }) => <span class="muted">{type}</span>,
        Via: ({ via }) => worded(via),
        State: ({ state }) => <Badge state={state} />,
      }}
    />
  )
}

export const References = ({ stored }: { stored: StoredEntity }): VNode => (
  <Translation stored={stored}>
    {({ langcode }, { revision }) => <ReferenceTable uuid={stored.uuid} revision={revision} langcode={langcode} />}
  </Translation>
)
