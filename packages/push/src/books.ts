import { property, textOf } from "#drupal/read/fields"
import { isObject } from "#protocol/json"
import type { Resource } from "#protocol/resource"
import type { DocumentReference, StoredDocument, StoredTranslation } from "#store/content/documents"

/** Where Entity Share serves a page's place in a book. */
const OUTLINE = "drupal_internal__book"
/** The destination works these out itself. */
const DERIVED = /^(p\d|depth$|has_children$)/

/** The UUID of the book that a page is in, unless the page is that book. */
export function bookOf({ id, attributes }: Resource): string | null {
  const book = textOf(property(attributes[OUTLINE], "bid__uuid"))
  return book === id ? null : book
}

/** A page as it is sent: a pull links it to its parent alone, but its outline needs the ID of the book too. */
export function withBook(page: StoredTranslation, book: StoredDocument | undefined): StoredTranslation {
  const outline = page.resource.attributes[OUTLINE]
  if (!isObject(outline)) return page
  const kept = Object.fromEntries(Object.entries(outline).filter(([name]) => !DERIVED.test(name)))
  const resource = { ...page.resource, attributes: { ...page.resource.attributes, [OUTLINE]: kept } }
  if (!book) return { ...page, resource }
  const { uuid, type, entityType } = book
  const reference: DocumentReference = {
    ...{ field: OUTLINE, via: "parent", uuid, locator: null, owned: false, config: false },
    ...{ state: "resolved", target: { type, entityType } },
  }
  return { ...page, resource, references: [...page.references, reference] }
}
