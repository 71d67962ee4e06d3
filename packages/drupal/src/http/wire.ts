import { type Agent, IncomingMessage } from "node:http"
import * as NodeHttpClient from "@effect/platform-node/NodeHttpClient"
import * as HttpClient from "@effect/platform/HttpClient"
import type { HttpClientError } from "@effect/platform/HttpClientError"
import * as HttpClientRequest from "@effect/platform/HttpClientRequest"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import * as Scope from "effect/Scope"
import { discard, type Reply, type RequestLog } from "./body.ts"
import { connectionFault, timedOut } from "./faults.ts"
import { makeProxyAgents, proxiedFault, proxyFor, proxyRefusal } from "./proxy.ts"
import type { Attempt, SourceError } from "./transport.ts"

export type Headers = Readonly<Record<string, string>>

export interface Request {
  /** See `GetOptions`. */
  readonly isVisit?: boolean
  readonly isHead?: boolean
  readonly kind: Attempt["kind"]
  readonly url: URL
  readonly headers: Headers
  readonly credentials?: Redacted.Redacted<Headers>
  /** Makes it a POST. */
  readonly body?: { readonly type: string; readonly content: Redacted.Redacted<string | Uint8Array> }
}

/** Sends one request as it is: no redirect, retry or login. */
export type Send = (request: Request) => Effect.Effect<Reply, SourceError, Scope.Scope>

/** Shorter than the 5 s after which Apache closes an idle connection, so that we never write to a closing one. */
const KEEP_IDLE_MS = 4000

const PACKED = "gzip, br"
const HEADERS: Readonly<Record<Attempt["kind"], Headers>> = {
  json: { accept: "application/vnd.api+json, application/json;q=0.9", "accept-encoding": PACKED },
  html: { accept: "text/html", "accept-encoding": PACKED },
  // Ranges and lengths count the bytes on the wire, so those must be the file's own.
  file: { accept: "*/*", "accept-encoding": "identity" },
}

function build({ kind, url, headers, credentials, body, isHead }: Request): HttpClientRequest.HttpClientRequest {
  const all = { "user-agent": "entity-ferry", ...HEADERS[kind], ...headers }
  const options = { headers: credentials === undefined ? all : { ...all, ...Redacted.value(credentials) } }
  // Given as a string, the query is sent as it is; given as a URL, it would be encoded anew.
  if (body === undefined) return HttpClientRequest.make(isHead ? "HEAD" : "GET")(url.href, options)
  const content = Redacted.value(body.content)
  const bytes = typeof content === "string" ? Buffer.from(content) : content
  return HttpClientRequest.bodyUint8Array(HttpClientRequest.post(url.href, options), bytes, body.type)
}

/**
 * Bodies are read from Node's own message, because the client's `stream` ends without an error
 * where the connection broke before the first read, which would pass a cut-off body as whole.
 */
function messageOf(response: object): IncomingMessage {
  if ("source" in response && response.source instanceof IncomingMessage) return response.source
  throw new Error("NodeHttpClient no longer exposes the Node message of a response.")
}

function headersOf(message: IncomingMessage): Headers {
  const headers: Record<string, string> = {}
  for (const [name, value] of Object.entries(message.headers)) if (typeof value === "string") headers[name] = value
  return headers
}

/**
 * Aborting a request whose answer has just arrived in full makes Node emit the error on a socket that it has
 * already stopped listening to, which would end the process. Requests still get their errors.
 */
function guardSockets(agent: Agent): void {
  const connect = agent.createConnection.bind(agent)
  agent.createConnection = (options, callback) => connect(options, callback)?.on("error", () => {})
}

type Client = HttpClient.HttpClient.With<HttpClientError, Scope.Scope>

/** A client whose keep-alive connections go through the proxy, or straight to the site. */
const makeClient = Effect.fnUntraced(function* (proxy: URL | null): Effect.fn.Return<Client, never, Scope.Scope> {
  const direct = yield* NodeHttpClient.makeAgent({ keepAlive: true, timeout: KEEP_IDLE_MS })
  const agent = proxy ? ({ ...direct, ...(yield* makeProxyAgents(proxy, KEEP_IDLE_MS)) } as typeof direct) : direct
  guardSockets(agent.http)
  guardSockets(agent.https)
  return (yield* Effect.provideService(NodeHttpClient.make, NodeHttpClient.HttpAgent, agent)).pipe(
    // The client's spans would export queries and token headers. With no span, no trace header is sent either.
    HttpClient.withTracerDisabledWhen(() => true),
    HttpClient.withScope,
  )
})

/** The connections for one remote. The result makes a `Send` that notes each request in `logs`. */
export const makeWire = (timeoutMs: number): Effect.Effect<(logs: Array<RequestLog>) => Send, never, Scope.Scope> =>
  Effect.gen(function* () {
    const [clock, scope] = [yield* Effect.clock, yield* Effect.scope]
    const routes = new Map<string, { readonly proxy: URL | null; readonly client: Client }>()

    const exchange = Effect.fnUntraced(function* (request: Request, log: RequestLog) {
      const { url } = request
      let route = routes.get(url.origin)
      if (route === undefined) {
        const proxy = yield* proxyFor(url)
        routes.set(url.origin, (route = { proxy, client: yield* Scope.extend(makeClient(proxy), scope) }))
      }
      const { proxy, client } = route
      const response = yield* Effect.mapError(client.execute(build(request)), ({ cause }) =>
        proxy ? proxiedFault(proxy, url, cause) : connectionFault(url, cause),
      )
      const message = messageOf(response)
      log.status = response.status
      if (proxy && response.status === 407) return yield* proxyRefusal(proxy, url, 407)
      return { url, status: response.status, headers: headersOf(message), message, log, timeoutMs } satisfies Reply
    })

    return (logs) => (request) =>
      Effect.suspend(() => {
        const { kind, url } = request
        const startedAtMs = clock.unsafeCurrentTimeMillis()
        const isPost = request.body !== undefined
        const log: RequestLog = { kind, path: url.pathname, isPost, startedAtMs, status: null, bytes: 0 }
        logs.push(log)
        return exchange(request, log).pipe(
          Effect.timeoutFail({ duration: timeoutMs, onTimeout: () => timedOut(url, timeoutMs) }),
          // This runs before the client's own abort, which would close a connection that can be used again.
          Effect.tap((reply) => Effect.addFinalizer(() => discard(reply))),
        )
      })
  })
