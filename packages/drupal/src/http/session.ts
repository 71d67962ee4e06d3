import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Equal from "effect/Equal"
import type * as Redacted from "effect/Redacted"
import type * as Scope from "effect/Scope"
import { readText, type Reply } from "./body.ts"
import { statusFault } from "./faults.ts"
import { type Hosts, locationOf } from "./hosts.ts"
import { MAX_LOGIN_BYTES, MAX_REDIRECTS } from "./limits.ts"
import type { SourceError } from "./transport.ts"
import type { Headers, Request, Send } from "./wire.ts"

/** Work inside a request's slot. Logins run there, so they never wait for another slot or add to the load. */
export type InSlot<A> = Effect.Effect<A, SourceError, Scope.Scope>

/** Sends a request to the remote's origin with credentials, and again with better ones where that can help. */
export type Login = (send: Send, request: Request) => InSlot<Reply>

export interface Session {
  readonly credentials: Redacted.Redacted<Headers>
  /** Set to 0 when the site has ended it. */
  renewAtMs: number
}

export interface SessionOptions<S, K> {
  readonly secrets: Effect.Effect<ReadonlyArray<Redacted.Redacted> & K, SourceError>
  readonly open: (send: Send, secrets: K, previous: S | undefined) => InSlot<S>
  /** How long secrets that the site refused are not sent again: Drupal locks an account after five failures. */
  readonly refusalMs: number
}

/** Gives the present session, and opens one where it is due: once, however many requests ask. */
export function keepSession<S extends Session, K>(options: SessionOptions<S, K>): (send: Send) => InSlot<S> {
  const lock = Effect.unsafeMakeSemaphore(1)
  let session: S | undefined
  let refused: { secrets: ReadonlyArray<Redacted.Redacted>; error: SourceError; untilMs: number } | undefined

  const presentOr = (otherwise: (nowMs: number) => InSlot<S>): InSlot<S> =>
    Effect.flatMap(Clock.currentTimeMillis, (nowMs) =>
      session !== undefined && nowMs < session.renewAtMs ? Effect.succeed(session) : otherwise(nowMs),
    )

  const open = (send: Send, nowMs: number): InSlot<S> =>
    Effect.gen(function* () {
      const secrets = yield* options.secrets
      if (refused && nowMs < refused.untilMs && refused.secrets.every((old, i) => Equal.equals(old, secrets[i]))) {
        return yield* refused.error
      }
      const opened = yield* Effect.tapError(options.open(send, secrets, session), (error) =>
        Effect.sync(() => {
          if (error.passing !== true && error.reason !== "maintenance")
            refused = { secrets, error, untilMs: nowMs + options.refusalMs }
        }),
      )
      if (session !== undefined) session.renewAtMs = 0
      return (session = opened)
    })

  return (send) => presentOr(() => lock.withPermits(1)(presentOr((nowMs) => open(send, nowMs))))
}

/** One request of a login, with its answer read. It follows only redirects that keep a POST, on the remote's origin. */
export const ask = (send: Send, hosts: Hosts, request: Request): InSlot<{ reply: Reply; text: string }> =>
  Effect.gen(function* () {
    let url = request.url
    for (let redirects = 0; ; redirects++) {
      const reply = yield* send({ ...request, url, headers: { accept: "application/json" } })
      const fault = statusFault(url, reply.status, reply.headers, yield* Clock.currentTimeMillis)
      if (fault !== null) return yield* fault
      const text = yield* readText(reply, MAX_LOGIN_BYTES)
      const location = locationOf(reply)
      if (location === undefined || redirects === MAX_REDIRECTS) return { reply, text }
      url = yield* hosts.admit(location, "api", url)
      if (request.body !== undefined && reply.status < 307) return { reply, text }
    }
  })
