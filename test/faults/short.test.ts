import * as Effect from "effect/Effect"
import { expect, test, type TestContext } from "vitest"
import { databaseLayer } from "#database/connection"
import { retryOnOutage, query } from "#database/sql"
import { CLUSTER_VARIABLE, createDatabase, startNats } from "../support/servers.ts"
import type { Struck } from "./disturb.ts"
import { startProxy } from "./proxy.ts"
import { playPullRound } from "./pull-round.ts"
import { playPushRound } from "./push-round.ts"
import { type Round, TWO_OF_EACH } from "./round.ts"
import { startServers } from "./world.ts"

// These tests mostly wait for leases and time-outs, so they run side by side.

/** For a round that restarts no server, and so can use the test run's PostgreSQL. */
async function withSharedPostgres() {
  const nats = await startNats()
  return { postgres: { url: process.env[CLUSTER_VARIABLE] }, nats, stop: nats.stop }
}

/** Plays a round, and expects each of its faults to strike. */
async function play(
  { onTestFinished }: TestContext,
  round: Omit<Round, "entities"> & Partial<Round>,
  playRound = playPullRound,
  start = startServers,
): Promise<Array<Struck>> {
  const servers = await start()
  onTestFinished(async () => void (await servers.stop()))
  const struck = await playRound(servers, { entities: 100, ...round })
  const planned = [...round.first, ...(round.second ?? [])].map(([fault]) => fault)
  expect(struck.map(({ fault }) => fault).sort()).toEqual([...planned, ...(round.rollbacks ?? [])].sort())
  return struck
}

test.concurrent("the command is killed in every phase, and each resume goes on from there", async (context) => {
  const struck = await play(context, {
    seed: "command",
    services: [],
    residentLimit: 5,
    first: [
      ["source slow", "listing"],
      ["kill command", "listing", 1],
      ["fill the disk", "importing"],
      ["delay messages", "importing"],
      ["wipe NATS", "importing", 3],
      ["kill command", "importing", 5],
      ["kill command", "breaking"],
      ["kill command", "finalizing"],
      ["kill command", "checking"],
      ["kill command", "linking"],
      ["kill command", "indexing"],
    ],
    second: [
      ["source down", "listing"],
      ["lose messages", "importing"],
      ["lose a commit", "importing", 2],
      ["cut NATS", "importing", 2],
      ["restart PostgreSQL", "importing", 2],
      ["kill command", "pruning", 1],
    ],
  })
  const killedIn = struck.filter(({ fault }) => fault === "kill command").map(({ phase }) => phase)
  expect(killedIn.join(" ")).toBe("listing importing breaking finalizing checking linking indexing pruning")
})

test.concurrent("two of each service finish a pull while they and their servers fail", (context) =>
  play(context, {
    seed: "services",
    services: TWO_OF_EACH,
    residentLimit: 10_000,
    first: [
      ["stop coordinator", "listing", 2],
      ["double messages", "importing"],
      ["crash PostgreSQL", "importing", 2],
      ["source flaky", "importing"],
      ["add worker", "importing"],
      ["freeze in a statement", "importing", 2],
      ["kill indexer", "importing"],
      ["kill coordinator", "importing"],
      ["kill worker", "importing"],
      ["cut PostgreSQL", "importing", 3],
      ["stop worker", "importing", 3],
      ["restart NATS", "breaking"],
      ["kill finalizer", "finalizing", 1],
    ],
  }),
)

test.concurrent("a push outlasts its kills and the destination's faults, and then meets a second push", (context) =>
  play(
    context,
    {
      seed: "push",
      services: [],
      residentLimit: 10_000,
      first: [
        ["lose a reply", "listing"],
        ["PHP dies with a 500", "listing"],
        ["deadlock", "importing"],
        ["PHP dies with a reset", "importing"],
        ["502s", "importing"],
        ["kill command", "importing", 3],
        ["kill command", "finalizing", 1],
      ],
      second: [
        ["second push", "listing"],
        ["lose a reply", "listing"],
        ["kill command", "pruning", 1],
      ],
    },
    playPushRound,
    withSharedPostgres,
  ),
)

test.concurrent("rollbacks outlast a kill and the destination's faults, and bring back what was there", (context) =>
  play(
    context,
    {
      seed: "rollback",
      entities: 30,
      services: [],
      residentLimit: 10_000,
      first: [],
      second: [],
      rollbacks: ["kill command", "PHP dies with a 500", "lose a reply", "deadlock"],
    },
    playPushRound,
    withSharedPostgres,
  ),
)

test.concurrent("a silent connection is replaced, and a long statement is left alone", async ({ onTestFinished }) => {
  const database = await createDatabase()
  onTestFinished(database.drop)
  const proxy = await startProxy(database.url)
  onTestFinished(proxy.close)
  const afterSilence = Effect.andThen(Effect.sync(proxy.silence), retryOnOutage(query("select 7 as n")))
  const long = query("select 8 as n from pg_sleep(12)")
  const answers = await Promise.all([
    Effect.runPromise(Effect.provide(afterSilence, databaseLayer(proxy.url))),
    Effect.runPromise(Effect.provide(long, databaseLayer(database.url))),
  ])
  expect(answers).toEqual([[{ n: 7 }], [{ n: 8 }]])
})
