import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import type { Remote } from "#protocol/remote"
import { isPlain500 } from "./backoff.ts"
import { discard, type Reply } from "./body.ts"
import { loginFault, shown } from "./faults.ts"
import { type Hosts, locationOf } from "./hosts.ts"
import { fitsHeader, type Secret } from "./secret.ts"
import { ask, type InSlot, keepSession, type Login, type Session } from "./session.ts"
import type { SourceError } from "./transport.ts"
import type { Headers, Send } from "./wire.ts"

/** The least time between checks of the session after a denial, since most denials are only hidden entities. */
const CHECK_EVERY_MS = 10_000
const MAX_SENDS = 3
const MAX_TOKEN_CHARS = 200

/** Whether the site refused a request, be it by sending us to its login form. */
export const isDenied = (reply: Reply): boolean =>
  reply.status === 401 || reply.status === 403 || /\/user\/login\b/.test(locationOf(reply) ?? "")

/** Values stay as they were sent, since PHP's session IDs must come back byte for byte. */
const cookiesOf = (reply: Reply): Array<{ pair: string; isSession: boolean; isDeleted: boolean }> =>
  (reply.message.headers["set-cookie"] ?? []).map((line) => {
    const pair = line.split(";", 1)[0]?.trim() ?? ""
    const isDeleted = /^[^=]*=(deleted)?$/.test(pair) || /;\s*max-age=(0\s*(;|$)|-)/i.test(line)
    return { pair, isSession: /^(__\w+-)?S?SESS/.test(pair), isDeleted }
  })

/** Drupal serves an ended session as anonymous, with status 200, and shows it only by deleting the cookie. */
const endsSession = (reply: Reply): boolean => cookiesOf(reply).some((cookie) => cookie.isSession && cookie.isDeleted)

function refusal(url: URL, user: string, status: number, text: string): SourceError {
  const start = `${shown(url)} refused the login of ${user} (${status})`
  if (/flood|failed login attempts/i.test(text)) {
    return loginFault(`${start} after too many failures. Wait, or clear the site's flood table.`, status)
  }
  if (status === 400 || status === 401 || status === 403) {
    return loginFault(`${start}. Check the user name and password, and that the account is active.`, status)
  }
  return loginFault(
    `${shown(url)} answered ${status} with no session. Check the address, or use another --auth.`,
    status,
  )
}

/** Drupal's Basic Auth module takes any Basic header for a login of its own, and the login form refuses those. */
const seesGate = (url: URL): SourceError =>
  loginFault(
    `${shown(url)} takes the gate's password for a Drupal login (403). ` +
      "Have the gate remove the Authorization header, or switch off Drupal's HTTP Basic Authentication module.",
    403,
  )

export interface CookieOptions {
  readonly user: string
  readonly password: Secret
  readonly refusalMs: number
  /** The site may not offer this login at all, so a 500 is a refusal and not worth a retry. */
  readonly isGuess?: boolean
}

