import * as Effect from "effect/Effect"
import * as Equal from "effect/Equal"
import * as Redacted from "effect/Redacted"
import type { Remote } from "#protocol/remote"
import { discard } from "./body.ts"
import { isDenied, makeCookieLogin } from "./cookie.ts"
import { loginFault } from "./faults.ts"
import { addressesOf, type Hosts } from "./hosts.ts"
import { blamesToken, makeOAuthLogin } from "./oauth.ts"
import { makeSecret, type Secret } from "./secret.ts"
import type { Login } from "./session.ts"
import type { Headers } from "./wire.ts"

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
      return yield* loginFault(`${remote.url} refused the login token (401). Replace it with a valid one.`, 401)
    })
}

/** Drupal allows Basic on JSON:API but not on `/system/files`, so a denied download tries the cookie login. */
function basicLogin(remote: Remote, hosts: Hosts, user: string, password: Secret): Login {
  const basic = headerLogin(remote, password, (value) => ({
    authorization: `Basic ${Buffer.from(`${user}:${value}`).toString("base64")}`,
  }))
  const cookie = makeCookieLogin(remote, hosts, { user, password, refusalMs: GUESS_REFUSAL_MS, isGuess: true })
  let filesNeedCookie = false

  return (send, request) =>
    Effect.gen(function* () {
      if (request.kind !== "file") return yield* basic(send, request)
      // The cookie goes alone: beside it, a Basic header would still be refused.
      if (filesNeedCookie) return yield* cookie(send, request)
      const denied = yield* basic(send, request)
      if (!isDenied(denied)) return denied
      return yield* cookie(send, request).pipe(
        Effect.tap((reply) => {
          filesNeedCookie ||= reply.status === 200 || reply.status === 206
          return discard(denied)
        }),
        Effect.catchIf(
          (error) => error.passing !== true,
          () => Effect.succeed(denied),
        ),
      )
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
      return basicLogin(remote, hosts, auth.user, makeSecret(remote.name, "password", auth.password))
    case "bearer":
    case "header":
      return headerLogin(remote, makeSecret(remote.name, "token", auth.token), (token) =>
        auth.kind === "bearer" ? { authorization: `Bearer ${token}` } : { [auth.header.toLowerCase()]: token },
      )
    case "cookie": {
      const password = makeSecret(remote.name, "password", auth.password)
      return makeCookieLogin(remote, hosts, { user: auth.user, password, refusalMs: REFUSAL_MS })
    }
    case "oauth-client":
    case "oauth-password":
      return makeOAuthLogin(remote, hosts, auth, REFUSAL_MS)
  }
}
