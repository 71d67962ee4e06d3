import { expect, test } from "vitest"
import { startDuePulls } from "#pull/schedules"
import { faults, ring, SimulatedSite } from "#simulator/index"
import { ferry } from "./command.ts"
import { startServices, worldOf } from "./harness.ts"

test("a publish starts one pull per ID, with events, and bad messages before it are rejected by field", async () => {
  const site = ring(3)
  const world = await worldOf(site)
  await startServices(world)
  const bad: ReadonlyArray<readonly [message: unknown, field: string | null]> = [
    [[], null],
    [{}, "remote"],
    [{ remote: "elsewhere" }, "remote"],
    [{ remote: "https://ada:hunter2@drupal.invalid" }, "remote"],
    [{ remote: "site", uuids: [site.node(0).uuid, "5"] }, "uuids.1"],
    [{ remote: "site", uuids: [] }, "uuids"],
    [{ remote: "site", depth: "2" }, "depth"],
    [{ remote: "site", forcePrune: true }, "forcePrune"],
    [{ remote: "site", password: "hunter2" }, "password"],
  ]
  world.publish("ferry.pull", '{"remote": hunter2')
  for (const [message] of bad) world.publish("ferry.pull", JSON.stringify(message))
  const gate = faults.gate({ when: /node\/page/ })
  world.drupal.intercept(gate)
  const request = JSON.stringify({ remote: "site", id: "once", channels: ["pages"] })
  for (const text of [request, request]) world.publish("ferry.pull", text)

  const rejections = await world.eventsOn(/rejected/, bad.length + 1)
  expect(rejections.map(({ field }) => field)).toEqual([null, ...bad.map(([, field]) => field)])
  expect(await world.eventsOn(/progress\.once/)).toContainEqual(expect.objectContaining({ state: "running" }))
  gate.open()
  expect(await world.eventsOn(/ended\.once/)).toMatchObject([{ state: "done", created: 3, drafts: 1 }])
  expect(await world.eventsOn(/started\.once/)).toHaveLength(1)
  expect(await world.column("select label from ferry.entities order by 1")).toEqual(["Page 0", "Page 1", "Page 2"])

  world.publish("ferry.pull", request)
  world.publish("ferry.pull", JSON.stringify({ remote: "site", id: "wrong", channels: ["news"] }))
  expect(await world.eventsOn(/ended\.wrong/)).toMatchObject([
    { state: "failed", error: expect.stringContaining("news") },
  ])
  expect(await world.column("select pull from ferry.pulls order by 1")).toEqual(["once", "wrong"])
  expect(JSON.stringify(await world.events())).not.toContain("hunter2")
})

test("running services pull a scheduled remote again and again, and never twice at once", async () => {
  const world = await worldOf(ring(2))
  const gate = faults.gate()
  world.drupal.intercept(gate)
  await ferry(world.env, "schedule", "set", "site", "--every", "1h", "--channel", "pages")
  expect((await ferry(world.env, "schedule", "list")).stdout).toMatch(/site +1h/)
  await startServices(world)
  await gate.reached
  await world.sql("update ferry_data.schedules set next_at = now()")
  await Promise.all([world.run(startDuePulls), world.run(startDuePulls)])
  expect(await world.column("select state from ferry.pulls")).toEqual(["running"])

  gate.open()
  expect(await world.eventsOn(/pull\.ended/, 2)).toMatchObject([{ created: 2 }, { unchanged: 2 }])
  await world.run(startDuePulls)
  expect(await world.column("select options->'channels' from ferry.pulls")).toEqual([["pages"], ["pages"]])
  await ferry(world.env, "schedule", "remove", "site")
  expect(await world.sql("select from ferry_data.schedules")).toEqual([])
})

test("each committed change is announced with the cache tags of the entities affected, and no others", async () => {
  const site = new SimulatedSite()
  const [renamed, hidden] = [site.add("taxonomy_term--tags"), site.add("taxonomy_term--tags", { access: "hidden" })]
  const [doomed, waiting] = [site.add("node--page"), site.add("node--page", { links: { field_tags: [hidden] } })]
  site.add("node--page", { links: { field_tags: [renamed] } })
  const world = await worldOf(site)
  const announced = async ({ pull }: { readonly pull: string }) => {
    const events = (await world.events()).filter(({ subject, body }) => /changed/.test(subject) && body.pull === pull)
    return [...new Set(events.flatMap(({ body }) => body.tags as Array<string>))].sort()
  }
  const tagsOf = async (...entities: ReadonlyArray<{ readonly uuid: string }>) => {
    const tags = "select entity_type || ':' || id from ferry_data.entities where uuid = any($1)"
    return (
      await world.column(
        tags,
        entities.map(({ uuid }) => uuid),
      )
    ).sort()
  }
  expect(await announced(await world.pull())).toEqual(await tagsOf(...site.entities()))
  expect(await announced(await world.pull())).toEqual([])

  site.update(renamed, { label: "Renamed" })
  site.show(hidden)
  site.remove(doomed)
  expect(await announced(await world.pull({ prune: true }))).toEqual(await tagsOf(renamed, hidden, waiting, doomed))
})
