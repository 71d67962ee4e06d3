import type { Content } from "./content.ts"
import { errorReply } from "./documents.ts"
import { answerFile } from "./downloads.ts"
import { answerEntityShare } from "./entity-share.ts"
import { PRIVATE_FOLDER } from "./file-paths.ts"
import { accessDenied, ApiError, notFound, type Reply, type SimulatedRequest } from "./http.ts"
import { answerJsonApi } from "./jsonapi.ts"
import type { Logins } from "./logins.ts"
import { defaultLangcode, parseLanguage, type Settings } from "./options.ts"
import { answerPage } from "./pages.ts"
import { scopeOf } from "./scope.ts"

export interface Route {
  readonly to: "jsonapi" | "entity-share" | "module" | "public" | "private" | "page" | "nowhere"
  readonly langcode: string
  /** What is left of the path. */
  readonly rest: string
}

const plainReply = (status: number, body: string): Reply => ({
  status,
  headers: { "content-type": "text/plain; charset=UTF-8", "x-generator": "Drupal 10 (https://www.drupal.org)" },
  body,
})

const MAINTENANCE = plainReply(503, "Closed for a moment.")

function below(path: string, folder: string): string | undefined {
  return path === folder || path.startsWith(`${folder}/`) ? path.slice(folder.length) : undefined
}

export function findRoute(settings: Settings, fullPath: string, origin: string): Route {
  const local = below(fullPath, settings.basePath)
  if (local === undefined) return { to: "nowhere", langcode: defaultLangcode(settings), rest: "" }
  const language = settings.languages
    .map(parseLanguage)
    .find(
      ({ langcode, prefix }) =>
        !Object.hasOwn(settings.languageOrigins, langcode) && below(local, `/${prefix}`) !== undefined,
    )
  const ofDomain = Object.entries(settings.languageOrigins).find(([, own]) => own === origin)?.[0]
  const langcode = ofDomain ?? language?.langcode ?? defaultLangcode(settings)
  const path = local.slice(language ? language.prefix.length + 1 : 0).replace(/\/$/, "")
  const publicFile = below(local, settings.publicFolder)
  if (publicFile) return { to: "public", langcode, rest: publicFile.slice(1) }
  const privateFile = below(path, PRIVATE_FOLDER)
  if (privateFile) return { to: "private", langcode, rest: privateFile.slice(1) }
  const api = below(path, settings.apiPrefix)
  if (api !== undefined) return { to: "jsonapi", langcode, rest: api }
  const route = below(path, "/entity-ferry")
  if (route) return { to: "module", langcode, rest: route.slice(1) }
  return { to: path === "/entity_share" ? "entity-share" : "page", langcode, rest: path }
}

export function kindOf({ to }: Route): SimulatedRequest["kind"] {
  if (to === "jsonapi" || to === "entity-share" || to === "module") return "api"
  return to === "public" || to === "private" ? "files" : "other"
}

export function answer(content: Content, logins: Logins, request: SimulatedRequest, route: Route): Reply {
  const { settings } = content
  const { to, rest } = route
  if (to === "nowhere") return notFound()
  if (to === "public") return answerFile(content, request, to, rest, "anonymous")
  if (settings.maintenance && to !== "module") return MAINTENANCE
  if (to === "page" && request.method === "POST") {
    const { oauth } = settings.logins
    if (oauth && rest === (oauth.tokenPath ?? "/oauth/token")) return logins.answerTokenRequest(request, oauth)
    if (rest === "/user/login" && request.query.get("_format") === "json") return logins.answerCookieLogin(request)
  }
  const caller = logins.identify(request)
  const { login } = caller
  const scope = scopeOf(content, `http://${request.headers.host}`, route.langcode, login !== "anonymous")
  if (login === "rejected") {
    const error = new ApiError(401, "The access token is unknown or has expired.")
    return errorReply(scope, error, scope.origin + request.url, 'Bearer error="invalid_token"')
  }
  if (to === "module") return content.module?.(request, rest, caller) ?? notFound()
  if (to === "page" && rest === "/session/token") return plainReply(200, caller.csrfToken ?? "csrf-of-no-session")
  if (to === "page" && rest === "/user/login_status") return plainReply(200, login === "anonymous" ? "0" : "1")
  if ((to === "private" || to === "page") && settings.apiOnlyLogins && logins.isForApiOnly(request))
    return accessDenied()
  if (to === "private") return answerFile(content, request, to, rest, login)
  if (to === "jsonapi") return settings.jsonApi ? answerJsonApi(scope, request, rest) : notFound()
  if (to === "entity-share") return settings.jsonApi && settings.entityShare ? answerEntityShare(scope) : notFound()
  return answerPage(scope, rest)
}
