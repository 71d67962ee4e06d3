import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Equal from "effect/Equal"
import * as Redacted from "effect/Redacted"
import type { Remote } from "#protocol/remote"
import { discard } from "./body.ts"
import { isDenied, makeCookieLogin } from "./cookie.ts"
import { loginFault } from "./faults.ts"
import { gateNeedsAuthorization } from "./gate.ts"
import { addressesOf, type Hosts } from "./hosts.ts"
import { blamesToken, makeOAuthLogin, tokenComplaint } from "./oauth.ts"
import { basicHeader, makeSecret, type Secret } from "./secret.ts"
import type { Login } from "./session.ts"
import type { SourceError } from "./transport.ts"
import type { Headers, Request } from "./wire.ts"

const REFUSAL_MS = 5 * 60_000
/** The wait after a refused fallback to the cookie login: Drupal's whole flood window, so it never locks an account. */
const GUESS_REFUSAL_MS = 6 * 3_600_000

export const anonymous: Login = (send, request) => send(request)

/** A secret that goes with every request. After a 401 it is read again, in case it was just replaced. */
function headerLogin(remote: Remote, secret: Secret, toHeaders: (secret: string) => Headers): Login {
  const credentialsOf = (value: Redacted.Redacted): Redacted.Redacted<Headers> =>
    Redacted.make(toHeaders(Redacted.value(value)))
  return (send, request) =>
    Effect.gen(function* () {
      const used = yield* secret.recent
      let reply = yield* send({ ...request, credentials: credentialsOf(used) })
      if (reply.status !== 401) return reply
      const latest = yield* secret.fresh
      if (!Equal.equals(used, latest)) {
        yield* discard(reply)
        reply = yield* send({ ...request, credentials: credentialsOf(latest) })
      }
      // Passed on as an answer, this would make every entity look hidden.
      if (!blamesToken(reply)) return reply
      const said = tokenComplaint(reply, Redacted.value(latest))
      return yield* loginFault(`${remote.url} refused the login token (401${said}). Replace it with a valid one.`, 401)
    })
}

/**
 * Drupal allows Basic and key headers on JSON:API, but answers 403 to them on pages and on `/system/files`. So a page
 * or file that the login is denied is asked for in the other ways, each alone: beside a cookie, Basic is still refused.
 */
function withFallbacks(login: Login, fallbacks: ReadonlyArray<Login>, isForApiOnly = false): Login {
  /** The kinds of request that another way got after an API login was denied them. That login goes last for those. */
  const refusedKinds = new Set<Request["kind"]>()
  return (send, request) =>
    Effect.gen(function* () {
      if (request.kind === "json") return yield* login(send, request)
      const first = refusedKinds.has(request.kind) ? undefined : yield* login(send, request)
      if (first !== undefined && !isDenied(first)) return first
      let passing: SourceError | undefined
      for (const fallback of fallbacks) {
        const tried = yield* Effect.either(fallback(send, request))
        if (Either.isLeft(tried)) {
          if (tried.left.passing === true) passing = tried.left
          continue
        }
        const reply = tried.right
        // A site may answer 404 to a visitor for all that it hides.
        if (isDenied(reply) || (passing !== undefined && reply.status === 404)) {
          yield* discard(reply)
          continue
        }
        if (isForApiOnly && reply.status < 400) refusedKinds.add(request.kind)
        if (first !== undefined) yield* discard(first)
        return reply
      }
      return yield* passing ?? (first ? Effect.succeed(first) : login(send, request))
    })
}

/** Each of the remote's domains gets a login of its own, since Drupal ties a session to its host. */
export function makeLogin(remote: Remote, hosts: Hosts): Login {
  const logins = new Map(
    addressesOf(remote)
      .toReversed()
      .map((url) => [new URL(url).origin, loginAt({ ...remote, url }, hosts)]),
  )
  return (send, request) => (logins.get(request.url.origin) ?? anonymous)(send, request)
}

function loginAt(remote: Remote, hosts: Hosts): Login {
  const { auth } = remote.settings
  switch (auth?.kind) {
    case undefined:
      return anonymous
    case "basic":
    case "cookie": {
      const { user } = auth
      const password = makeSecret(remote.name, "password", auth.password)
      if (auth.kind === "cookie" || gateNeedsAuthorization(remote))
        return withFallbacks(makeCookieLogin(remote, hosts, { user, password, refusalMs: REFUSAL_MS }), [anonymous])
      const basic = headerLogin(remote, password, (value) => ({ authorization: basicHeader(user, value) }))
      const cookie = makeCookieLogin(remote, hosts, { user, password, refusalMs: GUESS_REFUSAL_MS, isGuess: true })
      return withFallbacks(basic, [cookie, anonymous], true)
    }
    case "bearer":
    case "header": {
      const login = headerLogin(remote, makeSecret(remote.name, "token", auth.token), (token) =>
        auth.kind === "bearer" ? { authorization: `Bearer ${token}` } : { [auth.header.toLowerCase()]: token },
      )
      return withFallbacks(login, [anonymous], true)
    }
    case "oauth-client":
    case "oauth-password":
      return withFallbacks(makeOAuthLogin(remote, hosts, auth, REFUSAL_MS), [anonymous])
  }
}
