import * as Effect from "effect/Effect"
import { readJson } from "#protocol/messages"
import { ModuleRefusal } from "#protocol/module-api"
import { readText, type Reply } from "./body.ts"
import { MAX_LOGIN_BYTES } from "./limits.ts"
import { SourceError } from "./transport.ts"
import type { Send } from "./wire.ts"

/** The module says so in a refusal. Core sends a site's own message: as plain text, unless HTML was asked for. */
function saysMaintenance({ headers }: Reply, text: string): boolean {
  if (readJson(ModuleRefusal, text)?.error.code === "maintenance") return true
  const isDrupal = /^Drupal/.test(headers["x-generator"] ?? "")
  if (isDrupal && /^text\/plain/.test(headers["content-type"] ?? "")) return true
  return isDrupal ? /maintenance/i.test(text) : /is currently under maintenance\. We should be back/.test(text)
}

/** Tells maintenance mode from other 503s. It wraps `send`, because a login meets that mode before the request does. */
export const failingInMaintenance =
  (send: Send): Send =>
  (request) =>
    Effect.gen(function* () {
      const reply = yield* send(request)
      if (reply.status !== 503) return reply
      const text = yield* Effect.orElseSucceed(readText(reply, MAX_LOGIN_BYTES), () => "")
      if (!saysMaintenance(reply, text)) return reply
      const message = `${reply.url.origin} is in maintenance mode. Try again once the site is back online.`
      return yield* new SourceError({ reason: "maintenance", status: 503, message })
    })
