import { expect, test } from "vitest"
import { readProblems } from "#ledger/problems"
import { requireRun } from "#ledger/runs"
import { htmlReply, meddlers, SimulatedSite } from "#simulator/index"
import { worldOf } from "./harness.ts"
import { pushWorldOf } from "./push-harness.ts"

test("answers to another question neither replace nor prune what is stored", async () => {
  const site = new SimulatedSite()
  const [page, hidden] = [site.add("node--page"), site.add("node--page")]
  site.translate(page, "de", { label: "Seite" })
  const world = await worldOf(site, { remote: { languages: ["de"] } })
  await world.pull()
  const before = (await world.exported()).lines
  site.hide(hidden)
  const firewall = ({ path }: { path: string }) => (path.includes(hidden.uuid) ? htmlReply(403, "No") : undefined)
  for (const meddler of [meddlers.flatten, meddlers.ignoreLanguage("de"), firewall]) {
    const stop = world.drupal.intercept(meddler)
    const { state, failed } = await world.attempt({ force: true, prune: true, forcePrune: true })
    expect(state === "failed" || failed > 0).toBe(true)
    expect((await world.exported()).lines).toEqual(before)
    stop()
  }
})

test("a pull and a push read past stray output, each with one warning", async () => {
  const site = new SimulatedSite()
  for (let i = 0; i < 3; i++) site.add("node--page")
  const world = await pushWorldOf(site)
  const noise = meddlers.strayOutput("\nDeprecated: Old in /srv/demo.module on line 9\n", "<!-- cached -->")
  for (const server of [world.drupal, world.server]) server.intercept(noise)
  const warning = expect.stringMatching(/stray output.*demo\.module, line 9/)

  const pull = await world.pull({ force: true })
  const { id } = await world.run(requireRun(pull.pull))
  expect(await world.run(readProblems(id, "warning", 0, 10))).toMatchObject([{ uuid: "", message: warning }])
  expect(await world.notes(await world.push())).toEqual([warning])
  expect(world.differences()).toEqual([])
})
