import * as Effect from "effect/Effect"
import { expect, onTestFinished, test } from "vitest"
import { driveWithPushes } from "#cli/drive"
import { requireRun } from "#ledger/runs"
import { SimulatedSite } from "#simulator/index"
import { pushWorldOf } from "../../../test/e2e/push-harness.ts"
import { openConsole } from "./client.ts"

async function editedCopy() {
  const site = new SimulatedSite()
  const [page, other] = ["Ours", "Other"].map((label) => site.add("node--page", { label }))
  const world = await pushWorldOf(site)
  const client = await openConsole(world)
  onTestFinished(client.close)
  await world.push()
  world.copy.update(page, { label: "Theirs" })
  const finish = (name: string) => world.run(Effect.flatMap(requireRun(name), driveWithPushes))
  const run = async (path: string) => finish((await client.post(`/api${path}`)).body.name)
  return { site, page, other, world, client, finish, run, title: () => world.copy.resource(page).attributes.title }
}

test("the button overwrites the version on the screen, whatever was listed elsewhere since", async () => {
  const { page, world, client, run, title } = await editedCopy()
  const versionNow = async () => (await world.push(), (await client.read("/conflicts/copy")).items[0].version)
  const onScreen = await versionNow()
  world.copy.update(page, { label: "A later hotfix" })
  const latest = await versionNow()
  await run(`/conflicts/copy/${page.uuid}/overwrite?version=${onScreen}`)
  expect(title()).toBe("A later hotfix")
  await run(`/conflicts/copy/${page.uuid}/overwrite?version=${latest}`)
  expect(title()).toBe("Ours")
})

test("a request with no version covers what the console last listed", async () => {
  const { page, world, client, run, title } = await editedCopy()
  await world.push()
  await client.read("/conflicts/copy")
  world.copy.update(page, { label: "A later hotfix" })
  await world.push()
  await run(`/conflicts/copy/${page.uuid}/overwrite`)
  expect(title()).toBe("A later hotfix")
})

test("the repeat of a cancelled pull neither overwrites nor prunes its destination", async () => {
  const { site, other, world, client, finish, run, title } = await editedCopy()
  site.remove(other)
  const { body } = await client.post("/api/pulls", { remote: "site", to: ["copy"], overwrite: true, prune: true })
  await client.post(`/api/pulls/${body.name}/cancel`)
  await finish(body.name)
  const { pushes } = await run(`/pulls/${body.name}/retry`)
  expect(await world.notes({ push: pushes[0].name })).toEqual([expect.stringContaining("removes nothing")])
  expect([title(), world.copy.stateOf(other)]).toEqual(["Theirs", "visible"])
})
