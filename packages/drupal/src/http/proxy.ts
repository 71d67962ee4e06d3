import { setMaxListeners } from "node:events"
import type { Agent } from "node:http"
import { isIP, type Socket } from "node:net"
import { checkServerIdentity, type PeerCertificate, TLSSocket } from "node:tls"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import type * as Scope from "effect/Scope"
import { HttpProxyAgent } from "http-proxy-agent"
import { HttpsProxyAgent } from "https-proxy-agent"
import { getProxyForUrl } from "proxy-from-env"
import { isPassingStatus } from "./backoff.ts"
import { codeOf, connectionFault } from "./faults.ts"
import { SourceError } from "./transport.ts"

const variableFor = (url: URL): string => (url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY")

/** As in curl, `example.org` in NO_PROXY covers its subdomains. The library matches that one name alone. */
function isBelowExemptDomain({ protocol, hostname, port }: URL): boolean {
  const labels = isIP(hostname) ? [] : hostname.split(".")
  const parents = labels.slice(1).map((_, at) => labels.slice(at + 1).join("."))
  return parents.some((parent) => parent !== "" && getProxyForUrl(`${protocol}//${parent}:${port}`) === "")
}

/** The proxy that the environment names for an address, or null. Its URL may hold a password, so show only its host. */
export function proxyFor(url: URL): Either.Either<URL | null, SourceError> {
  const found = getProxyForUrl(url.href)
  if (found === "" || isBelowExemptDomain(url)) return Either.right(null)
  // The library gives a proxy with no scheme that of the request, where other programs take `http`.
  const hadScheme = Object.entries(process.env).some(([name, value]) => /_proxy$/i.test(name) && value === found)
  const proxy = URL.parse(hadScheme ? found : found.replace(/^https:/, "http:"))
  const canDecode = Either.isRight(Either.try(() => decodeURIComponent(`${proxy?.username}:${proxy?.password}`)))
  if (canDecode && (proxy?.protocol === "http:" || proxy?.protocol === "https:")) return Either.right(proxy)
  const message = `The proxy for ${url.host} is no http or https URL. Set ${variableFor(url)} to one, with any password percent-encoded, or list the host in NO_PROXY.`
  return Either.left(new SourceError({ reason: "unreachable", message }))
}

class TunnelRefused extends Error {
  constructor(readonly status: number) {
    super("The proxy refused the tunnel")
  }
}

class TunnelAgent extends HttpsProxyAgent<string> {
  override async connect(...[request, options]: Parameters<HttpsProxyAgent<string>["connect"]>): Promise<Socket> {
    let status = 0
    request.once("proxyConnect", ({ statusCode }: { statusCode: number }) => (status = statusCode))
    // Left alone, the certificate of a host that is an IP address would be checked against the proxy's name.
    const identity = (_: string, cert: PeerCertificate): Error | undefined =>
      checkServerIdentity(options.host ?? "", cert)
    const checked = { ...options, checkServerIdentity: identity }
    const socket = await super.connect(request, checked)
    if (socket instanceof TLSSocket) return socket
    // The library would hand on the proxy's refusal as if the site had sent it.
    socket.destroy()
    throw new TunnelRefused(status)
  }
}

class ForwardAgent extends HttpProxyAgent<string> {
  /** The library reads a path that starts with two slashes as another host, which would get the site's credentials. */
  override setRequestProps(...[request, options]: Parameters<HttpProxyAgent<string>["setRequestProps"]>): void {
    const { path } = request
    request.path = "/"
    super.setRequestProps(request, options)
    request.path = path.startsWith("/") ? request.path.slice(0, -1) + path : path
  }
}

export interface Agents {
  readonly http: Agent
  readonly https: Agent
}

/** Keep-alive connections through a proxy. They close with the scope, and so does a tunnel that is still opening. */
export const makeProxyAgents = (proxy: URL, keepIdleMs: number): Effect.Effect<Agents, never, Scope.Scope> =>
  Effect.gen(function* () {
    const closed = new AbortController()
    setMaxListeners(0, closed.signal)
    const options = { keepAlive: true, timeout: keepIdleMs }
    const http = new ForwardAgent(proxy, options)
    const https = new TunnelAgent(proxy, { ...options, signal: closed.signal })
    // The library drops the options that Node's agent reads.
    Object.assign(https.options, options)
    yield* Effect.addFinalizer(() => Effect.sync(() => void [http.destroy(), https.destroy(), closed.abort()]))
    return { http, https }
  })

/** A proxy's own refusal, which says nothing of the site. */
export function proxyRefusal(proxy: URL, url: URL, status: number): SourceError {
  const next =
    status === 407 ? `Check the user and password in ${variableFor(url)}` : "Check its rules and that the site is up"
  const message = `The proxy ${proxy.host} refused the way to ${url.host} (${status}). ${next}, or list the host in NO_PROXY.`
  return new SourceError(
    isPassingStatus(status) ? { reason: "unreachable", passing: true, message } : { reason: "gate", message },
  )
}

/** A request through a proxy that got no answer. */
export function proxiedFault(proxy: URL, url: URL, error: unknown): SourceError {
  if (error instanceof TunnelRefused) return proxyRefusal(proxy, url, error.status)
  const code = codeOf(error)
  // Only the proxy is looked up and dialled.
  if (!/^(ENOTFOUND|EAI_AGAIN|ECONNREFUSED|EHOSTUNREACH|ENETUNREACH|ETIMEDOUT)$/.test(code))
    return connectionFault(url, error)
  const message = `The proxy ${proxy.host} cannot be reached (${code}). Check ${variableFor(url)}, or list ${url.hostname} in NO_PROXY.`
  return new SourceError({ reason: "unreachable", passing: code !== "ENOTFOUND", message })
}