/** Drupal's own login: a POST to `/user/login`, then the session cookie. */
export function makeCookieLogin(remote: Remote, hosts: Hosts, options: CookieOptions): Login {
  const { user, refusalMs } = options
  const loginUrl = new URL(`${remote.url}/user/login?_format=json`)
  const statusUrl = new URL(`${remote.url}/user/login_status?_format=json`)
  const tokenUrl = new URL(`${remote.url}/session/token?_format=json`)

  const current = keepSession({
    refusalMs,
    secrets: Effect.all([options.password.fresh]),
    open: (send, [password]: readonly [Redacted.Redacted]): InSlot<Session> =>
      Effect.gen(function* () {
        const json = Redacted.make(JSON.stringify({ name: user, pass: Redacted.value(password) }))
        const body = { type: "application/json", content: json }
        const { reply, text } = yield* ask(send, hosts, { kind: "json", url: loginUrl, headers: {}, body }).pipe(
          Effect.mapError((e) => (options.isGuess && isPlain500(e) ? refusal(loginUrl, user, e.status ?? 500, "") : e)),
        )
        // All cookies are kept: a load balancer's can be needed to reach the session.
        const pairs = cookiesOf(reply).flatMap((cookie) => (cookie.isDeleted ? [] : [cookie.pair]))
        if (reply.status === 403 && text.includes("authentication method is not allowed"))
          return yield* seesGate(loginUrl)
        if (reply.status !== 200 || pairs.length === 0) return yield* refusal(loginUrl, user, reply.status, text)
        return { credentials: Redacted.make({ cookie: pairs.join("; ") }), renewAtMs: Infinity }
      }),
  })

  const checking = Effect.unsafeMakeSemaphore(1)
  /** When the next check is allowed, by status: a 401 still gets a check where hidden entities have given 403. */
  const quietUntilMs = new Map<number, number>()

  const check = (send: Send, session: Session, status: number, isPost: boolean): InSlot<void> =>
    Effect.gen(function* () {
      const nowMs = yield* Clock.currentTimeMillis
      if (session.renewAtMs === 0 || (!isPost && nowMs < (quietUntilMs.get(status) ?? 0))) return
      const request = { kind: "json", url: statusUrl, headers: {}, credentials: session.credentials } as const
      const answer = yield* ask(send, hosts, request).pipe(
        Effect.map(({ text }) => text.trim()),
        Effect.catchIf(
          (error) => error.passing !== true || isPlain500(error),
          () => Effect.succeed("unknown"),
        ),
      )
      if (answer !== "1") session.renewAtMs = 0
      if (answer !== "0") quietUntilMs.set(status, nowMs + CHECK_EVERY_MS)
    }).pipe(checking.withPermits(1))

  const csrfTokens = new WeakMap<Session, Redacted.Redacted<Headers>>()
  const askingForToken = Effect.unsafeMakeSemaphore(1)

  /** The cookie with its session's CSRF token, which Drupal demands of a POST. */
  const withCsrfToken = (send: Send, session: Session): InSlot<Redacted.Redacted<Headers>> =>
    Effect.gen(function* () {
      const known = csrfTokens.get(session)
      if (known !== undefined) return known
      const { credentials } = session
      // As `html`, since the answer is plain text.
      const { reply, text } = yield* ask(send, hosts, { kind: "html", url: tokenUrl, headers: {}, credentials })
      // PHP may print a notice before the token, which is 43 characters long.
      const token = /[\s>]([\w-]{43})$/.exec(text.trim())?.[1] ?? text.trim()
      if (reply.status !== 200 || token.length > MAX_TOKEN_CHARS || !fitsHeader(token)) {
        return yield* loginFault(
          `${shown(tokenUrl)} gave no CSRF token (${reply.status}). Check that no proxy blocks it, or use another --auth.`,
          reply.status,
        )
      }
      const both = Redacted.make({ ...Redacted.value(credentials), "x-csrf-token": token })
      csrfTokens.set(session, both)
      return both
    }).pipe(askingForToken.withPermits(1))

  return (send, request) =>
    Effect.gen(function* () {
      const isPost = request.body !== undefined
      for (let sends = 1; sends <= MAX_SENDS; sends++) {
        const session = yield* current(send)
        const credentials = isPost ? yield* withCsrfToken(send, session) : session.credentials
        const reply = yield* send({ ...request, credentials })
        if (endsSession(reply)) session.renewAtMs = 0
        else if (isDenied(reply)) yield* check(send, session, reply.status, isPost)
        // A session that lives on can still have been given another token.
        const doubtsToken = isPost && reply.status === 403 && sends === 1
        if (doubtsToken) csrfTokens.delete(session)
        else if (session.renewAtMs !== 0) return reply
        yield* discard(reply)
      }
      return yield* loginFault(
        `${remote.url} ends the session of ${user} at once. Check that no proxy drops cookies, or use another --auth.`,
      )
    })
}
