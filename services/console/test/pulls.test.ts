import * as Effect from "effect/Effect"
import { expect, onTestFinished, test } from "vitest"
import { drive } from "#cli/drive"
import { requireRun } from "#ledger/runs"
import { chain, faults, graphSite, ring, type SimulatedSite } from "#simulator/index"
import type { PullGraph } from "#store/browse/graph"
import type { Page } from "#store/browse/page"
import type { ExplainedActor } from "#store/browse/waits"
import { uuidsOf, worldOf } from "../../../test/e2e/harness.ts"
import { addDestination } from "../../../test/e2e/push-harness.ts"
import type { RunDetail, RunView } from "../api/runs.ts"
import { openConsole } from "./client.ts"

async function consoleOf(site: SimulatedSite) {
  const world = await worldOf(site, { remote: { retries: 1 } })
  const client = await openConsole(world)
  onTestFinished(client.close)
  return {
    world,
    client,
    async start(path: string, body?: object): Promise<string> {
      const reply = await client.post(`/api${path}`, body)
      expect(reply).toMatchObject({ status: 200, body: { state: "running" } })
      return (reply.body as RunView).name
    },
    /** Does what the services would, and gives the pull as the console then shows it. */
    async finish(name: string): Promise<RunDetail> {
      await world.run(Effect.flatMap(requireRun(name), drive))
      return client.read(`/pulls/${name}`)
    },
  }
}

test("a cancelled pull is retried with its whole selection", async () => {
  const site = chain(4)
  const { client, start, finish } = await consoleOf(site)
  const first = await start("/pulls", { remote: "site", uuids: uuidsOf(site.node(2)) })
  expect((await client.post(`/api/pulls/${first}/retry`)).status).toBe(409)
  expect((await client.post(`/api/pulls/${first}/cancel`)).body).toMatchObject({ stopping: true })
  expect(await finish(first)).toMatchObject({ state: "cancelled", stopping: false, created: 0 })
  expect((await client.post(`/api/pulls/${first}/cancel`)).status).toBe(409)

  const second = await start(`/pulls/${first}/retry`)
  expect(await finish(second)).toMatchObject({ state: "done", created: 2 })

  const newest = await client.read<Page<RunView>>("/pulls?limit=1")
  expect(newest.items).toMatchObject([{ pull: second }])
  expect(await client.read(`/pulls?cursor=${newest.next}`)).toMatchObject({ items: [{ pull: first }], next: null })
})

test("a running pull shows what an actor waits for; its failure is listed, and a retry mends it", async () => {
  const site = chain(2)
  const [head, tail] = uuidsOf(...site.nodes)
  const { world, client, start, finish } = await consoleOf(site)
  const gate = faults.gate({ when: ({ url }) => url.includes(site.node(1).uuid) })
  world.drupal.intercept(gate)
  const mend = world.drupal.intercept(faults.failFor(site.node(1)))
  const name = await start("/pulls", { remote: "site", uuids: [head] })
  const finished = finish(name)
  await gate.reached
  await expect
    .poll(async () => (await client.read<Page<ExplainedActor>>(`/pulls/${name}/actors?show=open`)).items[0], {
      timeout: 30_000,
    })
    .toMatchObject({ uuid: head, state: "paused", waitedFor: { uuid: tail } })
  gate.open()

  expect(await finished).toMatchObject({ state: "done", created: 1, failed: 1 })
  expect(await client.read(`/pulls/${name}/problems?level=failure`)).toMatchObject({
    items: [{ uuid: tail, neededBy: [{ uuid: head }] }],
  })
  for (const show of ["unsaved", "retried"])
    expect(await client.read(`/pulls/${name}/actors?show=${show}`)).toMatchObject({ items: [{ uuid: tail }] })
  expect(await client.read(`/entities/${tail}`)).toMatchObject({ stored: null, actors: [{ state: "failed" }] })

  mend()
  expect(await finish(await start(`/pulls/${name}/retry`))).toMatchObject({ created: 1, failed: 0 })
})

test("a large pull is drawn around its draft, and listed in pages", async () => {
  const { world, client } = await consoleOf(ring(75))
  const { pull } = await world.pull()
  const graph = await client.read<PullGraph>(`/pulls/${pull}/graph`)
  expect(graph.whole).toBe(false)
  expect(graph.nodes.length).toBeLessThan(75)
  expect(graph.nodes.filter(({ cycle }) => cycle)).toMatchObject([{ id: graph.focus }])
  expect(graph.edges).toContainEqual(expect.objectContaining({ from: graph.focus, onCycle: true }))

  const first = await client.read<Page<ExplainedActor>>(`/pulls/${pull}/actors`)
  const rest = await client.read<Page<ExplainedActor>>(`/pulls/${pull}/actors?cursor=${first.next}`)
  expect(new Set(uuidsOf(...first.items, ...rest.items)).size).toBe(75)
  expect(rest.next).toBeNull()
  const last = rest.items.at(-1)
  for (const text of [last?.label, last?.uuid])
    expect(
      (
        await client.read<Page<ExplainedActor>>(
          `/pulls/${pull}/actors?text=${encodeURIComponent(text?.toUpperCase() ?? "")}`,
        )
      ).items,
    ).toContainEqual(last)
})

test("without drafts, a large run's graph opens on a well-connected entity: pulled, pulled again or pushed", async () => {
  const site = graphSite([...Array.from({ length: 68 }, () => []), [69], [0], [1, 2, 3, 68], [70], [3]])
  const part = site.addParagraph(site.node(70), "field_sections", "paragraph--text", { body: "First" })
  const { world, client } = await consoleOf(site)
  const { push } = await addDestination(world, site, "copy")
  const runs = [`pulls/${(await world.pull()).pull}`, `pulls/${(await world.pull()).pull}`]
  for (const run of [...runs, `pushes/${(await push()).push}`]) {
    const { whole, focus, nodes } = await client.read<PullGraph>(`/${run}/graph`)
    expect(whole).toBe(false)
    expect(nodes.find(({ id }) => id === focus)?.label, run).toBe("Page 70")
    expect(uuidsOf(...nodes)).toEqual(
      expect.arrayContaining([0, 1, 2, 3, 68, 69, 71, 72].map((at) => site.node(at).uuid)),
    )
  }

  site.update(part, { body: "Edited" })
  await world.pull({ uuids: uuidsOf(site.node(70)) })
  const small = await push({ uuids: uuidsOf(site.node(70)) })
  const { whole, nodes, edges } = await client.read<PullGraph>(`/pushes/${small.push}/graph`)
  const idOf = (uuid: string) => nodes.find((node) => node.uuid === uuid)?.id
  expect(whole).toBe(true)
  expect(edges).toContainEqual({ from: idOf(site.node(70).uuid), to: idOf(part.uuid), onCycle: false })
})
