import { open, readFile } from "node:fs/promises"
import * as HttpRouter from "@effect/platform/HttpRouter"
import * as HttpServerResponse from "@effect/platform/HttpServerResponse"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import * as z from "zod"
import { MAX_PREVIEW_BYTES, previewOf } from "#audit/preview"
import { makeBodyStore } from "#files/bodies"
import { Settings } from "#config/settings"
import { printable } from "#protocol/text"
import { pageOfReport } from "#store/browse/scan"
import { blindSpotsOfStore } from "#store/coverage/blind-spots"
import { brokenAmong, unusedAmong } from "#store/files/reports"
import { type Refusal, refuse } from "../refusal.ts"
import { OfEntity, readRevision } from "./entities.ts"
import { previewResponse } from "./preview.ts"
import { After, get, type Handler, Limit, rawRoute, Revision, type Routes } from "./route.ts"

const MAX_NAME_CHARS = 120

/** A download's name, without folders or characters special to a header, shell or file system: the source chose it. */
function attachment(label: string): string {
  const plain = (printable(label).split(/[/\\]/).at(-1) ?? "").replace(/[^\p{L}\p{M}\p{N} ._-]/gu, "_")
  const name =
    [...plain]
      .slice(-MAX_NAME_CHARS)
      .join("")
      .replace(/^[ .-]+|[ .]+$/g, "") || "file"
  return `attachment; filename="${name.replace(/[^\w .-]/gu, "_")}"; filename*=UTF-8''${encodeURIComponent(name)}`
}

const bodyGone = (): Refusal => refuse(404, "The file's body is not on this machine's disk. Check FERRY_FILES_DIR.")

/** A stored file may be a page or a script, so the browser is never told its type. */
const download = (uuid: string, revision: number | undefined): Handler =>
  Effect.gen(function* () {
    const { file, translations } = yield* readRevision(uuid, revision)
    if (!file) return yield* refuse(404, "This entity has no stored file body.")
    // The request's scope lasts until its answer is sent.
    const handle = yield* Effect.acquireRelease(
      Effect.tryPromise({ try: () => open(file.path), catch: bodyGone }),
      (opened) => Effect.promise(() => opened.close()),
    )
    const bytes = Stream.fromAsyncIterable<Uint8Array, unknown>(handle.createReadStream(), (error) => error)
    return HttpServerResponse.stream(bytes, {
      contentType: "application/octet-stream",
      contentLength: file.size,
      headers: {
        "content-disposition": attachment(translations[0]?.label ?? uuid),
        "content-security-policy": "default-src 'none'; sandbox",
      },
    })
  })

/** The bytes decide what is an image, and never the name or type that the site gave. */
const preview = (uuid: string, revision: number | undefined): Handler =>
  Effect.gen(function* () {
    const { file } = yield* readRevision(uuid, revision)
    const image =
      file && file.size <= MAX_PREVIEW_BYTES
        ? previewOf(yield* Effect.tryPromise({ try: () => readFile(file.path), catch: bodyGone }))
        : null
    if (!image) return yield* refuse(404, "This entity is no PNG, JPEG, GIF or WebP image of up to 10 MiB.")
    return previewResponse(image)
  })

const OfRevision = OfEntity.extend({ revision: Revision.optional() })
const Report = z.object({ cursor: After, limit: Limit })

export const fileRoutes: Routes = HttpRouter.fromIterable([
  get("/files/blind-spots", z.object({}), () => Effect.map(blindSpotsOfStore, (blindSpots) => ({ blindSpots }))),
  get("/files/unused", Report, ({ cursor, limit }) =>
    pageOfReport({ entityType: "file", among: unusedAmong }, cursor, limit),
  ),
  get("/files/broken", Report, ({ cursor, limit }) =>
    Effect.flatMap(Settings, ({ filesDir }) =>
      pageOfReport({ among: (ids) => brokenAmong(makeBodyStore(filesDir), ids) }, cursor, limit),
    ),
  ),
  rawRoute("GET", "/entities/:uuid/file", OfRevision, ({ uuid, revision }) => download(uuid, revision)),
  rawRoute("GET", "/entities/:uuid/preview", OfRevision, ({ uuid, revision }) => preview(uuid, revision)),
])
