import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import type { Scope } from "effect/Scope"
import { makeSecret } from "#drupal/http/secret"
import type { SourceError, Transport } from "#drupal/http/transport"
import { discover } from "#drupal/read/discover"
import { findApi } from "#drupal/read/discovery/find-api"
import type { UsageError } from "#protocol/errors"
import type { Remote } from "#protocol/remote"
import type { Site } from "#protocol/site"
import { counted } from "#protocol/words"
import { failed, note, ok, unchecked, type Verdict } from "./check.ts"
import { askModule, type ModuleAnswer, verdictOnModule } from "./module.ts"
import { makeSparingTransports } from "./transport.ts"

export interface UsedRemote extends Remote {
  readonly isPulledFrom: boolean
  readonly isPushedTo: boolean
}

export interface RemoteVerdicts {
  readonly address: Verdict
  readonly login: Verdict
  readonly languages: ReadonlyArray<Verdict>
  readonly module: Verdict
}

type Discovery = Either.Either<Site, SourceError | UsageError>

/** Why a secret of the login cannot be read. That needs no site. */
function secretFault({ name, settings: { auth } }: Remote): Effect.Effect<string | undefined> {
  if (auth === undefined) return Effect.succeed(undefined)
  const secrets = [
    ...("password" in auth ? [makeSecret(name, "password", auth.password)] : []),
    ...("token" in auth ? [makeSecret(name, "token", auth.token)] : []),
    ...("clientSecret" in auth && auth.clientSecret ? [makeSecret(name, "client secret", auth.clientSecret)] : []),
  ]
  return Effect.match(
    Effect.forEach(secrets, ({ fresh }) => fresh),
    { onFailure: ({ message }) => message, onSuccess: () => undefined },
  )
}

/** Whether a visitor's request shows that no other would get through. A `login` fault with no status is the gate's. */
const isOutOfReach = ({ reason, status }: SourceError): boolean =>
  ["unreachable", "timeout", "maintenance", "foreign_host"].includes(reason) ||
  (reason === "login" && status === undefined) ||
  status === 429 ||
  status === 503

const refusalIn = (found: Either.Either<unknown, SourceError | UsageError>): string | undefined =>
  Either.isLeft(found) && "reason" in found.left && found.left.reason === "login" ? found.left.message : undefined

const withoutLogin = (remote: Remote): Remote => ({ ...remote, settings: { ...remote.settings, auth: undefined } })

function verdictOnAddress(remote: UsedRemote, found: Discovery, module: ModuleAnswer): Verdict {
  if (Either.isRight(found)) {
    const { url, apiPrefix, types } = found.right
    return ok(`JSON:API at ${url}${apiPrefix} has ${counted(Object.keys(types).length, "type")}.`)
  }
  if (refusalIn(found) !== undefined) return ok(`${remote.url} answers, and wants a login for JSON:API.`)
  const isDestination = ["ready", "forbidden"].includes(module.state) || (remote.isPushedTo && module.state === "login")
  return isDestination && !remote.isPulledFrom
    ? note(`It cannot be pulled from, which a destination need not. ${found.left.message}`)
    : failed(found.left.message)
}

function verdictOnLogin({ settings: { auth } }: Remote, found: Discovery, module: ModuleAnswer): Verdict {
  if (auth === undefined) return ok("None is set, so Ferry reads what a visitor may.")
  const isAccepted = Either.isRight(found) || module.state === "ready" || module.state === "forbidden"
  if (isAccepted) return ok(`The site accepts the ${auth.kind} login.`)
  return module.state === "login" ? failed(module.message) : unchecked("neither JSON:API nor the module answers")
}

/** One verdict for each language that fails, or else one for all. */
const checkLanguages = Effect.fnUntraced(function* (remote: Remote, transport: Transport) {
  const all = remote.settings.languages
  // `de=deutsch` explains a plain `de`.
  const languages = all.filter((one) => !all.some((other) => other.startsWith(`${one}=`)))
  if (languages.length === 0)
    return [ok(`Only the default one is pulled. Add another with: ferry remote set ${remote.name} --lang CODE`)]
  const [faults] = yield* Effect.partition(languages, (language) =>
    Effect.mapError(discover(remote, transport, [language]), ({ message }) => failed(`${language}: ${message}`)),
  )
  return faults.length > 0 ? faults : [ok(`The site serves ${languages.join(", ")}.`)]
})

/**
 * Drupal counts each request with a wrong password, even for a missing page, and blocks the account at five. So the
 * site is searched as a visitor, and the login goes to one address that exists before it goes to any other.
 * `knownRefusal` is why the login must not be tried at all.
 */
export const checkRemote = Effect.fnUntraced(function* (
  remote: UsedRemote,
  knownRefusal: string | undefined,
): Effect.fn.Return<RemoteVerdicts, never, Scope> {
  const { withLogin, asVisitor } = yield* makeSparingTransports(remote)
  let refusal = (yield* secretFault(remote)) ?? knownRefusal
  const api = yield* Effect.either(findApi(remote, asVisitor))
  if (Either.isLeft(api) && isOutOfReach(api.left)) {
    const rest = unchecked("the address failed")
    return {
      address: failed(api.left.message),
      login: refusal ? failed(refusal) : rest,
      languages: [rest],
      module: rest,
    }
  }

  const reader = (): readonly [Remote, Transport] => (refusal ? [withoutLogin(remote), asVisitor] : [remote, withLogin])
  const describe: Effect.Effect<Discovery> = Effect.suspend(() =>
    Either.isLeft(api) && api.left.reason !== "login" && api.left.reason !== "gate"
      ? Effect.succeed(Either.left(api.left))
      : Effect.either(discover(...reader(), [])),
  )
  let found = yield* describe
  refusal ??= refusalIn(found)
  // What a visitor can see is still checked.
  if (refusal) found = yield* describe

  const module = yield* askModule(remote, reader()[1])
  const login = refusal ? failed(refusal) : verdictOnLogin(remote, found, module)
  const address = verdictOnAddress(remote, found, module)
  const languages = Either.isRight(found)
    ? yield* checkLanguages(...reader())
    : module.state === "ready" && address.status === "note"
      ? [ok(`The site has ${Object.keys(module.site.languages).join(", ")}.`)]
      : [unchecked("JSON:API cannot be read")]
  return { address, login, languages, module: verdictOnModule(module, remote.isPushedTo, login.status === "failed") }
})
