import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { type Db, retryOnOutage } from "#database/sql"
import { readStoredDocuments, type StoredTranslation } from "#store/content/documents"
import { fileUrl, pageUrl, pathOf, translationFor } from "./addresses.ts"
import type { NamedBody } from "./file-writer.ts"
import type { Delivery } from "./options.ts"
import { type Outline, type OutlineTranslation, readOutlines } from "./outlines.ts"

const DOCUMENTS_PER_QUERY = 500

/** What one batch of documents has read from the store. Each entity is read once, and many in a query. */
export class Graph {
  private readonly outlines = new Map<string, Outline | null>()
  private readonly files = new Map<string, Array<Outline>>()
  private readonly contents = new Map<string, ReadonlyArray<StoredTranslation>>()

  constructor(readonly delivery: Delivery) {}

  outline(uuid: string | null): Outline | null {
    return uuid === null ? null : (this.outlines.get(uuid) ?? null)
  }

  fileAt(uri: string, remoteId: number): Outline | undefined {
    return this.files.get(uri)?.find(({ source, removed }) => source.remote.id === remoteId && !removed)
  }

  content(uuid: string, langcode: string): StoredTranslation | undefined {
    return this.contents.get(uuid)?.find((one) => one.langcode === langcode)
  }

  /** The file that an entity is, or that a media item stands for. */
  fileOf(outline: Outline, { fileUuid }: OutlineTranslation): Outline | null {
    return outline.file ? outline : this.outline(fileUuid)
  }

  /** The body behind a URL that is handed out is added to `bodies`. */
  urlOf(outline: Outline, translation: OutlineTranslation, bodies: Set<NamedBody>): string | null {
    const path = pathOf(outline, translation)
    if (path !== null) return pageUrl(path, this.delivery)
    const held = this.fileOf(outline, translation)
    if (!held?.file || typeof translationFor(held, "", this.delivery) === "string") return null
    if (held.file.body) bodies.add(held.file.body)
    return fileUrl(held.file, this.delivery)
  }

  /** Adds outlines that are at hand, and reads those of their media's files. */
  add(outlines: ReadonlyArray<Outline>): Db<void> {
    for (const outline of outlines) this.outlines.set(outline.uuid, outline)
    return this.readOutlines(outlines.flatMap(({ translations }) => translations.flatMap((one) => one.fileUuid ?? [])))
  }

  readOutlines(uuids: ReadonlyArray<string>): Db<void> {
    const unknown = [...new Set(uuids)].filter((uuid) => !this.outlines.has(uuid))
    if (unknown.length === 0) return Effect.void
    for (const uuid of unknown) this.outlines.set(uuid, null)
    return Effect.flatMap(retryOnOutage(readOutlines(this.delivery, "uuid", unknown)), (found) => this.add(found))
  }

  readFiles(uris: ReadonlyArray<string>): Db<void> {
    const unknown = [...new Set(uris)].filter((uri) => !this.files.has(uri))
    for (const uri of unknown) this.files.set(uri, [])
    return Effect.flatMap(retryOnOutage(readOutlines(this.delivery, "file_uri", unknown)), (found) => {
      for (const outline of found) this.files.get(outline.file?.uri ?? "")?.push(outline)
      return this.add(found)
    })
  }

  readContents(uuids: ReadonlyArray<string>): Db<void> {
    const unknown = [...new Set(uuids)].filter((uuid) => !this.contents.has(uuid))
    return Effect.forEach(Arr.chunksOf(unknown, DOCUMENTS_PER_QUERY), (some) =>
      Effect.map(retryOnOutage(readStoredDocuments(some, Number.MAX_SAFE_INTEGER)), (documents) => {
        for (const { uuid, translations } of documents) this.contents.set(uuid, translations ?? [])
      }),
    ).pipe(Effect.asVoid)
  }
}
