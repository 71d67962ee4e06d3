import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import * as z from "zod"
import { checked } from "#database/checked"
import { type DbReturn, retryOnOutage } from "#database/sql"
import { fieldsOf } from "#drupal/read/fields"
import { indexOf } from "#processors/site-index"
import { readUrl } from "#processors/urls"
import type { FerryError, UsageError } from "#protocol/errors"
import { isUuid } from "#protocol/resource"
import { type EntityQuery, pagesOf, type StoreStream } from "#store/iterate/pages"
import type { PathOf } from "#store/iterate/rows"
import { entitiesNamed, EntityName, refuseEntity } from "#store/usage/find"
import { pathOf, translationFor, visibleIn } from "./addresses.ts"
import type { IteratedDocument, ResolvedEntity } from "./model.ts"
import { type Delivery, openDelivery, type ResolveOptions } from "./options.ts"
import { type Outline, readOutlines } from "./outlines.ts"
import { type Resolved, resolveAll, type Wanted } from "./resolve.ts"

export interface VisitedDocument extends Resolved {
  /** Whether it ends its entity. */
  readonly isLast: boolean
  readonly cursor: () => string
}

export interface DocumentPage {
  readonly documents: ReadonlyArray<VisitedDocument>
  /** The entities that are left out as unpublished or private. */
  readonly withheld: number
  /** Continues after this page, unless that ends within an entity. */
  readonly cursor: (() => string) | null
}

export const isSelected = ({ source }: Outline, { remote }: Delivery): boolean =>
  remote === undefined || source.remote.name === remote

/** A part says nothing of whether its host is published. */
const mayStandAlone = (outline: Outline, delivery: Delivery): boolean =>
  typeof translationFor(outline, "", delivery) === "object" &&
  (delivery.unpublished || !outline.isPart) &&
  (delivery.private || outline.entityType !== "user")

/** A comment is published on its own account, even on a page that is not. */
function isShown({ document, outline }: Resolved, { unpublished }: Delivery): boolean {
  if (document.unresolved) return false
  if (outline.entityType !== "comment" || unpublished) return true
  const host = document.fields[fieldsOf(outline.source.site, outline.type).name("entity_id")] as ResolvedEntity | null
  return host?.unresolved !== "unpublished" && host?.unresolved !== "forbidden"
}

/** One document for each translation that the readers of these languages get. With no language, for each there is. */
function wantedOf(outline: Outline, langs: ReadonlyArray<string>, delivery: Delivery): ReadonlyArray<Wanted> {
  const own = visibleIn(outline, delivery).map(({ langcode }) => langcode)
  const exact = langs.length === 0 ? own : langs.filter((lang) => own.includes(lang))
  const fallback = exact.includes(own[0] ?? "") ? undefined : langs.find((lang) => !own.includes(lang))
  return [...exact, ...(fallback === undefined ? [] : [fallback])].map((lang) => ({ outline, lang }))
}

/** The documents of the entities that a query selects. With no types, those are the entities that have a page. */
export const documentPages = (
  query: EntityQuery,
  langs: ReadonlyArray<string>,
  delivery: Delivery,
): StoreStream<DocumentPage> =>
  Stream.flatMap(pagesOf(query), ({ ids, cursorAfter }) =>
    Effect.map(retryOnOutage(readOutlines(delivery, "id", ids)), (outlines) => {
      const isPage = (outline: Outline): boolean => outline.translations.some((one) => pathOf(outline, one) !== null)
      const selected = outlines.filter((one) => isSelected(one, delivery) && (query.types?.length || isPage(one)))
      const shown = selected.filter((one) => mayStandAlone(one, delivery))
      const wanted = shown.flatMap((one) => wantedOf(one, langs, delivery))
      const lastLangs = new Map(wanted.map(({ outline, lang }) => [outline.id, lang]))
      const step = query.direction === "descending" ? -1 : 1
      const visit = (resolved: Resolved): VisitedDocument => {
        const { id } = resolved.outline
        const isLast = lastLangs.get(id) === resolved.lang
        return { ...resolved, isLast, cursor: () => cursorAfter(isLast ? id : id - step) }
      }
      const pages = Stream.map(resolveAll(wanted, delivery), (all): DocumentPage => {
        const documents = all.filter((one) => isShown(one, delivery)).map(visit)
        return { documents, withheld: all.length - documents.length, cursor: null }
      })
      const end = {
        documents: [],
        withheld: selected.length - shown.length,
        cursor: () => cursorAfter(ids.at(-1) ?? 0),
      }
      return Stream.concat(pages, Stream.succeed(end))
    }).pipe(Stream.unwrap),
  )

