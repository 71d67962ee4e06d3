import { resolve } from "node:path"
import * as Options from "@effect/cli/Options"
import { check } from "#protocol/check"
import { UsageError } from "#protocol/errors"
import { type Auth, GateSettings, type SecretRef } from "#protocol/remote"
import { repeatable, secret, text } from "./flags.ts"

export interface GateFlags {
  readonly user: string | undefined
  readonly password: object | undefined
  readonly headers: ReadonlyArray<string>
}

export const gateFlags: Options.Options<GateFlags> = Options.all({
  user: text("gate-user", "NAME", "The user for a web server's own password, in front of Drupal."),
  password: secret("gate-password"),
  headers: repeatable("gate-header", "NAME=env:VARIABLE", "A header for a gate or CDN. Or: NAME=file:FILE."),
})

const MAX_HEADERS = 10
/** Headers that say what a request is, so that another value would break it. */
const RESERVED = /^(host|connection|content-.*|transfer-encoding|accept(-encoding)?|range|if-range|x-csrf-token)$/

const PASSWORD_FLAGS = "--gate-password-env or --gate-password-file"
const nameOf = (field: string): string =>
  field.startsWith("password") ? PASSWORD_FLAGS : field.startsWith("headers") ? "--gate-header" : "--gate-user"

/** The header that a login is sent in. `basic` has none here, since it can do with a cookie. */
function headerOf(auth: Auth | undefined): string | undefined {
  if (auth === undefined || auth.kind === "cookie" || auth.kind === "basic") return undefined
  return auth.kind === "header" ? auth.header.toLowerCase() : "authorization"
}

function problemOf({ user, password, headers = {} }: GateSettings, auth: Auth | undefined): string | undefined {
  const names = Object.keys(headers)
  if (user !== undefined && password === undefined) return `${PASSWORD_FLAGS}: is needed with --gate-user`
  if (user === undefined && password !== undefined) return "--gate-user: is needed with a gate password"
  if (names.length > MAX_HEADERS) return `--gate-header: a remote can have at most ${MAX_HEADERS}`
  const reserved = names.find((name) => RESERVED.test(name))
  if (reserved !== undefined) return `--gate-header: Ferry sets ${reserved} itself`
  if (user !== undefined && names.includes("authorization"))
    return "--gate-header: --gate-user needs the Authorization header. Give one of the two."
  const taken = headerOf(auth)
  if (taken === undefined || !(names.includes(taken) || (user !== undefined && taken === "authorization"))) return
  return (
    `The gate and --auth ${auth?.kind} both need the ${taken === "authorization" ? "Authorization" : taken} header, and a request has only one. ` +
    "Use --auth cookie or basic, or have the gate admit Ferry by another header (--gate-header) or by its address."
  )
}

/** The gate `before`, with the flags laid over it. It must leave room for the login `auth`. */
export function gateOf(
  flags: GateFlags,
  before: GateSettings | undefined,
  auth: Auth | undefined,
): GateSettings | undefined | UsageError {
  const user = flags.user ?? before?.user
  let password = flags.password ?? before?.password
  const headers = new Map<string, object>(Object.entries<SecretRef>(before?.headers ?? {}))
  for (const flag of flags.headers) {
    const [, name, from, place = ""] = /^([\w-]+)(?:=(env|file):(.+))?$/s.exec(flag) ?? []
    const source = from === "env" ? { env: place } : from === "file" ? { file: resolve(place) } : flags.password
    // The flag is not quoted: it may hold the secret itself.
    if (name === undefined || source === undefined)
      return new UsageError({ message: "--gate-header: must be NAME=env:VARIABLE or NAME=file:FILE" })
    headers.set(name.toLowerCase(), source)
    // A bare name carries the gate password.
    if (from === undefined && user === undefined) password = undefined
  }
  if (user === undefined && password === undefined && headers.size === 0) return undefined
  const gate = check(
    GateSettings,
    { user, password, headers: headers.size > 0 ? Object.fromEntries(headers) : undefined },
    nameOf,
  )
  const problem = gate instanceof UsageError ? undefined : problemOf(gate, auth)
  return problem === undefined ? gate : new UsageError({ message: problem })
}
