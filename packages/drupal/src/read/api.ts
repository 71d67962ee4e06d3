import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import type { Site } from "#protocol/site"
import { loginFault } from "../http/faults.ts"
import { type Answer, type GetOptions, SourceError, type Transport } from "../http/transport.ts"
import { apiRoot, quoted } from "../urls.ts"
import { parseBody, readDocument } from "./document.ts"
import { property } from "./fields.ts"
import type { LearnedTypes } from "./learned-includes.ts"
import { mismatchOf } from "./mismatch.ts"
import { refusalOf } from "./refusals.ts"
import { rephrasing } from "./rephrase.ts"
import type { Reply, Trouble } from "./reply.ts"

export type { Refusal, Reply, Trouble } from "./reply.ts"

/** Requests to JSON:API. They fail only where the whole site or the login does; any other fault is a `Reply`. */
export interface Api {
  /** `lastResort`: nothing smaller can be asked instead, so the request gets all of the remote's retries. */
  readonly read: (url: string, lastResort: boolean) => Effect.Effect<Reply, SourceError>
  /** A redirect is an answer, and is not followed. */
  readonly page: (url: string) => Effect.Effect<Answer | Trouble, SourceError>
  readonly confirmLogin: Effect.Effect<void, SourceError>
}

/** What every part of the reader works with. */
export interface Context {
  readonly site: Site
  readonly api: Api
  readonly learned: LearnedTypes
}

/** Requests that put what they find into the state of their call. */
export type Requests = Effect.Effect<void, SourceError>

export const AT_ONCE = { concurrency: "unbounded", discard: true } as const

const QUICK_RETRIES = 2
/** Few, because other look-ups wait meanwhile, and the Redirect module answers 503 to a loop for good. */
const PAGE_RETRIES = 3
const pathOf = (url: string): string => quoted(new URL(url).pathname)
const isBusy = ({ reason, status }: SourceError): boolean => reason === "status" && (status === 429 || status === 503)

export const loginLost = (url: string): SourceError =>
  new SourceError({
    reason: "login",
    message: `${url} answered as to an anonymous visitor: it did not accept the login. Check the remote's user and secret, and that the site has this kind of login switched on.`,
  })

const loginEnded = (url: string, status: number): SourceError =>
  loginFault(`${url} no longer accepts the login (${status}). Check its token or password, then pull again.`, status)

export const makeApi = Effect.fnUntraced(function* (site: Site, transport: Transport): Effect.fn.Return<Api> {
  const root = apiRoot(site, "")
  // A gate that refuses the index refuses the whole site, so it stops the pull as a refused login does.
  const askIndex = Effect.mapError(transport.get(root, { accept: "json" }), (error) =>
    error.reason === "gate" ? loginFault(error.message, error.status) : error,
  )
  const checkIndex = Effect.flatMap(askIndex, (answer) => {
    const index = answer.status === 200 ? parseBody(answer.body) : null
    if (!index?.links) {
      const { status } = answer
      if (site.loggedIn && (status === 401 || status === 403)) return loginEnded(root, status)
      const message = `${root} no longer serves JSON:API (status ${status}). Check the site, then pull again.`
      return new SourceError({ reason: "status", status, message })
    }
    return site.loggedIn && !property(property(index.meta, "links"), "me") ? loginLost(site.url) : Effect.void
  })

  // Requests that fail together share one check of the index, whose retries wait out an outage for them all.
  const lock = yield* Effect.makeSemaphore(1)
  let checks = 0
  let verdict: Either.Either<void, SourceError> = Either.void
  const confirmUp = Effect.suspend(() => {
    const before = checks
    const check = Effect.gen(function* () {
      if (checks === before) {
        verdict = yield* Effect.either(checkIndex)
        checks++
      }
      return yield* verdict
    })
    return lock.withPermits(1)(check)
  })

  const attempt = Effect.fnUntraced(function* (
    url: string,
    accept: GetOptions["accept"],
    lastResort: boolean,
  ): Effect.fn.Return<Answer | Trouble, SourceError> {
    const options = { accept, isVisit: accept === "html" }
    const first = yield* Effect.either(transport.get(url, { ...options, retries: QUICK_RETRIES }))
    if (Either.isRight(first)) return first.right
    const { reason } = first.left
    if (reason === "login") return yield* first.left
    if (reason === "too_large" || reason === "foreign_host") return { kind: "trouble", error: first.left }
    yield* confirmUp
    // A gate that lets the index pass has refused this query.
    if (reason === "gate") return { kind: "trouble", error: first.left, ofQuery: true }
    const patient = lastResort || isBusy(first.left)
    const most = options.isVisit && first.left.status !== 429 ? { retries: PAGE_RETRIES } : {}
    const second = yield* Effect.either(transport.get(url, { ...options, ...(patient ? most : { retries: 0 }) }))
    if (Either.isRight(second)) return second.right
    if (second.left.reason === "login" || second.left.status === 429) return yield* second.left
    return { kind: "trouble", error: second.left }
  })

  const read: Api["read"] = (url, lastResort) =>
    Effect.gen(function* () {
      const startMs = yield* Clock.currentTimeMillis
      const answer = yield* attempt(url, "json", lastResort)
      if ("kind" in answer) return answer
      const document = answer.status === 200 && readDocument(answer, (yield* Clock.currentTimeMillis) - startMs)
      if (!document) {
        const reply = refusalOf(url, answer)
        // A site that has lost its API fails as a whole, and is not asked in other ways.
        if (reply.kind === "trouble" || (site.loggedIn && reply.status === 401)) yield* confirmUp
        return reply
      }
      const mismatch = mismatchOf(site, url, document, answer.headers["content-language"])
      if (mismatch === null) return { kind: "document", document }
      const message = `The answer of ${pathOf(url)} ${mismatch.message}`
      const error = new SourceError({ reason: "malformed", message })
      return { kind: "trouble", error, ofQuery: mismatch.of === "query", ofSite: mismatch.of === "site" }
    })

  return {
    read: rephrasing(read),
    page: (url) => attempt(url, "html", true),
    confirmLogin: site.loggedIn ? checkIndex : Effect.void,
  }
})
