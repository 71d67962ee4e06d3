import { htmlReply, type Interceptor } from "./http.ts"

/** The Redirect module, with targets by the path that they start from. It follows chains itself, and fails on a loop. */
export const redirectModule =
  (targets: Readonly<Record<string, string>>): Interceptor =>
  ({ path, headers }) => {
    const seen = new Set<string>()
    let target = path
    for (; Object.hasOwn(targets, target); target = targets[target] ?? "") {
      if (seen.has(target)) return { ...htmlReply(503, ""), body: "Service unavailable" }
      seen.add(target)
    }
    if (seen.size === 0) return undefined
    return { status: 301, headers: { location: new URL(target, `http://${headers.host}`).href, "x-redirect-id": "1" } }
  }
