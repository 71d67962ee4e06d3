import * as Effect from "effect/Effect"
import * as Logger from "effect/Logger"
import { expect, onTestFinished, test } from "vitest"
import { type Bus, type BusError, busLayer, busRefuses, call } from "#runtime/nats/connection"
import { ensureConsumer } from "#runtime/nats/consumers"
import { probeBus } from "#runtime/nats/probe"
import { insist } from "#runtime/nats/refusals"
import { ensureStreams, PULLS } from "#runtime/nats/streams"
import { until } from "../../../test/faults/until.ts"
import { startNatsCluster } from "../../../test/support/nats-cluster.ts"

test("on a cluster, a released stream and its consumer are raised to three replicas", async () => {
  const { url, stop } = await startNatsCluster()
  onTestFinished(stop)
  const inProcess = <A>(work: Effect.Effect<A, BusError, Bus>, replicas?: number) =>
    work.pipe(
      insist("do a step"),
      Effect.raceFirst(busRefuses),
      Effect.provide([busLayer({ url, replicas }), Logger.remove(Logger.defaultLogger)]),
      Effect.runPromise,
    )
  const replicas = async () => (await Effect.runPromise(probeBus({ url }))).streams.map((stream) => stream.replicas)

  await inProcess(ensureStreams("store"), 1)
  await inProcess(ensureConsumer({ stream: PULLS, name: "coordinator", filter: "ferry.pull", maxUnacknowledged: 32 }))
  await inProcess(call(({ jetstream }) => jetstream.publish("ferry.pull", "{}", { msgID: "one" })))
  expect(await Effect.runPromise(probeBus({ url }))).toMatchObject({
    servers: 3,
    warnings: [expect.stringMatching(/^Losing one server can stop .*FERRY_PULLS/)],
  })

  await until("all streams are raised", async () => {
    await inProcess(ensureStreams("store"))
    return (await replicas()).join() === "3,3,3,3"
  })
  await until("the consumer follows, with its message", async () => {
    const info = await inProcess(call(({ manager }) => manager.consumers.info(PULLS.name, "coordinator")))
    return info.cluster?.replicas?.length === 2 && info.num_pending === 1
  })
  await inProcess(ensureStreams("store-command"))
  expect(await replicas()).toEqual([3, 3, 3, 3, 3])
  await expect(inProcess(ensureStreams("store"), 5)).rejects.toThrow(
    /^NATS refuses 5 replicas of FERRY_EVENTS: .*FERRY_NATS_REPLICAS/,
  )
})
