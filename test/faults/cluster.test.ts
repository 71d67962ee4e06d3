import { expect, test } from "vitest"
import { CLUSTER_VARIABLE } from "../support/servers.ts"
import { playClusterRound } from "./cluster-round.ts"

test("a pull outlasts the NATS node that it is connected to, and the next starts while that is down", async () => {
  const struck = await playClusterRound(
    { postgres: { url: process.env[CLUSTER_VARIABLE] } },
    {
      kind: "pull",
      seed: "cluster",
      entities: 30,
      services: [],
      residentLimit: 10_000,
      first: [["lose the busiest node", "importing", 2]],
      second: [],
    },
  )
  expect(struck).toEqual([{ kind: "pull", fault: "lose the busiest node", phase: "importing" }])
})
