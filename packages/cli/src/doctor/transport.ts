import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import { makeTransport } from "#drupal/http/client"
import { shown } from "#drupal/http/faults"
import { type Answer, SourceError, type Transport } from "#drupal/http/transport"
import type { Remote } from "#protocol/remote"

const REQUEST_MS = 20_000
const REMOTE_MS = 60_000

export interface Transports {
  readonly withLogin: Transport
  readonly asVisitor: Transport
}

const tooSlow = (url: string): SourceError =>
  new SourceError({
    reason: "timeout",
    message: `${shown(new URL(url))} did not answer in time: the check waits ${REQUEST_MS / 1000} s for a request, and ${REMOTE_MS / 1000} s for a site. Check the site, and any firewall or proxy on the way.`,
  })

/** Transports that ask for each address once, with no retry and a short wait. Several checks can thus share answers. */
export const makeSparingTransports = Effect.fnUntraced(function* (
  remote: Remote,
): Effect.fn.Return<Transports, never, Scope> {
  const transport = yield* makeTransport({ ...remote, settings: { ...remote.settings, retries: 0 } })
  const deadlineMs = (yield* Clock.currentTimeMillis) + REMOTE_MS
  const answers = new Map<string, Effect.Effect<Answer, SourceError>>()

  const get: Transport["get"] = Effect.fnUntraced(function* (url, options) {
    const key = `${options.anonymous === true || remote.settings.auth === undefined} ${url}`
    const duration = Math.min(REQUEST_MS, deadlineMs - (yield* Clock.currentTimeMillis))
    const request =
      duration > 0
        ? Effect.timeoutFail(transport.get(url, { ...options, failInMaintenance: true }), {
            duration,
            onTimeout: () => tooSlow(url),
          })
        : Effect.fail(tooSlow(url))
    const answer = answers.get(key) ?? (yield* Effect.cached(request))
    answers.set(key, answer)
    return yield* answer
  })
  return {
    withLogin: { ...transport, get },
    asVisitor: { ...transport, get: (url, options) => get(url, { ...options, anonymous: true }) },
  }
})
