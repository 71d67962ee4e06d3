/** Where a file's body goes. */
import type { EntitySave } from "#protocol/module-api"
import { type FileBody, sha256Of, sizeOf } from "../bodies.ts"
import type { Entity } from "../model.ts"
import { bodyHashOf } from "./compare.ts"
import { checkUri } from "./guards.ts"
import { type ModuleState, SaveFailure } from "./state.ts"

export interface FilePlan {
  readonly askedUri: string
  readonly uri: string
  readonly sha256: string | null
  /** The body that is at `uri` already, if it is the one sent or none was sent. */
  readonly present: FileBody | undefined
}

export function holderOf({ content }: ModuleState, uri: string): Entity | undefined {
  const holder = content.byFileUri.get(uri)
  return holder && !holder.removed && holder.file?.uri === uri && !holder.file.lost ? holder : undefined
}

/** The other file entities with this one's URI. Only a site that has any such pair is searched. */
export function sharersOf({ content }: ModuleState, entity: Entity): Entity[] {
  if (!content.sharesFileUris) return []
  const files = [...content.bundles.values()].filter((bundle) => bundle.entityType === "file")
  return files.flatMap(({ entities }) =>
    entities.filter((each) => each !== entity && each.file?.uri === entity.file?.uri),
  )
}

export function planFile(
  state: ModuleState,
  existing: Entity | undefined,
  askedUri: string,
  body: EntitySave["body"],
): FilePlan {
  checkUri(state, askedUri)
  const { fileBytes } = state.settings.limits
  if (body && body.size > fileBytes)
    throw new SaveFailure("refused", `The body is over the limit of ${fileBytes} bytes.`)
  const recorded = existing && state.records.get(existing)?.file
  const first = recorded?.askedUri === askedUri && existing?.file ? existing.file.uri : askedUri
  for (
    let uri = first, suffix = 0;
    ;
    uri = askedUri.replace(/(\.[^./]*)?$/, (extension) => `_${suffix++}${extension}`)
  ) {
    const holder = existing?.file?.uri === uri && !existing.file.lost ? existing : holderOf(state, uri)
    const plan = { askedUri, uri, sha256: body?.sha256 ?? null, present: undefined }
    if (!holder) return plan
    const sha256 = bodyHashOf(holder)
    if (body ? sha256 === body.sha256 : holder === existing) return { ...plan, sha256, present: holder.file?.body }
    const isFerrys = holder === existing && recorded?.written && recorded.sha256 === sha256
    if (isFerrys && sharersOf(state, holder).length === 0) return plan
  }
}

/** The bytes that a save writes: sent inline, uploaded before, or in a file that Ferry has recorded. */
export function bodyFor(
  state: ModuleState,
  existing: Entity | undefined,
  body: NonNullable<EntitySave["body"]>,
): FileBody {
  if (body.base64 !== undefined) {
    const bytes = Buffer.from(body.base64, "base64")
    if (sizeOf(bytes) === body.size && sha256Of(bytes) === body.sha256) return bytes
    throw new SaveFailure("invalid", "The body does not have the size and hash that were given.")
  }
  const upload = state.uploads.get(body.sha256)
  if (upload?.whole && upload.chunks[0]) return upload.chunks[0]
  for (const file of [existing, state.filesByHash.get(body.sha256)]) {
    if (file?.file && !file.removed && bodyHashOf(file) === body.sha256) return file.file.body
  }
  throw new SaveFailure("needs_body", "The body has not been uploaded.")
}
