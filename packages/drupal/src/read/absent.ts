import type { Reply } from "./api.ts"
import type { Absent } from "./source.ts"
import { quoted } from "../urls.ts"

const NO_SUCH_UUID = "the site has no content entity with this UUID"

const absent = (outcome: Absent["outcome"], uuid: string, type: string | null, reason: string): Absent => ({
  outcome,
  uuid,
  type,
  reason,
})

export const hidden = (uuid: string, type: string | null): Absent =>
  absent("forbidden", uuid, type, "the site hides it from this client")

export const gone = (uuid: string, type: string | null): Absent =>
  absent("missing", uuid, type, type === null ? NO_SUCH_UUID : "the site does not have it")

export const failed = (uuid: string, type: string | null, reason: string): Absent =>
  absent("failed", uuid, type, reason)

export const notOffered = (uuid: string, type: string): Absent =>
  absent("forbidden", uuid, type, `the site's JSON:API does not offer the type ${quoted(type)}`)

/** The outcome for an entity whose own route gave this reply in its place. */
export function absentFor(uuid: string, type: string | null, reply: Reply): Absent {
  if (reply.kind === "document")
    return failed(uuid, type, reply.document.refused[0]?.reason ?? "its route answered with another entity, or none")
  if (reply.kind === "refusal" && [401, 403].includes(reply.status)) return hidden(uuid, type)
  if (reply.kind === "refusal" && [404, 410].includes(reply.status)) return gone(uuid, type)
  return failed(uuid, type, reply.error.message)
}

export const configuration = (uuid: string, type: string): Absent =>
  absent("config", uuid, type, "it is a configuration entity")
