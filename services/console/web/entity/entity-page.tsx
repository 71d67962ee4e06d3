import type { VNode } from "preact"
import { useEffect, useState } from "preact/hooks"
import { Link } from "wouter-preact"
import type { EntityView } from "../../api/entities.ts"
import { entityPath, typePath, useViewState } from "../data/address.ts"
import { useResource } from "../data/use-resource.ts"
import { nameOf } from "../format.ts"
import { Badge } from "../ui/badge.tsx"
import { Choices, PageHeading } from "../ui/layout.tsx"
import { SiteLink } from "../ui/site-links.tsx"
import { Loaded, Notice } from "../ui/states.tsx"
import { Fields } from "./fields.tsx"
import { Pushes } from "./pushes.tsx"
import { References } from "./references.tsx"
import { Revisions } from "./revisions.tsx"
import { Timeline } from "./timeline.tsx"
import { Usage } from "./usage.tsx"

const EVERY_MS = 1500

const CONTENT_TABS = [
  { path: "", label: "Fields", View: Fields },
  { path: "/references", label: "References", View: References },
  { path: "/usage", label: "Usage", View: Usage },
  { path: "/revisions", label: "Revisions", View: Revisions },
] as const

const TIMELINE = { path: "/timeline", label: "Timeline", View: undefined }
const PUSHES = { path: "/pushes", label: "Pushes", View: undefined }

function whyAbsent({ stored, actors: [latest] }: EntityView): string {
  if (stored) return `It was removed from the store as ${stored.removed}.`
  return latest?.reason ? `It is not in the store: ${latest.reason}` : "It is not in the store: no pull has saved it."
}

function Entity({ entity, tab, everyMs }: { entity: EntityView; tab: string | undefined; everyMs?: number }): VNode {
  const { lang, revision } = useViewState().query
  const { uuid, type, actors, pushes } = entity
  const stored = entity.stored?.removed ? null : entity.stored
  const tabs = [...(stored ? CONTENT_TABS : []), TIMELINE, ...(pushes.length > 0 ? [PUSHES] : [])]
  const current = tabs.find(({ path }) => path === `/${tab}`) ?? tabs[0]
  const choices = tabs.map(({ path, label }) => ({
    label,
    href: entityPath(uuid, path, { lang, revision }),
    isCurrent: path === current?.path,
  }))
  const places = pushes.filter(({ destinationUrl }) => destinationUrl)
  const latestPlaces = places.filter((place) => place === places.find(({ remote }) => remote === place.remote))
  const ofLedger = current === PUSHES ? <Pushes entity={entity} /> : <Timeline entity={entity} everyMs={everyMs} />
  const state = stored ? stored.draft && "draft" : (entity.stored?.removed ?? actors[0]?.state)
  return (
    <>
      <PageHeading title={nameOf(entity)} badges={state && <Badge state={state} />}>
        {type && <span>{stored ? <Link href={typePath(type)}>{type}</Link> : type}</span>}
        {entity.stored && <span>Local ID {entity.stored.id}</span>}
        {stored && <span>Revision {stored.revision}</span>}
        {stored && <span>From {stored.remote}</span>}
        <span class="literal uuid">{uuid}</span>
        {stored && <SiteLink url={entity.sourceUrl} label={`On ${stored.remote}`} />}
        {latestPlaces.map(({ remote, destinationUrl }) => (
          <SiteLink key={remote} url={destinationUrl} label={`On ${remote}`} />
        ))}
      </PageHeading>
      {!stored && <Notice tone="info">{whyAbsent(entity)}</Notice>}
      <section class="card">
        <Choices label="Views of the entity" look="tabs" of={choices} />
        {stored && current?.View ? <current.View stored={stored} /> : ofLedger}
      </section>
    </>
  )
}

export function EntityPage({ uuid, tab }: { uuid: string; tab: string | undefined }): VNode {
  const [everyMs, setEveryMs] = useState<number>()
  const entity = useResource<EntityView>(entityPath(uuid), { everyMs })
  const isOpen = entity.data && [...entity.data.actors, ...entity.data.pushes].some(({ endedAt }) => endedAt === null)
  useEffect(() => setEveryMs(isOpen ? EVERY_MS : undefined), [isOpen])
  return <Loaded from={entity}>{(data) => <Entity entity={data} tab={tab} everyMs={everyMs} />}</Loaded>
}