export const documentsOf = (
  { types, direction, cursor, pageSize, ...options }: EntityQuery & ResolveOptions,
  bodyPath: PathOf,
): Stream.Stream<IteratedDocument, SqlError | UsageError | FerryError, SqlClient> =>
  Effect.map(openDelivery(options, bodyPath), (delivery) =>
    documentPages({ types, direction, cursor, pageSize }, delivery.lang ? [delivery.lang] : [], delivery).pipe(
      Stream.mapEffect(({ documents }) =>
        Effect.as(delivery.writeFiles(documents.flatMap(({ bodies }) => [...bodies])), documents),
      ),
      Stream.mapConcat((documents) => documents.map((one) => ({ ...one.document, cursor: one.cursor() }))),
    ),
  ).pipe(Stream.unwrap)

/** The language that a path asks for: by its prefix, or as the alias of one translation. "" is the default one. */
function languageOf(name: string, outline: Outline, { lang }: Delivery): string {
  const context = outline.source.contextIn("")
  const route = readUrl(name, context)?.route
  if (!route) return lang ?? ""
  const path = route.path.toLowerCase()
  const prefixed = route.prefix === "" ? undefined : route.prefix.toLowerCase()
  const named = prefixed === undefined ? route.domainLanguage : (indexOf(context).languageOf.get(prefixed) ?? prefixed)
  const exact = outline.translations.find(
    (one) => pathOf(outline, one)?.toLowerCase() === (prefixed === undefined ? path : `/${prefixed}${path}`),
  )
  const byAlias = outline.translations.find(({ alias }) => alias?.toLowerCase() === path)
  return lang ?? exact?.langcode ?? named ?? byAlias?.langcode ?? ""
}

/** A URL that a document gave is below the base. */
function withoutBase(name: string, { baseUrl }: Delivery): string {
  const isBelow = baseUrl !== "" && name.startsWith(`${baseUrl}/`)
  return isBelow ? name.slice(baseUrl.length) : name
}

/** The document at a path, or of any other name of an entity. */
export const findDocument = Effect.fnUntraced(function* (
  entity: EntityName,
  options: ResolveOptions,
  bodyPath: PathOf,
): DbReturn<ResolvedEntity | null, UsageError | FerryError> {
  yield* checked(z.object({ entity: EntityName }), { entity })
  const delivery = yield* openDelivery(options, bodyPath)
  const name = withoutBase(String(entity).trim(), delivery)
  // Where a site serves no number, the path of a page has its UUID.
  const uuid = /\/(?:node|term|page)\/([^/]+)\/?$/.exec(name)?.[1] ?? ""
  const named = (yield* entitiesNamed(isUuid(uuid) ? uuid : name, delivery.remote, delivery.lang)) ?? []
  const outlines = yield* readOutlines(
    delivery,
    "id",
    named.map(({ id }) => id),
  )
  const [outline, ...others] = outlines.filter((one) => isSelected(one, delivery) && mayStandAlone(one, delivery))
  if (!outline) return null
  if (others.length > 0) {
    const choices = [outline, ...others].map(({ id, source }) => `${id} on ${source.remote.name}`).join(", ")
    return yield* refuseEntity(entity, `names several entities: ${choices}. Give a remote, a language or a local ID.`)
  }
  const translation = translationFor(outline, "", delivery)
  const lang = languageOf(name, outline, delivery) || (typeof translation === "object" ? translation.langcode : "")
  const [resolved] = Option.getOrElse(yield* Stream.runHead(resolveAll([{ outline, lang }], delivery)), () => [])
  if (!resolved || !isShown(resolved, delivery)) return null
  yield* delivery.writeFiles(resolved.bodies)
  return resolved.document
})
