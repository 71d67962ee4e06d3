import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import * as z from "zod"
import { readJson } from "#protocol/messages"
import type { Auth, Remote } from "#protocol/remote"
import { discard, type Reply } from "./body.ts"
import { loginFault, shown } from "./faults.ts"
import type { Hosts } from "./hosts.ts"
import { fitsHeader, makeSecret, quoteUnlessSecret } from "./secret.ts"
import { ask, type InSlot, keepSession, type Login, type Session } from "./session.ts"
import { SourceError } from "./transport.ts"
import type { Send } from "./wire.ts"

type OAuth = Extract<Auth, { kind: "oauth-client" | "oauth-password" }>

interface Token extends Session {
  readonly refreshToken: Redacted.Redacted | undefined
}

const RENEW_EARLY_MS = 30_000
/** How long a kind of 401 renews no token, after a new token made no difference to it. */
const QUIET_MS = 300_000
const MAX_SENDS = 3

const Granted = z.object({
  access_token: z.string().refine(fitsHeader),
  expires_in: z.coerce.number().positive().optional().catch(undefined),
  refresh_token: z.string().min(1).optional().catch(undefined),
})

const words = z.string().optional().catch(undefined)
/** Older Simple OAuth has `message` in place of `error_description`. */
const Refused = z.object({ error_description: words, message: words, hint: words })

/** What the server says of a refused grant, to end a sentence with. */
function grantComplaint(text: string, secrets: ReadonlyArray<string>): string {
  const { message, error_description = message, hint } = readJson(Refused, text) ?? {}
  const said = [error_description, hint].flatMap((part) => quoteUnlessSecret(part ?? "", secrets) ?? [])
  return said.length > 0 ? `: ${said.join(", ")}` : ""
}

/** What a 401 says of the token that it blames, to follow its status. */
export function tokenComplaint({ headers }: Reply, token: string): string {
  const description = /error_description="([^"]*)"/.exec(headers["www-authenticate"] ?? "")?.[1]
  const said = quoteUnlessSecret(description ?? "", [token])
  return said === undefined ? "" : `: ${said}`
}

const ERROR_CODE = /\b(invalid_(request|client|grant|scope|credentials)|unauthorized_client|unsupported_grant_type)\b/

/** Whether a 401 blames the token. The 401 of a hidden entity asks for a Basic login instead. */
export const blamesToken = (reply: Reply): boolean =>
  reply.status === 401 && /\bBearer\b.*\berror=/i.test(reply.headers["www-authenticate"] ?? "")

type Challenge = "token" | "basic" | "other"

function challengeOf(reply: Reply): Challenge {
  if (blamesToken(reply)) return "token"
  return /^basic/i.test(reply.headers["www-authenticate"] ?? "") ? "basic" : "other"
}

/** OAuth2 with the client credentials or the password grant, as Simple OAuth serves them. */
export function makeOAuthLogin(remote: Remote, hosts: Hosts, auth: OAuth, refusalMs: number): Login {
  const url = new URL(remote.url + auth.tokenPath)
  const none = Effect.succeed(Redacted.make(""))
  const clientSecret = auth.clientSecret ? makeSecret(remote.name, "client secret", auth.clientSecret).fresh : none
  const password = auth.kind === "oauth-password" ? makeSecret(remote.name, "password", auth.password).fresh : none

  const grant = (send: Send, secret: Redacted.Redacted, fields: Record<string, string>): InSlot<Token> =>
    Effect.gen(function* () {
      const form = new URLSearchParams({ ...fields, client_id: auth.clientId })
      if (auth.clientSecret !== undefined) form.set("client_secret", Redacted.value(secret))
      const body = { type: "application/x-www-form-urlencoded", content: Redacted.make(form.toString()) }
      const askedAtMs = yield* Clock.currentTimeMillis
      const { reply, text } = yield* ask(send, hosts, { kind: "json", url, headers: {}, body })
      const granted = readJson(Granted, text)
      if (reply.status !== 200 || granted === undefined) {
        const code = ERROR_CODE.exec(text)?.[0]
        const next =
          code === undefined && reply.status !== 400 && reply.status !== 401
            ? "Check the remote's --token-path"
            : `Check the client ID, secret and scope${auth.kind === "oauth-password" ? ", user and password" : ""}`
        const cause = code === undefined ? reply.status : `${reply.status} ${code}`
        const said = grantComplaint(text, [Redacted.value(secret), fields.password ?? "", fields.refresh_token ?? ""])
        return yield* loginFault(`${shown(url)} gave no token for the login (${cause}${said}). ${next}.`, reply.status)
      }
      const lifeMs = (granted.expires_in ?? Infinity) * 1000
      return {
        credentials: Redacted.make({ authorization: `Bearer ${granted.access_token}` }),
        renewAtMs: askedAtMs + lifeMs - Math.min(RENEW_EARLY_MS, lifeMs / 4),
        refreshToken: granted.refresh_token === undefined ? undefined : Redacted.make(granted.refresh_token),
      }
    })

  const current = keepSession<Token, readonly [Redacted.Redacted, Redacted.Redacted]>({
    refusalMs,
    secrets: Effect.all([clientSecret, password]),
    open: (send, [secret, pass], previous) => {
      const anew = grant(send, secret, {
        ...(auth.kind === "oauth-client"
          ? { grant_type: "client_credentials" }
          : { grant_type: "password", username: auth.user, password: Redacted.value(pass) }),
        ...(auth.scope ? { scope: auth.scope } : {}),
      })
      if (previous?.refreshToken === undefined) return anew
      const fields = { grant_type: "refresh_token", refresh_token: Redacted.value(previous.refreshToken) }
      return Effect.catchIf(
        grant(send, secret, fields),
        (error) => error.reason === "login",
        () => anew,
      )
    },
  })

  const quietUntilMs = new Map<Challenge, number>()
  let accepted = 0

  return (send, request) =>
    Effect.gen(function* () {
      const acceptedBefore = accepted
      for (let sends = 1; ; sends++) {
        const token = yield* current(send)
        const reply = yield* send({ ...request, credentials: token.credentials })
        if (reply.status !== 401) {
          accepted++
          quietUntilMs.delete("token")
          return reply
        }
        const nowMs = yield* Clock.currentTimeMillis
        const challenge = challengeOf(reply)
        // The token may have run out, or been replaced, while the request was under way.
        const isStale = nowMs >= token.renewAtMs
        const isQuiet = nowMs < (quietUntilMs.get(challenge) ?? 0)
        if (sends < MAX_SENDS && (isStale || (!isQuiet && (sends === 1 || challenge === "token")))) {
          token.renewAtMs = 0
          yield* discard(reply)
          continue
        }
        // Where other requests got through meanwhile, tokens work, so this request is worth a retry.
        const passing = challenge === "token" && accepted > acceptedBefore
        if (!isQuiet && !passing) quietUntilMs.set(challenge, nowMs + QUIET_MS)
        if (challenge !== "token") return reply
        const said = tokenComplaint(
          reply,
          Redacted.value(token.credentials).authorization?.replace("Bearer ", "") ?? "",
        )
        const message = `${remote.url} refuses the login token that it issued (401${said}). Check its OAuth keys and the client's user.`
        return yield* new SourceError({ reason: "login", status: 401, message, passing })
      }
    })
}
