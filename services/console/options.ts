import { randomBytes } from "node:crypto"
import { link, mkdir, readFile, rm, writeFile } from "node:fs/promises"
import { isIPv4, isIPv6 } from "node:net"
import { dirname } from "node:path"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import * as z from "zod"
import { checked } from "#database/checked"
import { codeOf, FerryError, messageOf } from "#protocol/errors"

export type Environment = Readonly<Record<string, string | undefined>>

export interface ConsoleOptions {
  /** As in a URL: an IPv6 address has brackets. */
  readonly host: string
  /** Undefined for the default port or, where that is taken, a free one. */
  readonly port: number | undefined
  /** The names that it answers to, besides those of loopback. */
  readonly allowedHosts: ReadonlyArray<string>
  readonly token: Redacted.Redacted | undefined
}

/** The host name in `name` or `name:port`, in the one spelling that URLs give it. */
export function hostnameOf(text: string): string | undefined {
  const url = `http://${isIPv6(text) ? `[${text}]` : text}`
  return /^[\w.:[\]-]+$/.test(text) && URL.canParse(url) ? new URL(url).hostname : undefined
}

export const isLoopback = (hostname: string): boolean =>
  hostname === "localhost" || hostname === "[::1]" || (isIPv4(hostname) && hostname.startsWith("127."))

const Hostname = z
  .string()
  .trim()
  .transform(hostnameOf)
  .pipe(z.string({ error: "must be a host name or an IP address" }))

const Variables = z.object({
  FERRY_CONSOLE_HOST: Hostname.default("127.0.0.1"),
  FERRY_CONSOLE_PORT: z.coerce.number({ error: "must be a port number" }).int().min(0).max(65_535).optional(),
  FERRY_CONSOLE_ALLOWED_HOSTS: z
    .string()
    .transform((list) => list.split(","))
    .pipe(z.array(Hostname))
    .default([]),
  FERRY_CONSOLE_TOKEN: z.string().optional(),
  FERRY_CONSOLE_TOKEN_FILE: z.string().optional(),
})

const Token = z
  .string()
  .trim()
  .regex(/^[\x21-\x7e]{16,512}$/, "must be 16 to 512 visible ASCII characters. Make one with: openssl rand -hex 24")

async function readOrCreate(path: string): Promise<string> {
  try {
    return await readFile(path, "utf8")
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error
  }
  // A hard link is atomic and never overwrites, so consoles that start together agree on one token.
  const temporary = `${path}.${randomBytes(6).toString("hex")}`
  await mkdir(dirname(path), { recursive: true })
  await writeFile(temporary, `${randomBytes(24).toString("hex")}\n`, { mode: 0o600 })
  try {
    await link(temporary, path)
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error
  } finally {
    await rm(temporary)
  }
  return readFile(path, "utf8")
}

const tokenInFile = (path: string): Effect.Effect<string, FerryError> =>
  Effect.tryPromise({
    try: () => readOrCreate(path),
    catch: (error) => new FerryError({ message: `Cannot use FERRY_CONSOLE_TOKEN_FILE: ${messageOf(error)}` }),
  })

/** An empty variable counts as unset. Fails where other machines could reach a console that has no token. */
export const readOptions = (environment: Environment): Effect.Effect<ConsoleOptions, FerryError> =>
  Effect.gen(function* () {
    const set = Object.entries(environment).filter(([, value]) => value?.trim())
    const env = yield* checked(Variables, Object.fromEntries(set))
    const file = env.FERRY_CONSOLE_TOKEN_FILE
    const written = env.FERRY_CONSOLE_TOKEN ?? (file === undefined ? undefined : yield* tokenInFile(file))
    const source = env.FERRY_CONSOLE_TOKEN ? "FERRY_CONSOLE_TOKEN" : "The token in FERRY_CONSOLE_TOKEN_FILE"
    const { token } = yield* checked(z.object({ token: Token.optional() }), { token: written }, () => source)

    const allowedHosts = [env.FERRY_CONSOLE_HOST, ...env.FERRY_CONSOLE_ALLOWED_HOSTS]
    const exposed = allowedHosts.find((name) => !isLoopback(name))
    if (exposed && !token)
      return yield* new FerryError({
        message: `The console will not serve ${exposed} without a token. Set FERRY_CONSOLE_TOKEN or FERRY_CONSOLE_TOKEN_FILE.`,
      })
    return {
      host: env.FERRY_CONSOLE_HOST,
      port: env.FERRY_CONSOLE_PORT,
      allowedHosts,
      token: token === undefined ? undefined : Redacted.make(token),
    }
  }).pipe(Effect.mapError(({ message }) => new FerryError({ message })))
