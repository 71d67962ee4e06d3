/** Whom a connection trusts, and the certificate that it shows. */
import { createPrivateKey } from "node:crypto"
import { existsSync, readdirSync, readFileSync } from "node:fs"
import { delimiter, join } from "node:path"
import { rootCertificates, type SecureContextOptions, type SecureVersion } from "node:tls"
import { codeOf } from "#protocol/errors"
import { homeOf, type Variables } from "./parameters.ts"
import type { Parameters } from "./parse.ts"

/** What is checked of the server's certificate: nothing, its authority, or its host name too. */
export type Verification = "unverified" | "verify-ca" | "verify-full"

export interface Certificates {
  readonly verification: Verification
  /** Reads the files anew, since they are renewed while services run. */
  readonly read: () => SecureContextOptions
}

const DEFAULT_FILES = {
  sslrootcert: "root.crt",
  sslcrl: "root.crl",
  sslcert: "postgresql.crt",
  sslkey: "postgresql.key",
}
const SYSTEM_BUNDLES = ["/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/cert.pem"]

const filesIn = (folder: string, names: RegExp): Array<string> =>
  readdirSync(folder).flatMap((name) => (names.test(name) ? join(folder, name) : []))

function contentOf(parameter: string, path: string): Buffer {
  try {
    return readFileSync(path)
  } catch (cause) {
    throw new Error(`the ${parameter} file ${path} cannot be read (${codeOf(cause)})`, { cause })
  }
}

/** The PEM blocks of one kind in a file, which must have some. */
function blocksOf(parameter: string, path: string, kind: string): Array<string> {
  const pattern = new RegExp(`-----BEGIN [A-Z0-9 ]*${kind}-----[^-]+-----END [A-Z0-9 ]*${kind}-----`, "g")
  const blocks = contentOf(parameter, path).toString().match(pattern)
  if (!blocks) throw new Error(`the ${parameter} file ${path} holds no ${kind} in PEM form`)
  return blocks
}

/** The authorities that OpenSSL would trust here, which Node does not read by itself. */
function systemAuthorities(env: Variables): Array<string> {
  const bundle = env.SSL_CERT_FILE || SYSTEM_BUNDLES.find(existsSync)
  const folders = env.SSL_CERT_DIR?.split(delimiter).filter(existsSync) ?? []
  const files = [bundle, env.NODE_EXTRA_CA_CERTS, ...folders.flatMap((folder) => filesIn(folder, /\.\d+$/))]
  const found = files.flatMap((path) => (path && existsSync(path) ? readFileSync(path, "utf8") : []))
  return bundle ? found : [...found, ...rootCertificates]
}

function keyOf(path: string, passphrase = ""): string | Buffer {
  const key = contentOf("sslkey", path)
  try {
    const form = key.includes("-----BEGIN") ? {} : ({ format: "der", type: "pkcs8" } as const)
    return createPrivateKey({ key, passphrase, ...form }).export({ format: "pem", type: "pkcs8" })
  } catch (cause) {
    throw new Error(`the sslkey file ${path} holds no key, or sslpassword does not open it`, { cause })
  }
}

/** `given` is what the address itself says. A file that it names must be there, though libpq would do without. */
export function certificatesOf(all: Parameters, given: Parameters, env: Variables): Certificates {
  const pathOf = (name: keyof typeof DEFAULT_FILES): string =>
    all[name] ?? join(homeOf(env), ".postgresql", DEFAULT_FILES[name])
  const has = (name: keyof typeof DEFAULT_FILES): boolean => Boolean(given[name]) || existsSync(pathOf(name))
  const mustVerify = all.sslmode?.startsWith("verify-") ?? false
  const isSystem = all.sslrootcert === "system"
  const hasRoot = !isSystem && all.sslmode !== "no-verify" && (has("sslrootcert") || (mustVerify && !!all.sslrootcert))
  // Anybody can get a certificate from a public authority, so there verify-ca checks the name as well.
  const weakest = hasRoot ? "verify-ca" : mustVerify ? "verify-full" : "unverified"
  const verification = all.sslmode === "verify-full" ? "verify-full" : weakest
  if (verification === "unverified" && (given.sslcrl || given.sslcrldir))
    throw new Error("sslcrl and sslcrldir need an sslrootcert to check against")

  const revocationLists = (): Array<string> => [
    ...((all.sslcrl || (hasRoot && !all.sslcrldir)) && has("sslcrl") ? [pathOf("sslcrl")] : []),
    ...(all.sslcrldir ? filesIn(all.sslcrldir, /\.r\d+$/) : []),
  ]
  const read = (): SecureContextOptions => {
    const crl = revocationLists().flatMap((path) => blocksOf("sslcrl", path, "CRL"))
    if (all.sslcrldir && crl.length === 0) throw new Error("sslcrldir holds no list. Run openssl rehash on it")
    return {
      crl,
      minVersion: (all.ssl_min_protocol_version ?? "TLSv1.2") as SecureVersion,
      maxVersion: (all.ssl_max_protocol_version ?? "TLSv1.3") as SecureVersion,
      ...(hasRoot && { ca: blocksOf("sslrootcert", pathOf("sslrootcert"), "CERTIFICATE") }),
      ...(isSystem && { ca: systemAuthorities(env) }),
      ...(all.sslcertmode !== "disable" &&
        has("sslcert") && {
          cert: blocksOf("sslcert", pathOf("sslcert"), "CERTIFICATE").join("\n"),
          key: keyOf(pathOf("sslkey"), all.sslpassword),
        }),
    }
  }
  return { verification, read }
}
