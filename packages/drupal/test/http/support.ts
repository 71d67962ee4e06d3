import { once } from "node:events"
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { text } from "node:stream/consumers"
import * as Clock from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { onTestFinished } from "vitest"
import type * as z from "zod"
import { RemoteSettings } from "#protocol/remote"
import { makeTransport, type TransportOptions } from "../../src/http/client.ts"
import type { Answer, Attempt, SourceError, Transport } from "#drupal/http/transport"

export interface Seen {
  readonly method: string
  readonly url: string
  readonly headers: IncomingHttpHeaders
  readonly body: string
  readonly port: number | undefined
}

export interface TestServer {
  readonly url: string
  readonly host: string
  readonly seen: Array<Seen>
  readonly close: () => Promise<unknown>
}

/** A server on a free loopback port until the test ends. `count` numbers its requests from 1. */
export async function serve(
  handle: (request: Seen, response: ServerResponse, count: number) => unknown,
): Promise<TestServer> {
  const seen: Array<Seen> = []
  const server = createServer(async (message, response) => {
    const { method = "", url = "", headers, socket } = message
    const request = { method, url, headers, port: socket.remotePort, body: await text(message) }
    handle(request, response, seen.push(request))
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections())
  onTestFinished(async () => void (await close()))
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`
  return { url: `http://${host}`, host, seen, close }
}

/** Far longer than any back-off, so that the clock below can tell the two apart. */
const TIMEOUT_SECONDS = 3600

/** A clock on which back-off takes no time and is noted, and a time-out comes only when the test says so. */
function makeQuickClock() {
  let nowMs = Date.now()
  const waits: Array<number> = []
  const timers = new Set<() => void>()
  const clock: Clock.Clock = {
    [Clock.ClockTypeId]: Clock.ClockTypeId,
    unsafeCurrentTimeMillis: () => nowMs,
    unsafeCurrentTimeNanos: () => BigInt(Math.round(nowMs)) * 1_000_000n,
    currentTimeMillis: Effect.sync(() => nowMs),
    currentTimeNanos: Effect.sync(() => clock.unsafeCurrentTimeNanos()),
    sleep: (duration) =>
      Effect.async((resume) => {
        const durationMs = Duration.toMillis(duration)
        if (durationMs < (TIMEOUT_SECONDS * 1000) / 2) {
          waits.push(durationMs)
          nowMs += durationMs
          return resume(Effect.void)
        }
        const fire = () => resume(Effect.void)
        timers.add(fire)
        return Effect.sync(() => void timers.delete(fire))
      }),
  }
  const timeOut = () => {
    for (const fire of timers) fire()
    timers.clear()
  }
  return { clock, waits, timers, timeOut, advance: (durationMs: number) => void (nowMs += durationMs) }
}

export interface Client extends ReturnType<typeof makeQuickClock> {
  readonly transport: Transport
  readonly attempts: Array<Attempt>
  readonly run: <A, E>(effect: Effect.Effect<A, E>) => Promise<A>
  readonly get: (path: string, accept?: "json" | "html") => Promise<Answer>
  readonly failure: (path: string) => Promise<SourceError>
  readonly download: (address: string) => Effect.Effect<{ status: number; body: string }, SourceError>
}

export async function connect(
  url: string,
  settings: z.input<typeof RemoteSettings> = {},
  options: TransportOptions = {},
): Promise<Client> {
  const time = makeQuickClock()
  const run: Client["run"] = (effect) => Effect.runPromise(Effect.withClock(effect, time.clock))
  const scope = await run(Scope.make())
  onTestFinished(() => run(Scope.close(scope, Exit.void)))
  const remote = { name: "site", url, settings: RemoteSettings.parse({ timeoutSeconds: TIMEOUT_SECONDS, ...settings }) }
  const attempts: Array<Attempt> = []
  const transport = (await run(Scope.extend(makeTransport(remote, options), scope))).observed((a) => attempts.push(a))
  return {
    ...time,
    transport,
    attempts,
    run,
    get: (path, accept = "json") => run(transport.get(url + path, { accept })),
    failure: (path) => run(Effect.flip(transport.get(url + path, { accept: "json" }))),
    download: (address) =>
      transport.download(address, Effect.succeed({}), ({ status, body }) =>
        Effect.map(Stream.mkString(Stream.decodeText(body)), (body) => ({ status, body })),
      ),
  }
}
