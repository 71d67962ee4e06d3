import type { Content } from "./content.ts"
import { type Caller, jsonReply, type Reply, type SimulatedRequest } from "./http.ts"
import type { OAuthOptions } from "./options.ts"
import { uuidOf } from "./random.ts"

/** An access token's life, by the machine's clock, since the site's clock jumps. */
const TOKEN_SECONDS = 300

export type Login = Caller["login"]

const COOKIE = "SESS5f1d0c7be2a94e38"

function basicPair(request: SimulatedRequest): { name: string; secret: string } | undefined {
  const [, encoded] = /^Basic (.+)$/i.exec(request.headers.authorization ?? "") ?? []
  const [, name, secret] = /^([^:]*):(.*)$/s.exec(Buffer.from(encoded ?? "", "base64").toString()) ?? []
  return name === undefined || secret === undefined ? undefined : { name, secret }
}

function parseObject(text: string): Readonly<Record<string, unknown>> {
  try {
    return { ...(JSON.parse(text) as object) }
  } catch {
    return {}
  }
}

/** The tokens and cookies that one server has handed out. */
export class Logins {
  private readonly accessTokens = new Map<string, { expiresAtMs: number; usesLeft: number }>()
  /** The client that each was given to. */
  private readonly refreshTokens = new Map<string, string>()
  private readonly cookies = new Map<string, Caller>()
  private issued = 0

  constructor(private readonly content: Content) {}

  /** Access tokens stop working. Refresh tokens stay. */
  expireTokens(): void {
    this.accessTokens.clear()
  }

  /** Ends every cookie, access token and refresh token. */
  logOut(): void {
    this.accessTokens.clear()
    this.refreshTokens.clear()
    this.cookies.clear()
  }

  identify(request: SimulatedRequest): Caller {
    const { bearer, header, oauth } = this.content.settings.logins
    const cookies = request.headers.cookie?.split(/;\s*/) ?? []
    const session = cookies.map((cookie) => this.cookies.get(cookie)).find((caller) => caller !== undefined)
    if (session) return session
    if (header && request.headers[header.name.toLowerCase()] === header.value) return { login: "token" }
    const pair = basicPair(request)
    if (pair) return this.knows(pair.name, pair.secret) ? { login: "basic", user: pair.name } : { login: "anonymous" }
    const [, token] = /^Bearer (.+)$/i.exec(request.headers.authorization ?? "") ?? []
    if (token === undefined) return { login: "anonymous" }
    const grant = this.accessTokens.get(token)
    if (token === bearer || (grant && Date.now() < grant.expiresAtMs && grant.usesLeft-- > 0)) return { login: "token" }
    return { login: oauth ? "rejected" : "anonymous" }
  }

  /** Whether a request carries a login that Drupal allows only on routes which ask for it, be it right or wrong. */
  isForApiOnly(request: SimulatedRequest): boolean {
    const { header } = this.content.settings.logins
    return basicPair(request) !== undefined || (header !== undefined && header.name.toLowerCase() in request.headers)
  }

  answerCookieLogin(request: SimulatedRequest): Reply {
    const { name, pass } = parseObject(request.body)
    if (!this.knows(name, pass)) return jsonReply(400, { message: "The user name or the password is wrong." })
    if (this.identify(request).login === "cookie")
      return jsonReply(403, { message: "Only anonymous users can log in." })
    const cookie = `${COOKIE}=${this.mint("cookie")}`
    const csrfToken = this.mint("csrf")
    this.cookies.set(cookie, { login: "cookie", user: String(name), csrfToken })
    const body = { current_user: { uid: "1", name }, csrf_token: csrfToken, logout_token: this.mint("logout") }
    return jsonReply(200, body, { "set-cookie": `${cookie}; Max-Age=2000000; path=/; HttpOnly; SameSite=Lax` })
  }

  answerTokenRequest(request: SimulatedRequest, oauth: OAuthOptions): Reply {
    const form = new URLSearchParams(request.body)
    const refuse = (status: number, error: string): Reply =>
      jsonReply(status, { error, error_description: `The token request was refused: ${error}.` })
    const basic = basicPair(request)
    const client = basic?.name ?? form.get("client_id") ?? ""
    const secret = basic?.secret ?? form.get("client_secret")
    const grant = form.get("grant_type") ?? ""
    if (!["client_credentials", "password", "refresh_token"].includes(grant))
      return refuse(400, "unsupported_grant_type")
    const expected = oauth.clients[client]
    if (expected === null ? grant === "client_credentials" : expected !== secret) return refuse(401, "invalid_client")
    if (grant === "password" && !this.knows(form.get("username"), form.get("password")))
      return refuse(400, "invalid_grant")
    if (grant === "refresh_token") {
      const token = form.get("refresh_token") ?? ""
      if (this.refreshTokens.get(token) !== client) return refuse(400, "invalid_grant")
      // A refresh token works once, so two refreshes that race do not both win.
      this.refreshTokens.delete(token)
    }
    const { expiresAfterUses = Infinity } = oauth
    const access = this.mint("access")
    this.accessTokens.set(access, { expiresAtMs: Date.now() + TOKEN_SECONDS * 1000, usesLeft: expiresAfterUses })
    const refresh = grant === "client_credentials" ? undefined : this.mint("refresh")
    if (refresh) this.refreshTokens.set(refresh, client)
    return jsonReply(200, {
      token_type: "Bearer",
      expires_in: TOKEN_SECONDS,
      access_token: access,
      refresh_token: refresh,
    })
  }

  private knows(name: unknown, password: unknown): boolean {
    const { users } = this.content.settings.logins
    return typeof name === "string" && typeof password === "string" && users?.[name] === password
  }

  private mint(purpose: string): string {
    return `${purpose}-${uuidOf(purpose, ++this.issued)}`
  }
}
