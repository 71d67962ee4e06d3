/** Which parameters there are, where else their values come from, and which values Ferry can honour. */
import { homedir } from "node:os"
import { join } from "node:path"
import type { Parameters } from "./parse.ts"
import { serviceIn } from "./user-files.ts"

export type Variables = Readonly<Record<string, string | undefined>>

/** PGAPPNAME is left out: other programs would share the name, by which Ferry knows the sessions that it may end. */
const VARIABLES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    `host hostaddr port user password passfile service options connect_timeout sslmode sslnegotiation sslcert sslkey
     sslcertmode sslrootcert sslcrl sslcrldir sslsni requirepeer gssencmode`
      .split(/\s+/)
      .map((name) => [name, `PG${name.toUpperCase()}`]),
  ),
  ...Object.fromEntries(
    `channel_binding require_auth ssl_min_protocol_version ssl_max_protocol_version min_protocol_version
     target_session_attrs load_balance_hosts`
      .split(/\s+/)
      .map((name) => [name, `PG${name.replaceAll("_", "").toUpperCase()}`]),
  ),
  dbname: "PGDATABASE",
}

const TLS_VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"]

const CHOICES: Readonly<Record<string, ReadonlyArray<string>>> = {
  sslmode: ["disable", "allow", "prefer", "require", "verify-ca", "verify-full", "no-verify"],
  ssl: ["true", "1", "false", "0", "no-verify"],
  sslnegotiation: ["postgres", "direct"],
  sslcertmode: ["disable", "allow"],
  ssl_min_protocol_version: TLS_VERSIONS,
  ssl_max_protocol_version: TLS_VERSIONS,
  channel_binding: ["disable", "prefer", "require"],
  gssencmode: ["disable", "prefer"],
  target_session_attrs: ["any", "read-write", "read-only", "primary", "standby", "prefer-standby"],
  load_balance_hosts: ["disable", "random"],
  min_protocol_version: ["3.0"],
  replication: ["0", "false", "off", "no"],
}

/** node-postgres's own, in milliseconds. */
export const TIMEOUTS = ["statement_timeout", "lock_timeout", "idle_in_transaction_session_timeout", "query_timeout"]
const NUMBERS = ["connect_timeout", "keepalives", "keepalives_idle"]
const OTHERS = "application_name fallback_application_name sslpassword requiressl uselibpqcompat pool_mode".split(" ")
/** These change neither where a connection goes nor how safe it is. */
const WITHOUT_EFFECT = `client_encoding keepalives_interval keepalives_count tcp_user_timeout sslcompression krbsrvname
  gsslib gssdelegation max_protocol_version pgbouncer`.split(/\s+/)

const KNOWN = new Set([...Object.keys({ ...VARIABLES, ...CHOICES }), TIMEOUTS, NUMBERS, OTHERS, WITHOUT_EFFECT].flat())
const BEARS_ON_SAFETY = /ssl|tls|gss|auth|scram|cert|channel|require|verify/i

export const homeOf = (env: Variables): string => env.HOME || homedir()

/** The other spellings of `sslmode`. `ssl=true` is libpq's too; the rest of `ssl` is only node-postgres's. */
function sslmodeOf({ sslmode, ssl, requiressl }: Parameters): string | undefined {
  const spelled = { true: "require", 1: "verify-full", false: "disable", 0: "disable", "no-verify": "no-verify" }
  return sslmode ?? spelled[ssl as keyof typeof spelled] ?? (requiressl === "1" ? "require" : undefined)
}

/** Adds to an address's parameters those of its service, and then those of the environment. */
export function withDefaults(given: Parameters, env: Variables): Parameters {
  const service = given.service ?? env.PGSERVICE
  const files = [
    env.PGSERVICEFILE || join(homeOf(env), ".pg_service.conf"),
    join(env.PGSYSCONFDIR || "/etc/postgresql-common", "pg_service.conf"),
  ]
  const ofService = service ? serviceIn(files, service) : {}
  const ofEnvironment = Object.fromEntries(Object.entries(VARIABLES).map(([name, variable]) => [name, env[variable]]))
  const sslmode =
    sslmodeOf(given) ?? sslmodeOf(ofService) ?? sslmodeOf({ sslmode: env.PGSSLMODE, requiressl: env.PGREQUIRESSL })
  const all = { ...ofEnvironment, ...ofService, ...given, sslmode }
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value))
}

/** Throws at a parameter that cannot be honoured. Returns a warning for each that is merely unknown. */
export function checkParameters(parameters: Parameters): Array<string> {
  return Object.entries(parameters).flatMap(([name, value = ""]) => {
    if (!KNOWN.has(name)) {
      // Anything but a word may be a piece of a password.
      const shown = /^\w{1,40}$/.test(name) ? `the parameter ${name}` : "a parameter"
      if (BEARS_ON_SAFETY.test(name)) throw new Error(`${shown} is not supported`)
      return `PostgreSQL: ${shown} in the address is unknown, and has no effect. Remove it.`
    }
    const choices = CHOICES[name]
    if (choices && !choices.includes(value)) throw new Error(`${name} is supported only as ${choices.join(", ")}`)
    if (NUMBERS.includes(name) && !/^\s*[-+]?\d{1,6}\s*$/.test(value))
      throw new Error(`${name} is not a whole number of up to six digits`)
    return []
  })
}
