import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import { expect, onTestFinished, test } from "vitest"
import { busLayer, call } from "#runtime/nats/connection"
import { makeInbox } from "#runtime/nats/inbox"
import { ensureStream } from "#runtime/nats/streams"
import { startNats } from "../../../test/support/servers.ts"

const stream = { name: "MESSAGES", subjects: ["messages"] }
const send = (text: string) => call(({ jetstream }) => jetstream.publish("messages", text))

const openQueue = Effect.gen(function* () {
  const [inbox, texts] = [yield* makeInbox, yield* Queue.unbounded<string>()]
  const spec = { stream, name: "reader", filter: "messages", maxUnacknowledged: 10 }
  yield* Effect.forkScoped(inbox.receive(spec, ({ text }) => texts.unsafeOffer(text)))
  return (count: number) => Effect.replicateEffect(Queue.take(texts), count)
})

test("all that a stopping process gives back reaches the next one ahead of newer messages", async () => {
  const nats = await startNats()
  onTestFinished(nats.stop)
  const inProcess = Effect.provide(busLayer({ url: nats.url }))
  const first = Effect.gen(function* () {
    yield* Effect.andThen(ensureStream(stream), Effect.forEach(["a", "b", "c"], send))
    return yield* (yield* openQueue)(3)
  })
  const second = Effect.gen(function* () {
    const take = yield* openQueue
    const early = yield* take(2)
    yield* send("newer")
    return [...early, ...(yield* take(1))]
  })
  for (const process of [first, second])
    expect((await Effect.runPromise(inProcess(Effect.scoped(process)))).sort()).toEqual(["a", "b", "c"])
})
