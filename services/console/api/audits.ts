import * as HttpRouter from "@effect/platform/HttpRouter"
import * as Effect from "effect/Effect"
import * as z from "zod"
import { LISTS } from "#audit/findings"
import { fetchPreview } from "#audit/preview"
import { lastAudits, readFindings, remoteOfAudit } from "#audit/records"
import { remoteById } from "#remotes/registry"
import { pageOf } from "#store/browse/page"
import { refuse } from "../refusal.ts"
import { previewResponse } from "./preview.ts"
import { After, get, type Handler, Limit, rawRoute, type Routes } from "./route.ts"

const OfList = z.object({
  audit: z.coerce
    .number()
    .int()
    .min(1)
    .max(2 ** 31 - 1),
  list: z.enum(LISTS),
})

/** An audit keeps no file bodies, and pages load images from the console alone. Only a finding's own URL is fetched. */
const preview = (audit: number, list: (typeof LISTS)[number], id: number): Handler =>
  Effect.gen(function* () {
    const [finding] = yield* readFindings(audit, list, id - 1, 1)
    const remoteId = yield* remoteOfAudit(audit)
    const url = finding?.id === id && "image" in finding ? finding.image : null
    const image = url !== null && remoteId !== undefined ? yield* fetchPreview(yield* remoteById(remoteId), url) : null
    if (!image) return yield* refuse(404, "The site shows no PNG, JPEG, GIF or WebP image of this to a visitor.")
    return previewResponse(image)
  })

export const auditRoutes: Routes = HttpRouter.fromIterable([
  get("/audits", z.object({}), () => Effect.map(lastAudits, (items) => ({ items }))),
  get("/audits/:audit/:list", OfList.extend({ cursor: After, limit: Limit }), ({ audit, list, cursor, limit }) =>
    Effect.map(readFindings(audit, list, cursor, limit + 1), (rows) => pageOf(rows, limit)),
  ),
  rawRoute("GET", "/audits/:audit/:list/:id/preview", OfList.extend({ id: After }), ({ audit, list, id }) =>
    preview(audit, list, id),
  ),
])
