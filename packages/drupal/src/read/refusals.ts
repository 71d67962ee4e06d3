import type { JsonObject } from "#protocol/json"
import { type Answer, SourceError } from "../http/transport.ts"
import { quoted } from "../urls.ts"
import { parseBody } from "./document.ts"
import { integerOf, property, textOf } from "./fields.ts"
import type { Refusal, Trouble } from "./reply.ts"

/** JSON:API's error document. A gateway's own JSON can have `errors` too, but has neither of JSON:API's marks. */
const isErrorDocument = (json: JsonObject | null, { headers }: Answer): boolean =>
  Array.isArray(json?.errors) && (json.jsonapi !== undefined || /vnd\.api\+json/.test(headers["content-type"] ?? ""))

/** What an answer that holds no resources means. Only JSON:API's own word on an entity or query is a `Refusal`. */
export function refusalOf(url: string, answer: Answer): Refusal | Trouble {
  const json = parseBody(answer.body)
  const path = quoted(new URL(url).pathname)
  if (!isErrorDocument(json, answer)) {
    const isPage = /^\s*</.test(answer.body)
    if (answer.status === 200 && !isPage) {
      const message = `${path} answered with no readable JSON:API document. Check the site's log for errors.`
      return { kind: "trouble", error: new SourceError({ reason: "malformed", message }) }
    }
    const { status } = answer
    const message = `${path} answered ${status}${isPage ? " with an HTML page" : ""}, which is not JSON:API's own answer. A firewall, proxy or error page probably stands in the way: have it let JSON:API's requests and errors through.`
    const error = new SourceError({ reason: status === 200 ? "malformed" : "status", status, message })
    return { kind: "trouble", error, ofQuery: true }
  }
  const first = Array.isArray(json?.errors) ? json.errors[0] : undefined
  const detail = textOf(property(first, "detail")) ?? ""
  // Once PHP has printed something, it can no longer set the status.
  const status = answer.status === 200 ? (integerOf(property(first, "status")) ?? 500) : answer.status
  const message = `${path} answered ${status}${detail && ` (${quoted(detail, 200)})`}. Check that the site offers it to this client.`
  const error = new SourceError({ reason: "status", status, message })
  const namesParameter = property(property(first, "source"), "parameter") !== undefined
  const ofQuery = status === 400 ? /page\[limit\]|page (size|limit)/i.test(detail) : namesParameter
  if (ofQuery || [406, 413, 414, 431].includes(status)) return { kind: "trouble", error, ofQuery: true }
  if (status >= 500 || detail.startsWith("No route found")) return { kind: "trouble", error }
  return { kind: "refusal", status, error }
}
