import { existsSync } from "node:fs"
import { isIP, isIPv6 } from "node:net"
import { userInfo } from "node:os"
import { join } from "node:path"
import { FerryError, messageOf } from "#protocol/errors"
import { type Certificates, certificatesOf, type Verification } from "./certificates.ts"
import { checkParameters, homeOf, type Variables, withDefaults } from "./parameters.ts"
import { type Parameters, parseAddress } from "./parse.ts"
import { passwordIn } from "./user-files.ts"

export interface Server {
  /** The name that its certificate must have, or the folder of its socket. */
  readonly host: string
  readonly port: number
  /** Where to connect: a host, or the path of a socket. */
  readonly address: string
  readonly isSocket: boolean
  /** The address names no host, so this is one of the usual places. */
  readonly isGuess: boolean
  /** For messages. */
  readonly label: string
}

/** All that an address and the environment say about how to connect. */
export interface Target {
  readonly parameters: Parameters
  readonly servers: ReadonlyArray<Server>
  readonly user: string
  readonly database: string
  readonly sslmode: string
  /** Undefined if no connection will use TLS. */
  readonly certificates: Certificates | undefined
  /** The ways to log in that `require_auth` leaves. */
  readonly logins: ReadonlyArray<string>
  readonly passwordFor: (server: Server) => string | undefined
  readonly warnings: ReadonlyArray<string>
}

const MAX_SERVERS = 100
const SOCKET_FOLDERS = ["/var/run/postgresql", "/tmp"]
const LOGINS = ["password", "md5", "scram-sha-256", "none", "gss", "sspi", "oauth"]

function serverAt(host: string, port: number, hostaddr = "", isGuess = false): Server {
  const isSocket = !hostaddr && host.startsWith("/")
  const address = isSocket ? join(host, `.s.PGSQL.${port}`) : hostaddr || host
  const label = isSocket ? address : `${isIPv6(address) ? `[${address}]` : address}:${port}`
  return { host, port, address, isSocket, isGuess, label }
}

function serversOf({ host, hostaddr, port = "" }: Parameters): Array<Server> {
  const [hosts, addresses, ports] = [host?.split(","), hostaddr?.split(","), port.split(",")]
  const count = (addresses ?? hosts)?.length ?? 1
  if (count > MAX_SERVERS) throw new Error(`it names more than ${MAX_SERVERS} hosts`)
  if ((hosts && hosts.length !== count) || (ports.length > 1 && ports.length !== count))
    throw new Error("host, hostaddr and port are lists of different lengths")
  return Array.from({ length: count }).flatMap((_, at) => {
    const [name, address] = [hosts?.[at], addresses?.[at]]
    const number = Number(ports[ports.length > 1 ? at : 0] || 5432)
    if (!Number.isInteger(number) || number < 1 || number > 65_535) throw new Error("port is not from 1 to 65535")
    if (address && !isIP(address)) throw new Error("hostaddr is not an IP address")
    if (name?.startsWith("@")) throw new Error("a host in the abstract namespace is not supported")
    if (name || address) return serverAt(name || address!, number, address)
    const sockets = SOCKET_FOLDERS.map((folder) => serverAt(folder, number, "", true))
    return [serverAt("localhost", number, "", true), ...sockets.filter((one) => existsSync(one.address)).slice(0, 1)]
  })
}

function loginsOf(list: string | undefined): ReadonlyArray<string> {
  if (!list) return LOGINS
  const isNegated = list.startsWith("!")
  const named = list.split(",").map((name) => (isNegated ? /^!(.*)/.exec(name)?.[1] : name))
  if (!named.every((name) => name && LOGINS.includes(name)))
    throw new Error(`require_auth is a list from ${LOGINS.join(", ")}, with a ! before all or none`)
  return LOGINS.filter((name) => named.includes(name) !== isNegated)
}

/** node-postgres, and so Ferry's earlier releases, verified the server in full wherever the address spoke of TLS. */
function weakerThanReleased(all: Parameters, given: Parameters, verification: Verification | undefined): Array<string> {
  const mode = all.sslmode ?? "prefer"
  const namesOnlyFiles = !given.sslmode && Boolean(given.sslrootcert || given.sslcert || given.sslkey)
  const wasVerified = namesOnlyFiles || !/^(disable|no-verify)$/.test(all.sslmode ?? "disable")
  // Channel binding proves the server by the password, which a false one does not know.
  if (!wasVerified || verification === "verify-full" || all.channel_binding === "require") return []
  const line = (lost: string, otherwise: string): string =>
    `PostgreSQL: as in psql, sslmode=${mode} ${lost}. Set sslmode=verify-full to keep the check, or ${otherwise} to do without.`
  if (/^(disable|allow|prefer)$/.test(mode))
    return [line("no longer insists on TLS and a valid certificate", "leave out all ssl parameters")]
  if (given.sslmode && given.uselibpqcompat === "true") return []
  const part = verification === "verify-ca" ? "host name in the " : ""
  return [line(`no longer checks the ${part}server's certificate`, `sslmode=${mode}&uselibpqcompat=true`)]
}

function resolve(given: Parameters, env: Variables): Target {
  const found = withDefaults(given, env)
  const all = found.sslrootcert === "system" ? { sslmode: "verify-full", ...found } : found
  const unknown = checkParameters(all)
  const sslmode = all.sslmode ?? "prefer"
  if (all.sslrootcert === "system" && sslmode !== "verify-full")
    throw new Error("sslrootcert=system needs sslmode=verify-full")
  if (all.sslnegotiation === "direct" && /^(disable|allow|prefer)$/.test(sslmode))
    throw new Error("sslnegotiation=direct needs sslmode=require or stronger")
  const servers = serversOf(all)
  if (all.requirepeer && servers.some(({ isSocket }) => isSocket)) throw new Error("requirepeer is not supported")
  const isRemote = servers.some(({ isSocket }) => !isSocket)
  const certificates = isRemote && sslmode !== "disable" ? certificatesOf(all, given, env) : undefined
  // A fault in a file that the address asks for must not pass for a reason to do without TLS.
  if (all.sslmode || given.sslrootcert || given.sslcert || given.sslcrl) certificates?.read()
  const user = all.user ?? userInfo().username
  const database = all.dbname ?? user
  const passwordFor = ({ host, port }: Server): string | undefined => {
    const file = all.passfile ?? join(homeOf(env), ".pgpass")
    const lookUp = (name: string): string | undefined => passwordIn(file, [name, String(port), database, user])
    return all.password ?? lookUp(host) ?? (SOCKET_FOLDERS.includes(host) ? lookUp("localhost") : undefined)
  }
  const warnings = [...unknown, ...(isRemote ? weakerThanReleased(all, given, certificates?.verification) : [])]
  const logins = loginsOf(all.require_auth)
  return { parameters: all, servers, user, database, sslmode, certificates, logins, passwordFor, warnings }
}

export function targetOf(address: string, env: Variables): Target | FerryError {
  const given = parseAddress(address)
  if (!given)
    return new FerryError({ message: "FERRY_DATABASE_URL is not an address such as postgres://user:password@host/db." })
  try {
    return resolve(given, env)
  } catch (error) {
    const reason = messageOf(error)
    return new FerryError({ message: `Cannot use PostgreSQL's address: ${reason}. Check FERRY_DATABASE_URL.` })
  }
}
