import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Logger from "effect/Logger"
import * as Schedule from "effect/Schedule"
import { AckPolicy, nanos } from "nats"
import { afterAll, beforeAll, expect, test } from "vitest"
import { drive } from "#cli/drive"
import { serve } from "#cli/services"
import { Settings } from "#config/settings"
import { requireRun, summaryOf } from "#ledger/runs"
import { PullRequest } from "#protocol/pull"
import { createPull } from "#pull/create"
import { busIsUp, busLayer, busRefuses, call } from "#runtime/nats/connection"
import { ensureConsumer } from "#runtime/nats/consumers"
import { insist } from "#runtime/nats/refusals"
import { ensureStream } from "#runtime/nats/streams"
import type { Servers } from "#runtime/run-kind"
import { ring } from "#simulator/index"
import { type ConfiguredNats, startConfiguredNats } from "../support/configured-nats.ts"
import { listen } from "./events.ts"
import { openWorld, type World } from "./harness.ts"

const ENTITIES = 60

const account = (name: string, limits = "", permissions = "") =>
  `${name} { jetstream { ${limits} }, users: [{ user: ${name}, password: x, permissions { ${permissions} } }] }`

const CONFIG = `max_payload: 4096
  authorization { timeout: 60 }
  jetstream { store_dir: ".", limits { max_ack_pending: 1000, max_request_batch: 5, duplicate_window: "10s" } }
  accounts {
    ${account("plain")}
    ${account("hosted", "max_ack_pending: 2, max_mem: 0, max_bytes_required: true, disk_max_stream_bytes: 1000000")}
    ${account("consumers", "max_consumers: 1")}
    ${account("streams", "max_streams: 1")}
    ${account("diskless", "max_file: 0")}
    ${account("full", "max_mem: 10")}
    ${account("mute", "", 'publish { deny: "ferry.actor.>" }')}
    ${account("unfed", "", 'publish { deny: "$JS.API.CONSUMER.MSG.NEXT.>" }')}
    ${account("deaf", "", 'subscribe { deny: "_INBOX.>" }')}
    bare { users: [{ user: bare, password: x }] }
  }`

let nats: ConfiguredNats
let world: World
beforeAll(
  async () => void ([nats, world] = await Promise.all([startConfiguredNats(CONFIG), openWorld(ring(ENTITIES))])),
)
afterAll(() => Promise.all([nats.stop(), world.close()]))

const warnings: Array<string> = []
const logger = Logger.make(({ message }) => warnings.push(String(message)))

const as = <A, E>(user: string, work: Effect.Effect<A, E, Servers | Settings>, replicas?: number) =>
  world.run(
    Effect.provide(work, [
      busLayer({ url: `${user}:x@${nats.address}`, replicas }),
      Logger.replace(Logger.defaultLogger, logger),
    ]),
  )

const pull = (id: string) =>
  Effect.flatMap(Settings, ({ processId }) =>
    createPull(PullRequest.parse({ remote: "site", id, force: true }), { holder: processId }),
  ).pipe(Effect.flatMap(drive), Effect.map(summaryOf))

test("a pull fits a hosted account: two messages at a time, no memory, sized streams and small events", async () => {
  const story = Effect.gen(function* () {
    const { events } = yield* listen
    expect(yield* pull("hosted")).toMatchObject({ state: "done", created: ENTITIES })
    const changed = (yield* Effect.promise(events)).filter(({ subject }) => subject.endsWith(".changed"))
    const ids = changed.flatMap(({ body }) => (body.changes as Array<{ id: number }>).map(({ id }) => id))
    expect(new Set(ids).size).toBe(ENTITIES)
  })
  await as("hosted", Effect.scoped(story))
  expect(warnings.filter((line) => line.includes("max_ack_pending to 2"))).toHaveLength(1)
})

test.each([
  ["consumers", /^NATS refuses to set up the consumer .*maximum consumers.*Raise the account's max_consumers/],
  ["streams", /^NATS refuses to set up the stream .*maximum number of streams.*Raise the account's max_streams/],
  ["diskless", /^NATS refuses to set up the stream FERRY_EVENTS: insufficient storage.*raise its limit/],
  ["full", /^NATS refuses to store a message .*limits exceeded.*raise its limit/],
  ["mute", /^NATS does not let this user publish to ferry\.actor\..* Allow it/],
  ["unfed", /^NATS does not let this user publish to \$JS\.API\.CONSUMER\.MSG\.NEXT/],
])("a pull as the user %s ends with the cause, and stays to be resumed", async (user, line) => {
  const { message } = await as(user, Effect.flip(pull(user)))
  expect(message).toMatch(line)
  expect(message).toMatch(new RegExp(`ferry resume ${user}$`))
  expect(await world.run(requireRun(user))).toMatchObject({ state: "running", stopping: null })
})

test("a refused pull is finished within the server's own limits", async () => {
  expect(summaryOf(await as("plain", Effect.flatMap(requireRun("mute"), drive)))).toMatchObject({
    state: "done",
    entities: ENTITIES,
  })
})

test("a service that NATS refuses ends, as does a process that cannot use JetStream", async () => {
  const worker = serve(["worker"], Effect.void)
  await expect(as("consumers", worker)).rejects.toThrow(/services need 17/)
  await expect(as("plain", worker, 3)).rejects.toThrow(/FERRY_NATS_REPLICAS is 3, but NATS is not a cluster/)
  await expect(as("deaf", worker)).rejects.toThrow(/does not let this user subscribe to _INBOX/)
  await expect(as("bare", worker)).rejects.toThrow(/account .* has no JetStream/)
})

test("a durable with other settings is updated, and one that cannot serve is named", async () => {
  const stream = { name: "OLD", subjects: ["old.*"] }
  const meet = (name: string, settings: object) =>
    ensureStream(stream).pipe(
      Effect.andThen(call(({ manager }) => manager.consumers.add("OLD", { durable_name: name, ...settings }))),
      Effect.andThen(ensureConsumer({ stream, name, filter: "old.a", maxUnacknowledged: 2560 })),
      Effect.andThen(call(({ manager }) => manager.consumers.info("OLD", name))),
      Effect.raceFirst(busRefuses),
    )
  const other = { filter_subject: "old.a", ack_policy: AckPolicy.Explicit, max_ack_pending: 7, max_waiting: 9 }
  expect((await as("plain", meet("other", other))).config).toMatchObject({
    ack_wait: nanos(8000),
    max_ack_pending: 1000,
    max_waiting: 9,
  })
  await expect(as("plain", meet("unfit", { ...other, ack_policy: AckPolicy.All }))).rejects.toThrow(
    /consumer unfit of OLD cannot be used because of its ack_policy\. Delete it/,
  )
})

test("a process is not ready while JetStream keeps failing on a standing connection", async () => {
  const publish = call(({ jetstream }) => jetstream.publish("late.a", ""))
  const story = Effect.gen(function* () {
    const storing = yield* Effect.fork(insist("store a message")(publish))
    yield* Effect.repeat(busIsUp, { while: (isUp) => isUp, schedule: Schedule.spaced(100) })
    yield* ensureStream({ name: "LATE", subjects: ["late.*"] })
    yield* Fiber.join(storing)
    return yield* busIsUp
  })
  expect(await as("plain", story)).toBe(true)
  expect(warnings.filter((line) => line.startsWith("NATS cannot store a message yet"))).toHaveLength(1)
})
