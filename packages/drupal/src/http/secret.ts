import { createReadStream } from "node:fs"
import { buffer } from "node:stream/consumers"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import type { SecretRef } from "#protocol/remote"
import { printable, shorten } from "#protocol/text"
import { codeOf, loginFault } from "./faults.ts"
import { MAX_SECRET_BYTES } from "./limits.ts"
import type { SourceError } from "./transport.ts"

export interface Secret {
  /** Reads it now. */
  readonly fresh: Effect.Effect<Redacted.Redacted, SourceError>
  /** At most a second old, so that a file is not read for every request. */
  readonly recent: Effect.Effect<Redacted.Redacted, SourceError>
}

const RECENT_MS = 1000
const MAX_QUOTE_CHARS = 300

export const fitsHeader = (value: string): boolean => /^[\x20-\x7e]+$/.test(value)

/** `what` names the secret in messages. A token or gate header is sent as it is, so it must be fit for a header. */
export function makeSecret(
  remoteName: string,
  what: "password" | "token" | "client secret" | "gate password" | "gate header",
  ref: SecretRef,
): Secret {
  const place = "env" in ref ? `the environment variable ${ref.env}` : `the file ${printable(ref.file)}`
  const fault = (problem: string, next: string): SourceError =>
    loginFault(`The ${what} of remote ${remoteName} comes from ${place}, which ${problem}. ${next}.`)

  const raw: Effect.Effect<string | undefined, SourceError> =
    "env" in ref
      ? Effect.sync(() => process.env[ref.env])
      : Effect.tryPromise({
          try: async () => (await buffer(createReadStream(ref.file, { end: MAX_SECRET_BYTES }))).toString("utf8"),
          catch: (error) => fault(`cannot be read (${codeOf(error)})`, "Check its path and permissions"),
        })

  let last: { readonly value: Redacted.Redacted; readonly atMs: number } | undefined
  const fresh = Effect.gen(function* () {
    const text = yield* raw
    if (text === undefined) return yield* fault("is not set", "Set it for every ferry process")
    const only = `Put only the ${what} there`
    if (Buffer.byteLength(text) > MAX_SECRET_BYTES) return yield* fault(`is over ${MAX_SECRET_BYTES} bytes`, only)
    const value = text.replace(/^\uFEFF/, "").replace(/[\r\n]+$/, "")
    if (value === "") return yield* fault("is empty", `Put the ${what} there`)
    // Sent as it is, such a password would count towards Drupal's lock-out.
    if (value.includes("\0")) return yield* fault("is not UTF-8 text", "Save it as UTF-8")
    if ((what === "token" || what === "gate header") && !fitsHeader(value))
      return yield* fault("holds a character that no header may", only)
    last = { value: Redacted.make(value), atMs: yield* Clock.currentTimeMillis }
    return last.value
  })

  const recent = Effect.flatMap(Clock.currentTimeMillis, (nowMs) =>
    last !== undefined && nowMs - last.atMs < RECENT_MS ? Effect.succeed(last.value) : fresh,
  )
  return { fresh, recent }
}

export const basicHeader = (user: string, password: string): string =>
  `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`

/** A server's own words for a message, or undefined where they repeat a secret, in any form that it was sent in. */
export function quoteUnlessSecret(words: string, secrets: ReadonlyArray<string>): string | undefined {
  const forms = secrets.flatMap((secret) => [
    secret,
    encodeURIComponent(secret),
    new URLSearchParams({ "": secret }).toString().slice(1),
  ])
  if (words.trim() === "" || forms.some((form) => form !== "" && words.includes(form))) return undefined
  return `"${shorten(printable(words.trim()), MAX_QUOTE_CHARS)}"`
}
