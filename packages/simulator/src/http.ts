import type { IncomingHttpHeaders } from "node:http"
import type { FileBody } from "./bodies.ts"

export interface SimulatedRequest {
  readonly method: string
  /** Path and query as sent. */
  readonly url: string
  /** Decoded, with the base path and the language prefix. */
  readonly path: string
  readonly query: URLSearchParams
  readonly headers: IncomingHttpHeaders
  /** Empty for an upload, whose bytes are in `rawBody` alone. */
  readonly body: string
  readonly rawBody: Buffer
  /** `api` is JSON:API, Entity Share and the receiving module; `other` is pages and logins. */
  readonly kind: "api" | "files" | "other"
}

export interface Reply {
  readonly status: number
  readonly headers?: Readonly<Record<string, string>>
  readonly body?: FileBody
  /** The part of the body to send: from `start` up to, but not including, `end`. */
  readonly range?: { readonly start: number; readonly end: number }
  /** The UUIDs of the resources in it, `included` too. The cost model charges for each. */
  readonly entities?: ReadonlyArray<string>
  /** `reset` and `hang` send nothing. `cut` and `stall` send part of the body, then close or stay silent. */
  readonly fault?: "reset" | "hang" | "cut" | "stall"
  /** How much a `cut` or `stall` sends. Default: half. */
  readonly afterBytes?: number
}

/**
 * Returns a reply of its own, or nothing to pass the request on. `answer` gives what the site would say just then,
 * or what it would say to another path and query.
 */
export type Interceptor = (
  request: SimulatedRequest,
  answer: (url?: string) => Reply,
) => Reply | void | Promise<Reply | void>

/** Who makes a request. */
export interface Caller {
  /** `rejected` is a bad OAuth2 token, the one failure that Drupal reports. Any other is silently `anonymous`. */
  readonly login: "anonymous" | "rejected" | "basic" | "token" | "cookie"
  /** Known for a Basic or cookie login. */
  readonly user?: string
  /** What a POST must carry, where the login is a cookie. */
  readonly csrfToken?: string
}

/** Ends a JSON:API request with an error document. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    detail: string,
  ) {
    super(detail)
  }
}

export const jsonReply = (status: number, value: unknown, headers: Reply["headers"] = {}): Reply => ({
  status,
  headers: { "content-type": "application/json", ...headers },
  body: JSON.stringify(value),
})

export const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)

export const htmlReply = (status: number, title: string, head = "", body = ""): Reply => ({
  status,
  headers: { "content-type": "text/html; charset=UTF-8" },
  body: `<!DOCTYPE html>\n<html><head><meta charset="utf-8" />${head}<title>${escapeHtml(title)}</title></head><body><h1>${escapeHtml(title)}</h1>${body}</body></html>\n`,
})

export const notFound = (): Reply => htmlReply(404, "Page not found")
export const accessDenied = (): Reply => htmlReply(403, "Access denied")
