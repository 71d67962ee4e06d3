import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import type { Remote } from "#protocol/remote"
import { printable, shorten } from "#protocol/text"
import type { Reply } from "./body.ts"
import { shown } from "./faults.ts"
import { type Hosts, locationOf } from "./hosts.ts"
import { basicHeader, makeSecret } from "./secret.ts"
import { type Answer, SourceError } from "./transport.ts"
import type { Headers, Send } from "./wire.ts"

// A gate is whatever stands in front of Drupal and admits requests: a web server's password, a CDN or a firewall.

/** The response headers by which a CDN says that it sent a challenge in place of the site's answer. */
const CHALLENGE_HEADERS: Readonly<Record<string, string>> = {
  "cf-mitigated": "Cloudflare",
  "x-amzn-waf-action": "AWS WAF",
  "x-vercel-mitigated": "Vercel",
  "sg-captcha": "SiteGround",
}

/** Words on the challenge pages of CDNs that set no such header. */
const CHALLENGE_PAGE =
  /checking your browser|<title>\s*(just a moment|attention required|client challenge)|_Incapsula_Resource|sucuri_cloudproxy|captcha-delivery\.com|anubis_challenge/i

const gateFault = (message: string, status: number): SourceError => new SourceError({ reason: "gate", status, message })

/** Drupal marks its answers, and those that it does not mark are JSON. */
const isFromDrupal = (headers: Reply["headers"]): boolean =>
  /json/.test(headers["content-type"] ?? "") ||
  /^Drupal/.test(headers["x-generator"] ?? "") ||
  Object.keys(headers).some((name) => name.startsWith("x-drupal-"))

function headerAdvice({ name, settings }: Remote): string {
  return settings.gate?.headers
    ? "Check the remote's --gate-header, and the rule that lets it pass."
    : `Have it admit Ferry by its address, or by a header: ferry remote set ${name} --gate-header NAME=env:VARIABLE`
}

function passwordFault(remote: Remote, url: URL, challenge: string): SourceError | null {
  const scheme = /\b(Basic|Digest|NTLM|Negotiate)\b/i.exec(/\bBasic\b/i.test(challenge) ? "Basic" : challenge)?.[1]
  if (scheme === undefined) return null
  const realm = /realm="([^"]+)"/i.exec(challenge)?.[1]
  const gate = `a gate in front of Drupal (HTTP ${scheme}${realm ? `, realm "${shorten(printable(realm), 80)}"` : ""})`
  const user = remote.settings.gate?.user
  if (scheme !== "Basic")
    return gateFault(`${shown(url)} is behind ${gate}, which Ferry cannot answer. ${headerAdvice(remote)}`, 401)
  if (user !== undefined)
    return gateFault(
      `${shown(url)} is behind ${gate}, which refused ${user}. Check --gate-user and the gate password.`,
      401,
    )
  const flags = `ferry remote set ${remote.name} --gate-user NAME --gate-password-env VARIABLE`
  return gateFault(`${shown(url)} is behind ${gate}. Give its password with: ${flags}`, 401)
}

/** The fault for a reply whose headers show that a gate sent it. Else it would pass for Drupal's denial. */
function faultOfReply(remote: Remote, reply: Reply, isOwn: boolean): SourceError | null {
  const { url, status, headers } = reply
  const cdn = Object.entries(CHALLENGE_HEADERS).find(([name]) => headers[name] !== undefined)?.[1]
  if (cdn !== undefined && status !== 200) {
    const advice = isOwn ? headerAdvice(remote) : "Have it admit Ferry by its address."
    return gateFault(
      `${shown(url)} is behind a CDN (${cdn}) that answered with a browser challenge (${status}). ${advice}`,
      status,
    )
  }
  if (!isOwn) return null
  if (/^https:\/\/[\w-]+\.cloudflareaccess\.com\//.test(locationOf(reply) ?? "")) {
    const advice = "Give the two headers of a service token with --gate-header, or check those that it has."
    return gateFault(`${shown(url)} is behind a gate (Cloudflare Access). ${advice}`, status)
  }
  return status === 401 && !isFromDrupal(headers) ? passwordFault(remote, url, headers["www-authenticate"] ?? "") : null
}

/** The fault for an answer that should have been Drupal's JSON, where its text or status points to a gate. */
export function gateFaultOf(remote: Remote, { url, status, headers, body }: Answer): SourceError | null {
  if (isFromDrupal(headers)) return null
  const at = shown(new URL(url))
  if (CHALLENGE_PAGE.test(body.slice(0, 50_000)))
    return gateFault(
      `${at} is behind a CDN that answered with a browser challenge (${status}). ${headerAdvice(remote)}`,
      status,
    )
  if (status !== 401 && status !== 403) return null
  const cause = `${at} refused access (${status}), and the answer is not Drupal's: a gate, firewall or CDN is likely in front`
  return gateFault(`${cause}, or the site needs a login. ${headerAdvice(remote)}`, status)
}

/** Whether the gate takes the Authorization header, so that no login can have it. */
export const gateNeedsAuthorization = ({ settings: { gate } }: Remote): boolean =>
  gate?.user !== undefined || gate?.headers?.authorization !== undefined

/** Reads the headers that the remote's gate demands. */
function gateHeaders({ name, settings: { gate = {} } }: Remote): Effect.Effect<Headers, SourceError> {
  const reads = Object.entries(gate.headers ?? {}).map(([header, ref]) =>
    Effect.map(makeSecret(name, "gate header", ref).recent, (value) => [header, Redacted.value(value)] as const),
  )
  const { user, password } = gate
  if (user !== undefined && password !== undefined) {
    const { recent } = makeSecret(name, "gate password", password)
    reads.push(Effect.map(recent, (value) => ["authorization", basicHeader(user, Redacted.value(value))] as const))
  }
  return Effect.map(Effect.all(reads), (pairs) => Object.fromEntries(pairs))
}

/** Adds the gate's secrets to each request for the remote's own origin, logins included, and names a gate's refusal. */
export function makeGatePass(remote: Remote, hosts: Hosts): (send: Send) => Send {
  const readHeaders = gateHeaders(remote)
  return (send) => (request) =>
    Effect.gen(function* () {
      const isOwn = hosts.isOwn(request.url)
      let { credentials } = request
      if (isOwn && remote.settings.gate !== undefined) {
        const [gate, login] = [yield* readHeaders, credentials ? Redacted.value(credentials) : {}]
        const cookies = gate.cookie && login.cookie ? { cookie: `${gate.cookie}; ${login.cookie}` } : undefined
        credentials = Redacted.make({ ...login, ...gate, ...cookies })
      }
      const reply = yield* send({ ...request, credentials })
      const fault = faultOfReply(remote, reply, isOwn)
      return fault === null ? reply : yield* fault
    })
}
