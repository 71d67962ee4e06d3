import { etagOf, sizeOf } from "./bodies.ts"
import { httpTime } from "./clock.ts"
import type { Content } from "./content.ts"
import { accessDenied, notFound, type Reply, type SimulatedRequest } from "./http.ts"
import type { Login } from "./logins.ts"
import { isVisible } from "./model.ts"

/** The offsets that a Range header asks for. One that cannot be read is ignored, as HTTP demands. */
function parseRange(header: string | undefined, size: number): Reply["range"] {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? []
  if (!from) return to ? { start: Math.max(0, size - Number(to)), end: size } : undefined
  if (to && Number(to) < Number(from)) return undefined
  return { start: Number(from), end: to ? Math.min(size, Number(to) + 1) : size }
}

/** `path` is decoded, and lies below the scheme's folder. */
export function answerFile(
  content: Content,
  request: SimulatedRequest,
  scheme: "public" | "private",
  path: string,
  login: Login,
): Reply {
  const { settings } = content
  const direct = content.byFileUri.get(`${scheme}://${path}`)
  const [, style, source] = direct ? [] : (new RegExp(`^styles/([^/]+)/${scheme}/(.+)$`).exec(path) ?? [])
  const entity = direct ?? (source ? content.byFileUri.get(`${scheme}://${source}`) : undefined)
  if (!entity?.file || entity.removed || entity.file.lost) return notFound()
  // The web server hands out public files without asking Drupal.
  const member = settings.privateFilesNeedCookie ? login === "cookie" : login !== "anonymous" && login !== "rejected"
  if (scheme === "private" && !isVisible(entity, member)) return accessDenied()

  // A derivative has other bytes than its original, so that a client which takes one for the other is caught.
  const body = style ? `The ${style} derivative of ${entity.file.uri}\n` : entity.file.body
  const size = sizeOf(body)
  const headers: Record<string, string> = { "content-type": entity.file.mime }
  if (settings.etags) {
    headers.etag = etagOf(body)
    headers["last-modified"] = httpTime(entity.current.translations[0].changed)
    if (request.headers["if-none-match"] === headers.etag) return { status: 304, headers }
  }
  if (!settings.ranges) return { status: 200, headers, body }
  headers["accept-ranges"] = "bytes"
  const validator = request.headers["if-range"]
  const unchanged = validator === undefined || validator === headers.etag || validator === headers["last-modified"]
  const range = unchanged ? parseRange(request.headers.range, size) : undefined
  if (!range) return { status: 200, headers, body }
  if (range.start >= size) return { status: 416, headers: { "content-range": `bytes */${size}` } }
  headers["content-range"] = `bytes ${range.start}-${range.end - 1}/${size}`
  return { status: 206, headers, body, range }
}
