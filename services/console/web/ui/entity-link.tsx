import { Blocks, Box, File, FileText, Image, Link2, type LucideIcon, Pilcrow, Tag, User } from "lucide-preact"
import { Fragment, type VNode } from "preact"
import { Link } from "wouter-preact"
import type { Mention } from "#ledger/problems"
import { number } from "#protocol/words"
import { entityPath } from "../data/address.ts"
import { nameOf } from "../format.ts"

const ICONS = new Map<string | undefined, LucideIcon>([
  ["node", FileText],
  ["media", Image],
  ["file", File],
  ["taxonomy_term", Tag],
  ["paragraph", Pilcrow],
  ["block_content", Blocks],
  ["menu_link_content", Link2],
  ["user", User],
])

export function TypeIcon({ type }: { type: string | null }): VNode {
  const Icon = ICONS.get(type?.split("--")[0]) ?? Box
  return <Icon class="type-icon" />
}

/** `bdi` keeps a right-to-left label from reordering the words around it. */
export const EntityLink = ({ entity, href }: { entity: Mention; href?: string }): VNode => (
  <Link class="entity" href={href ?? entityPath(entity.uuid)} title={`${nameOf(entity)} (${entity.type ?? "entity"})`}>
    <TypeIcon type={entity.type} />
    <bdi>{nameOf(entity)}</bdi>
  </Link>
)

interface NamesProps {
  readonly of: ReadonlyArray<Mention>
  /** How many there are, where `of` holds only the first. */
  readonly count?: number
  readonly between?: string
}

/** Links within a sentence. */
export const Names = ({ of, count = of.length, between = ", " }: NamesProps): VNode => (
  <>
    {of.map((entity, at) => (
      <Fragment key={at}>
        {at > 0 && between}
        <Link href={entityPath(entity.uuid)}>
          <bdi>{nameOf(entity)}</bdi>
        </Link>
      </Fragment>
    ))}
    {count > of.length && ` and ${number(count - of.length)} more`}
  </>
)
