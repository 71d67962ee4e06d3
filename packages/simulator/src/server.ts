import { once, setMaxListeners } from "node:events"
import { createServer, type IncomingMessage, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { buffer } from "node:stream/consumers"
import { decodePath } from "#drupal/urls"
import { httpTime } from "./clock.ts"
import { type CostOptions, Workers } from "./cost.ts"
import { htmlReply, type Interceptor, type Reply, type SimulatedRequest } from "./http.ts"
import { Logins } from "./logins.ts"
import { answer, findRoute, kindOf, type Route } from "./router.ts"
import { send } from "./send.ts"
import type { SimulatedSite } from "./site.ts"
import { type Counts, type LoggedRequest, Traffic } from "./traffic.ts"

/** A longer path and query gives 414, as in Apache. */
const MAX_URL_CHARS = 8190
const NO_BODY = Buffer.alloc(0)

export interface ServerOptions extends CostOptions {
  /** Default: a free one. */
  readonly port?: number
  /** Default 127.0.0.1. */
  readonly host?: string
  /** Whether `requests` is kept. Default true; `counts` is kept regardless. */
  readonly log?: boolean
}

export interface Simulator {
  /** With the site's base path, without a trailing slash. */
  readonly url: string
  readonly origin: string
  readonly port: number
  readonly requests: ReadonlyArray<LoggedRequest>
  readonly counts: Readonly<Counts>
  /** Empties `requests` and zeroes `counts`. */
  readonly clearLog: () => void
  /** Interceptors are asked in the order they were added. Returns a function that removes this one. */
  readonly intercept: (interceptor: Interceptor) => () => void
  /** Resolves when the next matching request arrives. */
  readonly nextRequest: (matches?: (request: SimulatedRequest) => boolean) => Promise<SimulatedRequest>
  /** OAuth2 access tokens stop working; refresh tokens stay. */
  readonly expireTokens: () => void
  /** Ends every cookie, access token and refresh token. */
  readonly logOut: () => void
  /** Drops all connections and refuses new ones, until `up` listens on the same port again. */
  readonly down: () => Promise<void>
  readonly up: () => Promise<void>
  readonly close: () => Promise<void>
}

async function serve(site: SimulatedSite, options: ServerOptions, publicFilesOnly: boolean): Promise<Simulator> {
  const { host = "127.0.0.1" } = options
  const closed = new AbortController()
  setMaxListeners(0, closed.signal)
  const traffic = new Traffic(options.log ?? true)
  const workers = new Workers(options, closed.signal)
  const logins = new Logins(site.content)
  const interceptors = new Set<{ readonly run: Interceptor }>()
  const watchers = new Set<(request: SimulatedRequest) => void>()

  async function decide(request: SimulatedRequest, route: Route): Promise<Reply> {
    if (request.url.length > MAX_URL_CHARS) return htmlReply(414, "Request-URI Too Long")
    let reply: Reply | undefined
    // The date is read with the content, so that an edit made while the answer waits is never older than it.
    const normal = (): Reply => {
      if (reply) return reply
      const own = answer(site.content, logins, request, route)
      return (reply = { ...own, headers: { date: httpTime(site.clock.now()), ...own.headers } })
    }
    const instead = (url: string): Reply => {
      const { pathname, searchParams: query } = new URL(url, "http://site.invalid")
      const path = decodePath(pathname)
      return answer(site.content, logins, { ...request, url, path, query }, findRoute(site.settings, path, origin))
    }
    for (const { run } of [...interceptors]) {
      const replaced = await run(request, (url) => (url === undefined ? normal() : instead(url)))
      if (replaced) return replaced
    }
    return request.kind === "files" ? normal() : workers.run(normal)
  }

  async function handle(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = "GET", url = "/", headers } = incoming
    const mark = url.includes("?") ? url.indexOf("?") : url.length
    const path = decodePath(url.slice(0, mark))
    const found = findRoute(site.settings, path, origin)
    const route: Route = publicFilesOnly && found.to !== "public" ? { ...found, to: "nowhere" } : found
    const rawBody = method === "POST" ? await buffer(incoming) : NO_BODY
    const body = headers["content-type"] === "application/octet-stream" ? "" : rawBody.toString()
    const request = {
      method,
      url,
      path,
      query: new URLSearchParams(url.slice(mark)),
      headers,
      body,
      rawBody,
      kind: kindOf(route),
    }
    const entry = traffic.arrived(request)
    response.once("close", () => traffic.left())
    for (const watch of watchers) watch(request)
    const reply = await decide(request, route).catch((error: unknown) =>
      htmlReply(500, `Simulator error: ${String(error)}`),
    )
    if (reply.fault !== "reset" && reply.fault !== "hang") traffic.answered(entry, reply.status, reply.entities ?? [])
    if (!reply.headers?.date) response.setHeader("date", httpTime(site.clock.now()))
    await send(response, reply, (bytes) => traffic.sent(entry, bytes))
  }

  // Idle connections are kept for long, so that no client meets a reset that its test did not ask for.
  const server = createServer({ maxHeaderSize: 256 * 1024, keepAliveTimeout: 600_000 }, (incoming, response) => {
    handle(incoming, response).catch(() => response.destroy())
  })
  const listen = async (port: number): Promise<void> => {
    if (!server.listening) await once(server.listen(port, host), "listening")
  }
  const down = async (): Promise<void> => {
    if (!server.listening) return
    const stopped = once(server.close(), "close")
    server.closeAllConnections()
    await stopped
  }
  await listen(options.port ?? 0)
  const { port } = server.address() as AddressInfo
  const reachable = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host
  const origin = `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${port}`
  site.content.origins.add(origin)

  return {
    get url() {
      return origin + site.settings.basePath
    },
    origin,
    port,
    requests: traffic.requests,
    counts: traffic.counts,
    clearLog: () => traffic.clear(),
    intercept: (run) => {
      const entry = { run }
      interceptors.add(entry)
      return () => void interceptors.delete(entry)
    },
    nextRequest: (matches = () => true) =>
      new Promise((resolve) => {
        watchers.add(function watch(request) {
          if (!matches(request)) return
          watchers.delete(watch)
          resolve(request)
        })
      }),
    expireTokens: () => logins.expireTokens(),
    logOut: () => logins.logOut(),
    down,
    up: () => listen(port),
    close: () => {
      closed.abort()
      return down()
    },
  }
}

export function startSimulator(site: SimulatedSite, options: ServerOptions = {}): Promise<Simulator> {
  return serve(site, options, false)
}

/** A second host that serves only the site's public files. From now on their URLs point to it. */
export async function startCdn(site: SimulatedSite, options: ServerOptions = {}): Promise<Simulator> {
  const cdn = await serve(site, options, true)
  site.configure({ fileOrigin: cdn.origin })
  return cdn
}

/** A second host that serves the site in one language, which loses its prefix. It has sessions of its own. */
export async function startLanguageDomain(site: SimulatedSite, langcode: string): Promise<Simulator> {
  const domain = await serve(site, {}, false)
  site.configure({ languageOrigins: { ...site.settings.languageOrigins, [langcode]: domain.origin } })
  return domain
}
