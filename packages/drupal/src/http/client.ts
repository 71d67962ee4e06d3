import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import type * as Scope from "effect/Scope"
import type { Remote } from "#protocol/remote"
import { discard, isPacked, readText, type Reply, streamBody } from "./body.ts"
import { shown, statusFault } from "./faults.ts"
import { makeGatePass } from "./gate.ts"
import { locationOf, makeHosts } from "./hosts.ts"
import { makeLimiter } from "./limiter.ts"
import { MAX_API_BYTES, MAX_HTML_BYTES, MAX_REDIRECTS } from "./limits.ts"
import { anonymous, makeLogin } from "./login.ts"
import { failingInMaintenance } from "./maintenance.ts"
import { type Retrying, withRetries } from "./retry.ts"
import type { InSlot } from "./session.ts"
import {
  type Answer,
  type BodyAnswer,
  type GetOptions,
  type SharedSlot,
  SourceError,
  type Transport,
} from "./transport.ts"
import { makeWire, type Request, type Send } from "./wire.ts"

export interface TransportOptions {
  /** Each try runs inside it, once it has a slot of this process. */
  readonly sharedSlot?: SharedSlot
  /** Told the number of requests allowed at once: at the start, and whenever it changes. */
  readonly onLimit?: (limit: number) => void
}

/** How often a running download counts as a good answer. Else one huge file would keep a lowered limit from rising. */
const FLOWING_MS = 5000

const lastSegment = (url: URL): string | undefined => url.pathname.split("/").findLast((segment) => segment !== "")

/** Make one per remote and process: its connections, login and limit are shared by all that use it. */
export const makeTransport = (
  remote: Remote,
  options: TransportOptions = {},
): Effect.Effect<Transport, never, Scope.Scope> =>
  Effect.gen(function* () {
    const { settings } = remote
    const clock = yield* Effect.clock
    const wire = yield* makeWire(settings.timeoutSeconds * 1000)
    const limiter = yield* makeLimiter(settings.concurrency, options.onLimit)
    const hosts = makeHosts(remote)
    const login = makeLogin(remote, hosts)
    const throughGate = makeGatePass(remote, hosts)

    /** Follows redirects to an answer. Each address is checked, and gets credentials or none, by itself. */
    const follow = (send: Send, request: Request, logsIn = true): InSlot<Reply> =>
      Effect.gen(function* () {
        let url = request.url
        for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
          const reply = yield* (logsIn && hosts.isOwn(url) ? login : anonymous)(send, { ...request, url })
          const fault = statusFault(url, reply.status, reply.headers, clock.unsafeCurrentTimeMillis())
          if (fault !== null) return yield* fault
          const location = locationOf(reply)
          if (location === undefined || request.isVisit) return reply
          const next = yield* hosts.admit(location, request.kind === "file" ? "file" : "api", url)
          if (request.body !== undefined) {
            if (lastSegment(next) !== lastSegment(url)) return reply
            next.search = url.search
          }
          yield* discard(reply)
          url = next
        }
        return yield* new SourceError({
          reason: "too_large",
          message: `${shown(request.url)} redirects more than ${MAX_REDIRECTS} times. Check the site's redirect rules.`,
        })
      })

    function bodyAnswerOf(reply: Reply): BodyAnswer {
      let reportedAtMs = clock.unsafeCurrentTimeMillis()
      const onChunk = (): void => {
        if (clock.unsafeCurrentTimeMillis() - reportedAtMs < FLOWING_MS) return
        reportedAtMs = clock.unsafeCurrentTimeMillis()
        limiter.report({ kind: "served", epoch: limiter.epoch() })
      }
      return {
        status: reply.status,
        url: reply.url.href,
        headers: reply.headers,
        body: streamBody(reply, "as-sent", onChunk),
        ...(isPacked(reply) ? { unpacked: streamBody(reply, "unpacked", onChunk) } : {}),
      }
    }

    const exchange = (
      retrying: Retrying,
      address: string,
      { accept, retries = settings.retries, isVisit = false, failInMaintenance = false, anonymous = false }: GetOptions,
      body?: Request["body"],
    ): Effect.Effect<Answer, SourceError> =>
      Effect.flatMap(hosts.admit(address, "api"), (url) =>
        withRetries(retrying, "api", Math.min(retries, settings.retries), (send) =>
          Effect.gen(function* () {
            const request = { kind: accept, url, headers: {}, body, isVisit }
            const reply = yield* follow(failInMaintenance ? failingInMaintenance(send) : send, request, !anonymous)
            const text =
              isVisit && !/html/i.test(reply.headers["content-type"] ?? "html")
                ? yield* Effect.as(discard(reply), "")
                : yield* readText(reply, accept === "html" ? MAX_HTML_BYTES : MAX_API_BYTES)
            return { status: reply.status, url: reply.url.href, headers: reply.headers, body: text }
          }),
        ),
      )

    const transportOf = (retrying: Retrying): Transport => ({
      get: (address, options) => exchange(retrying, address, options),
      post: (address, { body, ...options }) => {
        const type = typeof body === "string" ? "application/json" : "application/octet-stream"
        return exchange(retrying, address, { ...options, accept: "json" }, { type, content: Redacted.make(body) })
      },
      download: (address, headers, use) =>
        Effect.flatMap(hosts.admit(address, "file"), (url) =>
          withRetries(retrying, "file", settings.retries, (send) =>
            Effect.gen(function* () {
              const reply = yield* follow(send, { kind: "file", url, headers: yield* headers })
              return yield* use(bodyAnswerOf(reply))
            }),
          ),
        ),
      probe: (address, method) =>
        Effect.flatMap(hosts.admit(address, "file"), (url) =>
          withRetries(retrying, "file", Math.min(method === "GET" ? 1 : 0, settings.retries), (send) =>
            Effect.map(
              follow(send, { kind: "file", url, headers: {}, isVisit: true, isHead: method === "HEAD" }),
              ({ status, headers }) => ({ status, url: url.href, headers }),
            ),
          ),
        ),
      observed: (observer) => transportOf({ ...retrying, observers: [...retrying.observers, observer] }),
    })

    return transportOf({
      host: new URL(remote.url).host,
      limiter,
      wire: (logs) => throughGate(wire(logs)),
      sharedSlot: options.sharedSlot ?? ((request) => request),
      observers: [],
    })
  })
