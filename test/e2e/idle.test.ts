import { expect, test } from "vitest"
import { servicesAreUp } from "#cli/drive"
import { storeId } from "#ledger/leases"
import { sharedLane } from "#protocol/subjects"
import { call } from "#runtime/nats/connection"
import { laneStream } from "#runtime/nats/streams"
import { ring } from "#simulator/index"
import { until } from "../faults/until.ts"
import { ferry } from "./command.ts"
import { startServices, worldOf } from "./harness.ts"

test("idle services ask for no messages, stay alive, and start again for a message or a run in the ledger", async () => {
  const world = await worldOf(ring(3))
  await startServices(world)
  const { name } = laneStream(sharedLane(await world.run(storeId)))
  const idle = () =>
    until("no consumer is asked for messages", async () => {
      const consumers = await world.run(call(({ manager }) => manager.consumers.list(name).next()))
      return consumers.length === 17 && consumers.every((consumer) => consumer.num_waiting === 0)
    })

  await idle()
  expect(await world.run(servicesAreUp)).toBe(true)
  world.publish("ferry.pull", JSON.stringify({ remote: "site" }))
  expect(await world.eventsOn(/pull\.ended/)).toMatchObject([{ state: "done", created: 3 }])
  expect((await world.eventsOn(/entities\.changed/)).flatMap(({ changes }) => changes)).not.toEqual([])

  await idle()
  // A detached pull only writes to the ledger.
  await ferry(world.env, "pull", "site", "--detach")
  expect((await world.eventsOn(/pull\.ended/, 2))[1]).toMatchObject({ state: "done", unchanged: 3 })
})
