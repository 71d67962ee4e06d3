import { CircleAlert, Info, type LucideIcon, SearchX, TriangleAlert } from "lucide-preact"
import type { ComponentChildren, VNode } from "preact"
import { Link } from "wouter-preact"
import type { Pages } from "../data/use-pages.ts"
import type { Resource } from "../data/use-resource.ts"

interface EmptyProps {
  readonly icon: LucideIcon
  readonly title: string
  readonly children?: ComponentChildren
}

export const Empty = ({ icon: Icon, title, children }: EmptyProps): VNode => (
  <div class="empty">
    <Icon class="empty-icon" />
    <p class="empty-title">{title}</p>
    {children}
  </div>
)

const NOTICE_ICONS = { info: Info, warn: TriangleAlert, bad: CircleAlert }

export function Notice({ tone, children }: { tone: keyof typeof NOTICE_ICONS; children: ComponentChildren }): VNode {
  const Icon = NOTICE_ICONS[tone]
  return (
    <div class={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
      <Icon />
      <div>{children}</div>
    </div>
  )
}

const Skeleton = (): VNode => (
  <div class="skeleton" role="status" aria-label="Loading">
    <i />
    <i />
    <i />
  </div>
)

/** Shows that a resource is loading or has failed, and otherwise what `children` make of its data. */
export function Loaded<A>({ from, children }: { from: Resource<A>; children: (data: A) => ComponentChildren }): VNode {
  const { data, error, reload } = from
  if (data !== undefined)
    return (
      <>
        {error && <Notice tone="bad">{error.message} What you see may be out of date.</Notice>}
        {children(data)}
      </>
    )
  if (!error) return <Skeleton />
  const isAbsent = error.status === 404
  return (
    <div role="alert">
      <Empty icon={isAbsent ? SearchX : CircleAlert} title={isAbsent ? "Not found" : "This could not be loaded"}>
        <p>{error.message}</p>
        {isAbsent && <Link href="/">Back to the pulls</Link>}
        {error.mayPass && (
          <button class="button" onClick={reload}>
            Try again
          </button>
        )}
      </Empty>
    </div>
  )
}

interface ListedProps<Item> {
  readonly from: Pages<Item>
  readonly empty: ComponentChildren
  readonly children: (items: ReadonlyArray<Item>) => ComponentChildren
}

/** `Loaded` for a list, with the way to its next page. */
export const Listed = <Item,>({ from, empty, children }: ListedProps<Item>): VNode => (
  <Loaded from={from}>
    {(items) => (
      <>
        {items.length === 0 ? empty : children(items)}
        {from.more && (
          <button class="more" onClick={from.more} aria-disabled={from.isBusy}>
            {from.isBusy ? "Loading…" : "Show more"}
          </button>
        )}
      </>
    )}
  </Loaded>
)

interface Columns<Row> {
  /** The cell of each column, by its heading. */
  readonly columns: Readonly<Record<string, (row: Row) => ComponentChildren>>
  /** Headings of the columns that are aligned to the right. */
  readonly numeric?: ReadonlyArray<string>
}

export function Table<Row>({
  columns,
  numeric = [],
  rows,
}: Columns<Row> & { readonly rows: ReadonlyArray<Row> }): VNode {
  const classOf = (heading: string): string | undefined => (numeric.includes(heading) ? "numeric" : undefined)
  return (
    <div class="table">
      <table>
        <thead>
          <tr>
            {Object.keys(columns).map((heading) => (
              <th key={heading} scope="col" class={classOf(heading)}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={at}>
              {Object.entries(columns).map(([heading, cell]) => (
                <td key={heading} class={classOf(heading)} data-heading={heading}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

/** `Listed`, as a table. */
export function PagedTable<Row>({
  columns,
  numeric,
  ...list
}: Columns<Row> & Omit<ListedProps<Row>, "children">): VNode {
  return <Listed {...list}>{(rows) => <Table columns={columns} numeric={numeric} rows={rows} />}</Listed>
}
