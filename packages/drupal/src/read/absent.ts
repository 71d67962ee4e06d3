import type { Reply } from "./api.ts"
import type { Absent } from "./source.ts"
import { quoted } from "../urls.ts"

export const hidden = (uuid: string, type: string | null): Absent => ({
  outcome: "forbidden",
  uuid,
  type,
  reason: "the site hides it from this client",
})

export const gone = (uuid: string, type: string | null): Absent => ({
  outcome: "missing",
  uuid,
  type,
  reason: type === null ? "the site has no content entity with this UUID" : "the site does not have it",
})

export const failed = (uuid: string, type: string | null, reason: string): Absent => ({
  outcome: "failed",
  uuid,
  type,
  reason,
})

export const notOffered = (uuid: string, type: string): Absent => ({
  outcome: "forbidden",
  uuid,
  type,
  reason: `the site's JSON:API does not offer the type ${quoted(type)}`,
})

/** What it means that an entity's own route gave this reply instead of the entity. */
export function absentFor(uuid: string, type: string | null, reply: Reply): Absent {
  if (reply.kind === "document")
    return failed(uuid, type, reply.document.refused[0]?.reason ?? "its route answered with another entity, or none")
  if (reply.kind === "refusal" && [401, 403].includes(reply.status)) return hidden(uuid, type)
  if (reply.kind === "refusal" && [404, 410].includes(reply.status)) return gone(uuid, type)
  return failed(uuid, type, reply.error.message)
}

export const configuration = (uuid: string, type: string): Absent => ({
  outcome: "config",
  uuid,
  type,
  reason: "it is a configuration entity",
})
