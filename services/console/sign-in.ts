import { createHash, createHmac, timingSafeEqual } from "node:crypto"
import type { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import * as HttpServerResponse from "@effect/platform/HttpServerResponse"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import * as z from "zod"
import { bodyAs, type Handler } from "./api/route.ts"
import { type Refusal, refuse } from "./refusal.ts"

const PASS_MS = 7 * 24 * 3600 * 1000

const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest()

/** Compares in constant time. Hashing first gives both texts the same length. */
const isSame = (a: string, b: string): boolean => timingSafeEqual(digestOf(a), digestOf(b))

export interface Gate {
  /** Lets in a request with the token as its bearer, or with the cookie of `signIn`. */
  readonly check: (request: HttpServerRequest) => Refusal | undefined
  readonly signIn: (request: HttpServerRequest) => Handler
}

export const OPEN_GATE: Gate = { check: () => undefined, signIn: () => Effect.succeed(HttpServerResponse.empty()) }

/** Checks the token. The cookie holds only an expiry date signed with it, so a new token signs everybody out. */
export function gateOf(secret: Redacted.Redacted): Gate {
  const token = Redacted.value(secret)
  const sign = (text: string): string => createHmac("sha256", token).update(text).digest("base64url")
  const passUntil = (end: number): string => `${end}.${sign(`until ${end}`)}`
  // Cookies ignore ports, so two consoles on one host need two names.
  const cookie = `ferry-${sign("name").slice(0, 8)}`

  return {
    check({ headers, cookies }) {
      const bearer = /^Bearer (.+)$/i.exec(headers.authorization ?? "")?.[1] ?? ""
      const pass = cookies[cookie] ?? ""
      const end = Number.parseInt(pass)
      if (isSame(bearer, token) || (end > Date.now() && isSame(pass, passUntil(end)))) return undefined
      return refuse(401, "The console needs its token.")
    },
    signIn: ({ headers }) =>
      Effect.gen(function* () {
        const given = yield* bodyAs(z.strictObject({ token: z.string().trim() }))
        if (!isSame(given.token, token)) return yield* refuse(401, "That is not this console's token.")
        return HttpServerResponse.unsafeSetCookie(HttpServerResponse.empty(), cookie, passUntil(Date.now() + PASS_MS), {
          path: "/api",
          httpOnly: true,
          sameSite: "strict",
          secure: headers.origin?.startsWith("https:") ?? false,
          maxAge: PASS_MS,
        })
      }),
  }
}
