import { readFileSync } from "node:fs"
import { type Authenticator, jwtAuthenticator, nkeyAuthenticator, nkeys } from "nats"
import { codeOf, FerryError } from "#protocol/errors"

const MAX_FILE_BYTES = 1024 * 1024
const SEED = /^\s*(S[A-Z2-7]{57})\s*$/m
const JWT = /^\s*(eyJ[\w-]+\.([\w-]+)\.[\w-]+)\s*$/m

export interface LoginFiles {
  /** A user's JWT and seed, as `nsc` writes them. */
  readonly credsFile?: string | undefined
  /** A user's seed alone. */
  readonly nkeyFile?: string | undefined
}

export const loginSetting = ({ credsFile, nkeyFile }: LoginFiles): string =>
  credsFile ? "FERRY_NATS_CREDS_FILE" : nkeyFile ? "FERRY_NATS_NKEY_FILE" : "FERRY_NATS_URL"

/** No message repeats the path, since people put the secret itself in its place. */
function readText(setting: string, path: string): string {
  try {
    const bytes = readFileSync(path).subarray(0, MAX_FILE_BYTES)
    const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8"
    return new TextDecoder(encoding).decode(bytes)
  } catch (error) {
    const message = `Cannot read the file that ${setting} names (${codeOf(error)}). Set it to a readable file's path.`
    throw new FerryError({ message })
  }
}

function attempt<A>(work: () => A): A | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}

function readLogin(files: LoginFiles, path: string): Authenticator {
  const setting = loginSetting(files)
  const wrong = (fault: string): FerryError => new FerryError({ message: `The file that ${setting} names ${fault}` })
  const text = readText(setting, path)
  const seed = new TextEncoder().encode(SEED.exec(text)?.[1])
  const [, jwt, payload = ""] = JWT.exec(text) ?? []
  const user = attempt(() => (nkeys.fromSeed(seed) as { getPublicKey: () => string }).getPublicKey())
  if (!user?.startsWith("U")) throw wrong("holds no valid seed of a user, which starts with SU. Export it again.")
  if (!files.credsFile) {
    if (jwt) throw wrong("is a credentials file. Name it in FERRY_NATS_CREDS_FILE.")
    return nkeyAuthenticator(seed)
  }
  const claims = attempt(() => JSON.parse(Buffer.from(payload, "base64url").toString()) as Record<string, unknown>)
  if (!jwt || !claims) throw wrong("holds no user JWT. Export it again, or name a seed alone in FERRY_NATS_NKEY_FILE.")
  if (claims.sub !== user) throw wrong("holds the JWT of one user and the seed of another. Export it again.")
  const expires = new Date(Number(claims.exp || NaN) * 1000)
  if (expires < new Date()) throw wrong(`expired at ${expires.toISOString()}. Get new credentials.`)
  return jwtAuthenticator(jwt, seed)
}

/** The login from a file, if one is set. Each reconnection reads it again, so that it can be renewed in place. */
export function authenticatorOf(files: LoginFiles, urlHasLogin: boolean): Authenticator | undefined {
  const path = files.credsFile ?? files.nkeyFile
  if (!path) return undefined
  if (files.credsFile && files.nkeyFile)
    throw new FerryError({ message: "FERRY_NATS_CREDS_FILE and FERRY_NATS_NKEY_FILE are both set. Unset one." })
  if (urlHasLogin)
    throw new FerryError({
      message: `${loginSetting(files)} is set, and the address of NATS has a login too. Set FERRY_NATS_URL without one.`,
    })
  let login = readLogin(files, path)
  return (nonce) => (login = attempt(() => readLogin(files, path)) ?? login)(nonce)
}
