// An error counts as permanent after ten seconds, so these tests wait side by side.
import * as Effect from "effect/Effect"
import * as Logger from "effect/Logger"
import { test, type TestContext } from "vitest"
import { drive } from "#cli/drive"
import { serve } from "#cli/services"
import { Settings } from "#config/settings"
import { PullRequest } from "#protocol/pull"
import { createPull } from "#pull/create"
import { ring } from "#simulator/index"
import { openWorld } from "./harness.ts"

/** A world whose tables, given by name, take only the rows for which a condition holds. */
async function worldRefusing({ onTestFinished }: TestContext, checks: Record<string, string>) {
  const world = await openWorld(ring(2))
  onTestFinished(world.close)
  for (const [table, check] of Object.entries(checks))
    await world.sql(`alter table ferry_data.${table} add constraint never check (${check})`)
  const said: Array<string> = []
  const logger = Logger.make(({ message }) => said.push(String(message)))
  return { world, said, logging: Logger.replace(Logger.defaultLogger, logger) }
}

test.concurrent("a permanent error in the indexer ends a pull's command too", async (context) => {
  const { world, said, logging } = await worldRefusing(context, { announcements: "false" })
  const pull = Effect.flatMap(Settings, ({ processId }) =>
    createPull(PullRequest.parse({ remote: "site", id: "held" }), { holder: processId }),
  )
  const { message } = await world.run(Effect.provide(Effect.flip(Effect.flatMap(pull, drive)), logging))
  context.expect(message).toMatch(/^Cannot index the changes: .*constraint "never".*ferry resume held$/)
  context.expect(said.filter((line) => line.includes("index the changes"))).toHaveLength(1)
})

test.concurrent("a permanent error fails one run or rejects one request, and the services go on", async (context) => {
  const { expect } = context
  const { world, logging } = await worldRefusing(context, {
    actors: "pull_id > 1 or state in ('listed', 'queued', 'skipped')",
    pulls: "name <> 'unrecorded'",
  })
  const request = (id: string) => world.publish("ferry.pull", JSON.stringify({ remote: "site", id }))
  const services = serve(
    ["coordinator", "worker", "finalizer", "indexer"],
    Effect.sync(() => ["unsaved", "unrecorded"].forEach(request)),
  )
  const story = Effect.promise(async () => {
    const refused = [...(await world.eventsOn(/ended\.unsaved/)), ...(await world.eventsOn(/rejected/))]
    request("sound")
    return [...refused, ...(await world.eventsOn(/ended\.sound/))]
  })
  expect(await world.run(Effect.provide(Effect.raceFirst(story, services), logging))).toMatchObject([
    { state: "failed", error: expect.stringMatching(/^Cannot work on an entity: .*constraint "never"/) },
    { pull: "unrecorded", error: expect.stringMatching(/^Cannot record a requested pull: .*constraint "never"/) },
    { state: "done", created: 2 },
  ])
})
