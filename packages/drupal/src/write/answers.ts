/** What an answer from one of the module's routes means. */
import * as Effect from "effect/Effect"
import * as z from "zod"
import { readJson } from "#protocol/messages"
import { MODULE_PROTOCOL, ModuleRefusal } from "#protocol/module-api"
import type { Remote } from "#protocol/remote"
import { shown } from "../http/faults.ts"
import { gateFaultOf } from "../http/gate.ts"
import type { Answer, SourceError } from "../http/transport.ts"
import { quoted } from "../urls.ts"
import { type DestinationError, Rejected, siteError } from "./errors.ts"

const MAX_QUOTE_CHARS = 300
const REINSTALL = "run `ferry module DIR` with the site's modules folder"

function protocolError(remote: Remote, protocol: number): DestinationError {
  const next =
    protocol > MODULE_PROTOCOL ? "Upgrade Ferry" : `Upgrade the module: ${REINSTALL}, then \`drush updatedb\``
  return siteError(
    `The entity_ferry module on ${remote.url} speaks protocol ${protocol}, and this Ferry ${MODULE_PROTOCOL}. ${next}.`,
  )
}

function loginAdvice({ name, url, settings }: Remote): string {
  if (settings.auth === undefined)
    return `${url} needs a login. Give one with: ferry remote set ${name} --auth basic --user NAME --password-env VARIABLE`
  const basic = settings.auth.kind === "basic" ? ", and that the site's HTTP Basic Authentication module is on" : ""
  return `${url} did not accept the login. Check the remote's credentials${basic}.`
}

function refused(
  remote: Remote,
  { code, message }: z.infer<typeof ModuleRefusal>["error"],
): DestinationError | Rejected {
  const said = quoted(message, MAX_QUOTE_CHARS)
  switch (code) {
    case "too_large":
    case "invalid":
      return new Rejected({ why: code, message: said })
    case "login":
      return siteError(loginAdvice(remote))
    case "permission":
      return siteError(
        `The account lacks Entity Ferry's permission on ${remote.url}. ` +
          `Grant it to one of the account's roles at ${remote.url}/admin/people/permissions/module/entity_ferry`,
      )
    case "csrf":
      return siteError(
        `${remote.url} refused the CSRF token. Check that no proxy drops X-CSRF-Token or caches /session/token.`,
      )
    case "maintenance":
      return siteError(`${remote.url} is in maintenance mode. Try again once the site is back online.`)
    case "protocol":
      return siteError(`${remote.url} refused this version of Ferry: ${said}`)
  }
}

/** Explains an answer that did not come from the module. */
function foreign(remote: Remote, answer: Answer): Rejected {
  const { status, url, headers, body } = answer
  const at = shown(new URL(url))
  const died = (message: string): Rejected => new Rejected({ why: "died", message })
  if (status === 413) {
    const message = `${at} answered 413. Raise the limit on request bodies of its web server or proxy.`
    return new Rejected({ why: "too_large", message })
  }
  if (status === 404) {
    return died(`${remote.url} has no entity_ferry module. To add it, ${REINSTALL}, then \`drush en entity_ferry\`.`)
  }
  const gate = gateFaultOf(remote, answer)
  if (gate !== null) return died(gate.message)
  if (status === 401 || /\/user\/login\b/.test(headers.location ?? url)) return died(loginAdvice(remote))
  if (status === 403) return died(`${at} answered 403. Check the remote's login, and any firewall before the site.`)
  if (headers.location !== undefined) {
    const target = URL.parse(headers.location, url)
    return died(`${at} redirects to ${target ? shown(target) : "no URL"}. Exempt /entity-ferry/ from that redirect.`)
  }
  const fatal = /Fatal error\b.*/.exec(body.slice(0, 10_000))?.[0].replace(/<[^>]*>/g, "")
  const what = fatal === undefined ? "which is not the module's answer" : `with "${quoted(fatal, MAX_QUOTE_CHARS)}"`
  return died(`${at} answered ${status}, ${what}. Check the remote's address and the site's log.`)
}

/** A fault of the transport. Only one that a request's content can cause is left open. */
export function ofFault({ reason, status, message }: SourceError): DestinationError | Rejected {
  if (reason === "login" || reason === "gate" || reason === "maintenance" || reason === "foreign_host")
    return siteError(message)
  if (status === 429 || status === 503) return new Rejected({ why: "overloaded", message })
  return new Rejected({ why: status === undefined ? "broke_off" : "died", message, status })
}

const Versioned = z.object({ protocol: z.int() })

export function readAnswer<A>(
  remote: Remote,
  schema: z.ZodType<A>,
  answer: Answer,
): Effect.Effect<A, DestinationError | Rejected> {
  const json = readJson(z.looseObject({}), answer.body)
  const refusal = ModuleRefusal.safeParse(json).data
  if (refusal !== undefined) return Effect.fail(refused(remote, refusal.error))
  if (answer.status !== 200 || json === undefined) return Effect.fail(foreign(remote, answer))
  // Before the schema, which another version need not fit.
  const protocol = Versioned.safeParse(json).data?.protocol ?? MODULE_PROTOCOL
  if (protocol !== MODULE_PROTOCOL) return Effect.fail(protocolError(remote, protocol))
  const parsed = schema.safeParse(json)
  if (parsed.success) return Effect.succeed(parsed.data)
  const where = quoted(parsed.error.issues[0]?.path.join(".") ?? "")
  const message = `The answer of ${shown(new URL(answer.url))} is wrong at ${where}. To replace the module, ${REINSTALL}.`
  return Effect.fail(new Rejected({ why: "died", message }))
}
