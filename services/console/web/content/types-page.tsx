import { Library } from "lucide-preact"
import type { VNode } from "preact"
import { Link } from "wouter-preact"
import type { StoredType } from "#store/browse/types"
import { typePath } from "../data/address.ts"
import { useResource } from "../data/use-resource.ts"
import { TypeIcon } from "../ui/entity-link.tsx"
import { PageHeading } from "../ui/layout.tsx"
import { Empty, Loaded } from "../ui/states.tsx"
import { countText, GROUP_TITLES, groupOf, groupTitle, typeTitle } from "./words.ts"

function Group({ entityType, types }: { entityType: string; types: ReadonlyArray<StoredType> }): VNode | null {
  if (types.length === 0) return null
  return (
    <section class="card" aria-label={groupTitle(entityType)}>
      <h2>
        <TypeIcon type={entityType} />
        <bdi>{groupTitle(entityType)}</bdi>
      </h2>
      <ul class="rows">
        {types.map((one) => (
          <li key={one.type}>
            <Link href={typePath(one.type)} title={one.type}>
              <bdi>{typeTitle(one.type)}</bdi> <span class="numeric muted">{countText(one)}</span>
            </Link>
          </li>
        ))}
      </ul>
    </section>
  )
}

function Groups({ types }: { types: ReadonlyArray<StoredType> }): VNode {
  if (types.length === 0)
    return (
      <section class="card">
        <Empty icon={Library} title="The store is empty">
          <p>
            <Link href="/">Start a pull</Link>, and what it saves shows here by type.
          </p>
        </Empty>
      </section>
    )
  const groups = new Set([...GROUP_TITLES.keys(), ...types.map(({ entityType }) => groupOf(entityType))])
  return (
    <div class="type-groups">
      {[...groups].map((name) => (
        <Group key={name} entityType={name} types={types.filter(({ entityType }) => groupOf(entityType) === name)} />
      ))}
    </div>
  )
}

export function TypesPage(): VNode {
  const content = useResource<{ types: ReadonlyArray<StoredType> }>("/content")
  return (
    <>
      <PageHeading title="Content">What the store holds, by type.</PageHeading>
      <Loaded from={content}>{({ types }) => <Groups types={types} />}</Loaded>
    </>
  )
}
