import * as Effect from "effect/Effect"
import type { Site } from "#protocol/site"
import type { ContentSurvey } from "#protocol/survey"
import type { SourceError, Transport } from "../../http/transport.ts"
import { apiRoot, condition } from "../../urls.ts"
import { guess } from "../discovery/find-api.ts"
import { isEntityId, parseBody } from "../document.ts"
import { bundlesOf, numberOf, property, textOf } from "../fields.ts"
import { pageParams, urlOf } from "../request.ts"
import { askFor, isDocument } from "./ask.ts"

/** Whether the login is the first user or has an administrator's role. Nobody else is known to see everything. */
const isAdministrator = Effect.fnUntraced(function* (
  site: Site,
  transport: Transport,
): Effect.fn.Return<boolean, SourceError> {
  const [type] = bundlesOf(site, "user")
  if (!site.loggedIn || type === undefined) return false
  const index = yield* guess(transport, apiRoot(site, ""))
  const me = ["meta", "links", "me", "meta", "id"].reduce(property, (index && parseBody(index.body)) ?? undefined)
  const uuid = textOf(me)
  if (uuid === null || !isEntityId(uuid)) return false
  const user = yield* askFor(
    transport,
    urlOf(site, { type, language: "", segments: [uuid] }, [["include", "roles"]], []),
  )
  if (!isDocument(user)) return false
  return (
    user.data.some((row) => numberOf(site, row) === "1") ||
    user.included.some(({ attributes }) => attributes.is_admin === true)
  )
})

const mayHaveLayouts = (site: Site, transport: Transport): Effect.Effect<boolean, SourceError> => {
  const [type] = bundlesOf(site, "entity_view_display")
  if (type === undefined) return Effect.succeed(true)
  const enabled = condition("f", "third_party_settings.layout_builder.enabled", "=", 1)
  return Effect.map(
    askFor(transport, urlOf(site, { type, language: "" }, [...enabled, ...pageParams(0, 1)], [])),
    (reply) => !isDocument(reply) || reply.data.length + reply.omitted.length > 0,
  )
}

/** What may be out of this client's sight. Only an administrator's empty answer proves that there are no layouts. */
export const findVisibility = Effect.fnUntraced(function* (
  site: Site,
  transport: Transport,
): Effect.fn.Return<Omit<ContentSurvey, "types">, SourceError> {
  const seesUnpublished = yield* isAdministrator(site, transport)
  return { seesUnpublished, mayHaveLayouts: !seesUnpublished || (yield* mayHaveLayouts(site, transport)) }
})
