import { ArrowLeft, ListFilter } from "lucide-preact"
import type { VNode } from "preact"
import { Link } from "wouter-preact"
import type { ListedEntity } from "#store/browse/of-type"
import type { TypeDetail } from "#store/browse/types"
import { entityPath, typePath, useViewState } from "../data/address.ts"
import { usePages } from "../data/use-pages.ts"
import { useResource } from "../data/use-resource.ts"
import { moment, nameOf } from "../format.ts"
import { Badge } from "../ui/badge.tsx"
import { TypeIcon } from "../ui/entity-link.tsx"
import { Choices, PageHeading, TextFilter } from "../ui/layout.tsx"
import { Preview } from "../ui/preview.tsx"
import { Empty, Listed, Loaded, Table } from "../ui/states.tsx"
import { countText, statusText, typeTitle } from "./words.ts"

function Name({ entity, withImage }: { entity: ListedEntity; withImage: boolean }): VNode {
  const { uuid, type, image, langcode } = entity
  const icon = <TypeIcon type={type} />
  const src = image && `/api${entityPath(image.uuid, "/preview", { revision: image.revision })}`
  return (
    <Link class="entity" href={entityPath(uuid, "", { lang: langcode })} title={nameOf(entity)}>
      {withImage ? <span class="thumbnail">{src ? <Preview src={src} fallback={icon} /> : icon}</span> : icon}
      <bdi>{nameOf(entity)}</bdi>
    </Link>
  )
}

const Languages = ({ uuid, langcodes }: ListedEntity): VNode => (
  <span class="languages">
    {langcodes.map((lang) => (
      <Link key={lang} href={entityPath(uuid, "", { lang })}>
        {lang}
      </Link>
    ))}
  </span>
)

/** A column that no row has a value for is left out: files have no alias, and paragraphs no time. */
function Entities({ rows, entityType }: { rows: ReadonlyArray<ListedEntity>; entityType: string }): VNode {
  const has = (key: keyof ListedEntity): boolean => rows.some((row) => row[key] !== null)
  const withImage = has("image")
  const status = ({ status }: ListedEntity): VNode | false =>
    status !== null && <Badge state={status ? "current" : "off"} label={statusText(entityType, status)} />
  return (
    <Table
      rows={rows}
      numeric={["Changed"]}
      columns={{
        Label: (row) => (
          <span class="actions">
            <Name entity={row} withImage={withImage} />
            {row.draft && <Badge state="draft" />}
          </span>
        ),
        Languages: (row) => <Languages {...row} />,
        ...(has("status") && { Status: status }),
        ...(has("alias") && { Alias: ({ alias }: ListedEntity) => alias && <bdi class="literal muted">{alias}</bdi> }),
        ...(has("changed") && { Changed: ({ changed }: ListedEntity) => changed !== null && moment(changed) }),
      }}
    />
  )
}

function Listing({ detail }: { detail: TypeDetail }): VNode {
  const { type, entityType, count } = detail
  const { query, hrefWith } = useViewState()
  const { lang = "", text = "" } = query
  const entities = usePages<ListedEntity>(typePath(type, "/entities"), { lang, text }, { keepPrevious: true })
  // The server names the languages of a large type's first entities only.
  const langcodes = [...detail.langcodes, ...(entities.data ?? []).flatMap((row) => row.langcodes)]
  const languages = [...new Set(["", lang, ...langcodes])].sort().map((code) => ({
    label: code || "All languages",
    href: hrefWith({ lang: code }),
    isCurrent: code === lang,
  }))
  const empty = (
    <Empty icon={ListFilter} title="No entity of this type matches">
      <Link href={typePath(type)}>Clear the filters</Link>
    </Empty>
  )
  const back = (
    <Link class="button" href="/content">
      <ArrowLeft /> All types
    </Link>
  )
  return (
    <>
      <PageHeading title={typeTitle(type)} actions={back}>
        <span>{type}</span>
        <span>
          {countText(detail)} {count === 1 ? "entity" : "entities"}
        </span>
      </PageHeading>
      <section class="card">
        <div class="toolbar">
          <Choices label="Languages" look="pills" of={languages} />
          <TextFilter label="Filter by label" />
        </div>
        <Listed from={entities} empty={empty}>
          {(rows) => <Entities rows={rows} entityType={entityType} />}
        </Listed>
      </section>
    </>
  )
}

export function TypePage({ type }: { type: string }): VNode {
  return <Loaded from={useResource<TypeDetail>(typePath(type))}>{(detail) => <Listing detail={detail} />}</Loaded>
}
