import * as Effect from "effect/Effect"
import type { Remote } from "#protocol/remote"
import { gateFaultOf } from "../../http/gate.ts"
import type { SourceError, Transport } from "../../http/transport.ts"
import { loginLost } from "../api.ts"
import { readIndex } from "./api-index.ts"
import { findApi, type FoundApi } from "./find-api.ts"

// Drupal counts every request with a wrong Basic password as a failed login, and blocks the account at five.

/** A transport that fails at the first answer which shows a refused login, until one has shown it accepted. */
export function stoppingAtRefusal(remote: Remote, transport: Transport): Transport {
  const { auth } = remote.settings
  if (auth === undefined) return transport
  let isAccepted = false
  return {
    ...transport,
    get: (url, options) =>
      Effect.tap(transport.get(url, options), (answer) => {
        if (isAccepted || url.endsWith("/entity_share")) return Effect.void
        const index = readIndex(answer)
        isAccepted = index?.loggedIn === true
        if (index && !isAccepted) return Effect.fail(loginLost(remote.url))
        const isDenied =
          auth.kind === "basic" &&
          (answer.status === 401 || answer.status === 403 || /\/user\/login\b/.test(answer.url))
        return isDenied ? Effect.fail(gateFaultOf(remote, answer) ?? loginLost(remote.url)) : Effect.void
      }),
  }
}

/** Finds the API. With a Basic login it first searches as a visitor, so that no wrong guess carries the password. */
export const findApiSparingPassword = Effect.fnUntraced(function* (
  remote: Remote,
  transport: Transport,
): Effect.fn.Return<FoundApi, SourceError> {
  const asVisitor: Transport = {
    ...transport,
    get: (url, options) => transport.get(url, { ...options, anonymous: true }),
  }
  const seen =
    remote.settings.auth?.kind === "basic"
      ? yield* Effect.catchIf(
          findApi(remote, asVisitor),
          ({ reason }) => reason !== "unreachable" && reason !== "timeout",
          () => Effect.succeed(null),
        )
      : null
  const placed = seen && { ...remote, url: seen.url, settings: { ...remote.settings, apiPrefix: seen.apiPrefix } }
  return yield* findApi(placed ?? remote, stoppingAtRefusal(remote, transport))
})
