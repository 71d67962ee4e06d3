import type { ComponentChildren, VNode } from "preact"
import { Link } from "wouter-preact"
import type { RevisionRow, StoredEntity } from "#store/browse/entity"
import type { Difference, TranslationDifference } from "#store/iterate/difference"
import type { EntityReference } from "#store/iterate/entities"
import { entityPath, runPath, useViewState } from "../data/address.ts"
import { usePages } from "../data/use-pages.ts"
import { useResource } from "../data/use-resource.ts"
import { moment } from "../format.ts"
import { Badge } from "../ui/badge.tsx"
import { Loaded, PagedTable } from "../ui/states.tsx"
import { Change } from "./change.tsx"

const named = (references: ReadonlyArray<EntityReference>): string | undefined =>
  references.map(({ field, delta, uuid, state }) => `${field}[${delta}] ${uuid ?? state}`).join("\n") || undefined

const TranslationChanges = ({
  langcode,
  change,
  fields,
  references: { removed, added },
}: TranslationDifference): VNode => (
  <>
    <h3 class="actions">
      Translation {langcode} <Badge state={change} />
    </h3>
    {fields.map(({ field, from, to }) => (
      <Change key={field} name={field} from={from} to={to} />
    ))}
    {removed.length + added.length > 0 && <Change name="References" from={named(removed)} to={named(added)} />}
  </>
)

function Changes({ uuid, revision }: { uuid: string; revision: string }): VNode {
  const difference = useResource<Difference>(entityPath(uuid, "/changes", { revision }))
  return (
    <section class="changes" aria-label="Changes">
      <Loaded from={difference}>
        {({ from, to, translations, file }) => (
          <>
            <h2>
              From revision {from} to {to}
            </h2>
            {file && <Change name="File body" from={file.from} to={file.to} />}
            {translations.map((one) => (
              <TranslationChanges key={one.langcode} {...one} />
            ))}
            {!file && translations.length === 0 && <p class="muted">No field or reference differs.</p>}
          </>
        )}
      </Loaded>
    </section>
  )
}

export function Revisions({ stored }: { stored: StoredEntity }): VNode {
  const { query, hrefWith } = useViewState()
  const revisions = usePages<RevisionRow>(entityPath(stored.uuid, "/revisions"))
  const links = ({ revision }: Pick<RevisionRow, "revision">): ComponentChildren => (
    <span class="facts">
      <Link href={entityPath(stored.uuid, "", { revision })}>Fields</Link>
      {revision > 1 && <Link href={hrefWith({ changes: revision })}>Changes</Link>}
    </span>
  )
  return (
    <>
      {query.changes && <Changes uuid={stored.uuid} revision={query.changes} />}
      <PagedTable
        from={revisions}
        empty={null}
        columns={{
          Revision: ({ revision }) => (
            <span class="actions">
              {revision} {revision === stored.revision && <Badge state="current" />}
            </span>
          ),
          Saved: ({ savedAt }) => moment(savedAt),
          Pull: ({ pull }) =>
            pull ? (
              <Link href={runPath({ kind: "pull", name: pull })}>{pull}</Link>
            ) : (
              <span class="muted">Cleared</span>
            ),
          Translations: ({ langcodes }) => langcodes.join(", "),
          Show: links,
        }}
      />
    </>
  )
}
