import type { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import { hostnameOf, isLoopback } from "./options.ts"
import { type Refusal, refuse } from "./refusal.ts"

export const MAX_BODY_BYTES: number = 2 ** 20

const POLICY = [
  "default-src 'none'",
  ...["script", "style", "font", "img", "connect"].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  // The browser then refuses any string that a script tries to insert as markup.
  "require-trusted-types-for 'script'",
].join("; ")

/** Headers for every answer, unless the answer sets the same header itself. */
export const SAFETY_HEADERS: Readonly<Record<string, string>> = {
  "content-security-policy": POLICY,
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "cache-control": "no-store",
}

/** Refuses unknown host names. This stops DNS rebinding, where another site points its name at this machine. */
export function checkHost({ headers }: HttpServerRequest, allowedHosts: ReadonlyArray<string>): Refusal | undefined {
  const hostname = hostnameOf(headers.host ?? "")
  if (hostname && (isLoopback(hostname) || allowedHosts.includes(hostname))) return undefined
  return refuse(403, "The console does not answer to this host name. Add it to FERRY_CONSOLE_ALLOWED_HOSTS.")
}

/** Refuses API calls from other sites. They may still link to the console's pages. */
export function checkOrigin({ headers }: HttpServerRequest): Refusal | undefined {
  const { origin, host, "sec-fetch-site": site = "none" } = headers
  const isOwn = origin === undefined || (URL.canParse(origin) && new URL(origin).host === host?.toLowerCase())
  if (isOwn && (site === "same-origin" || site === "none")) return undefined
  return refuse(403, "The console takes no requests from other sites.")
}

/** Requires JSON, which no HTML form can send, and a stated length, so that a large body is refused unread. */
export function checkBody({ method, headers }: HttpServerRequest): Refusal | undefined {
  if (method !== "POST") return undefined
  if (!/^application\/json\s*(;|$)/i.test(headers["content-type"] ?? ""))
    return refuse(415, "The body must be application/json.")
  if (headers["transfer-encoding"] !== undefined) return refuse(411, "The request must have a Content-Length.")
  if (Number(headers["content-length"] ?? 0) > MAX_BODY_BYTES)
    return refuse(413, "The request is larger than 1 MiB. For a long list, use: ferry pull REMOTE --uuids-from FILE")
  return undefined
}
