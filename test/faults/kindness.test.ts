import { setTimeout as sleep } from "node:timers/promises"
import { expect, test } from "vitest"
import { PullRequest } from "#protocol/pull"
import { createPull } from "#pull/create"
import { faults, SimulatedSite } from "#simulator/index"
import { setUp } from "./fixture.ts"
import { until } from "./until.ts"

const MANY = 300

const MEDIA = { types: ["media"] }

function withFiles(count: number, seed = 1): SimulatedSite {
  const site = new SimulatedSite({ seed })
  for (let at = 0; at < count; at++) site.addMedia(site.addFile(`many/${at}.bin`, { body: { size: 1000, seed: at } }))
  return site
}

test.concurrent(
  "workers share one ceiling, and a small pull passes a huge one, on its remote or another",
  async (context) => {
    const { store, fleet, addRemote, ended } = await setUp(context)
    const request = (pull: object) => store.run(createPull(PullRequest.parse(pull)))
    const site = withFiles(MANY)
    const source = await addRemote("site", site, { concurrency: 3 })
    const services = (["coordinator", "worker", "worker", "finalizer"] as const).map((role) => fleet.serve(role))
    await Promise.all([addRemote("other", withFiles(3, 2)), ...services])
    const holders = "select distinct holder from ferry_data.shards where held_until > now()"
    await until("both workers hold shards", async () => (await store.ask(holders)).length === 2)

    // The huge pull's downloads go on one by one, and ever more slowly, so that a busy machine does not use them up.
    const held: Array<() => void> = []
    const hurry = source.intercept(({ path }) =>
      path.includes("/many/") ? new Promise<undefined>((go) => held.push(() => go(undefined))) : undefined,
    )
    let passed = 0
    const trickleUntil = (what: string, sql: string): Promise<unknown> =>
      until(what, async () => {
        if (held.length === 3) await sleep(passed++ * 10).then(held.shift())
        return (await store.ask(sql)).length > 0
      })
    await request({ remote: "site", id: "huge", ...MEDIA })
    await trickleUntil(
      "all downloads are due",
      `select from ferry_data.actors where type = 'file--file' having count(*) = ${MANY}`,
    )
    await until("the ceiling is reached", () => held.length === 3)

    await request({ remote: "other", id: "elsewhere", ...MEDIA })
    expect(await ended("elsewhere")).toMatchObject({ state: "done", failed: 0 })

    passed = 0
    const small = site.add("media--image", { links: { field_media_image: site.addFile("small.png") } })
    await request({ remote: "site", id: "small", uuids: [small.uuid] })
    await trickleUntil("the small pull has ended", "select from ferry_data.pulls where name = 'small' and announced")
    expect(await ended("small")).toMatchObject({ state: "done", failed: 0 })
    expect(source.requests.some(({ path }) => path.endsWith("/small.png"))).toBe(true)
    expect(passed).toBeLessThan(MANY / 2)

    hurry()
    for (const go of held) go()
    expect(await ended("huge")).toMatchObject({ state: "done", failed: 0 })
    expect(source.counts.peakConcurrency).toBe(3)
    expect(await store.ask("select distinct worker from ferry_data.actors where type = 'file--file'")).toHaveLength(2)
  },
)

test.concurrent.for([429, 503])("fewer requests run at once while the source answers %i", async (status, context) => {
  const { store, addRemote } = await setUp(context)
  const source = await addRemote("site", withFiles(40), { concurrency: 8 })
  const refuse = faults.status(status, { times: Infinity })
  const company: Array<number> = []
  let running = 0
  // Downloads leave one slot free. The source waits until it has the seven others, and then refuses thirty.
  source.intercept(async (request, answer) => {
    if (request.kind !== "files" || company.length === 30) return undefined
    company.push(++running)
    await (company.length < 7 ? until("seven downloads run", () => company.length >= 7) : sleep(40))
    running--
    return refuse(request, answer)
  })
  expect(JSON.parse(await store.ferry("pull", "site", "--type", "media", "--json"))).toMatchObject({
    state: "done",
    failed: 0,
  })
  expect(Math.max(...company)).toBe(7)
  expect(Math.max(...company.slice(-10))).toBeLessThanOrEqual(2)
})
