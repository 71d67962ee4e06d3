import { expect, onTestFinished, test } from "vitest"
import { differences, startSimulator } from "#simulator/index"
import { perFile } from "../support/per-file.ts"
import { startNats } from "../support/servers.ts"
import { hostsOf, viewRows } from "./answers.ts"
import { pushedSites } from "./pushed-sites.ts"
import { replayPush } from "./recorded-destination.ts"
import { readRecorded, releasedStore } from "./released-store.ts"

const RELEASE = "f5394a8"
const natsOfFile = perFile(startNats)

/** The store and both sites as the release left them. */
async function released() {
  const sites = pushedSites()
  const { site, copy } = sites
  const [source, destination, nats] = await Promise.all([startSimulator(site), startSimulator(copy), natsOfFile()])
  onTestFinished(() => Promise.all([source.close(), destination.close()]))
  const ownUuids = copy.entities().map(({ uuid }) => uuid)
  const pushes = JSON.parse(readRecorded(RELEASE, "destination.json"))
  await replayPush(copy, destination.origin, pushes.first)
  sites.beforeSecondPush()
  await replayPush(copy, destination.origin, pushes.second)
  sites.beforeUnfinishedPush()
  await replayPush(copy, destination.origin, pushes.unfinished)

  const hosts = hostsOf(source, destination)
  const store = await releasedStore(RELEASE, nats.url, hosts)
  return {
    ...{ ...sites, ...store, destination, hosts, ownUuids },
    json: async (code: number, ...args: Array<string>) => JSON.parse(await store.exitingWith(code, ...args, "--json")),
    titleOf: (page: { uuid: string }) => copy.resource(page).attributes.title,
  }
}

const NO_CHANGE = { state: "done", created: 0, updated: 0, deleted: 0, failed: 0 }

test("a store that has pushed keeps its pushes and its open conflict, which the next push meets again", async () => {
  const { json, url, hosts, copy, open } = await released()
  const { conflicts } = await json(0, "conflicts", "list")
  expect(conflicts).toMatchObject([{ uuid: open.uuid, reason: "edited", push: "second" }])
  const { views } = JSON.parse(readRecorded(RELEASE, "answers.json"))
  for (const [view, { columns, rows }] of Object.entries<{ columns: Array<string>; rows: unknown }>(views))
    expect(await viewRows(url, view, columns, hosts), view).toEqual(rows)

  await json(0, "resume")
  const { version } = copy.content
  expect(await json(3, "push", "copy")).toMatchObject({ ...NO_CHANGE, conflicts: 1 })
  expect(copy.content.version).toBe(version)
})

test("its unfinished push ends, its conflict can be overwritten, and the next push writes nothing", async () => {
  const { json, site, copy, destination, open, kept, collected, titleOf } = await released()
  expect(copy.drafts()).toHaveLength(1)
  expect(await json(0, "resume")).toMatchObject({ push: "unfinished", state: "done", created: 3, failed: 0, open: 0 })
  expect(await json(0, "conflicts", "overwrite", "copy", open.uuid)).toMatchObject({ updated: 1, conflicts: 0 })

  destination.clearLog()
  expect(await json(0, "push", "copy", "--prune")).toMatchObject({ ...NO_CHANGE, conflicts: 0 })
  expect(destination.requests.filter(({ path }) => /\/(save|remove|upload)$/.test(path))).toEqual([])
  expect(await json(0, "conflicts", "list")).toEqual({ conflicts: [] })
  expect(copy.has(collected), "What `files gc` took stays on the site.").toBe(true)
  expect(titleOf(kept)).toBe("Edited on the destination")
  const entities = site.entities().filter(({ uuid }) => uuid !== kept.uuid)
  expect(differences(site, copy, { entities, revisions: 3 })).toEqual([])
})

test("its conflict is not overwritten if the page has been edited again since", async () => {
  const { json, copy, open, titleOf } = await released()
  copy.update(open, { label: "Edited again" })
  expect(await json(3, "conflicts", "overwrite", "copy", open.uuid)).toMatchObject({ ...NO_CHANGE, conflicts: 1 })
  expect(titleOf(open)).toBe("Edited again")
})

test("its pushes roll back, from the newest to the oldest", async () => {
  const { json, copy, open, kept, ownUuids, titleOf } = await released()
  const edited = [open.uuid, kept.uuid]
  await json(0, "resume")
  expect(await json(0, "rollback", "unfinished")).toMatchObject({ deleted: 3, restored: 0, left: 0 })

  expect(await json(0, "rollback", "second")).toMatchObject({ deleted: 0, restored: 3, left: 0 })
  const { site: before } = pushedSites()
  const entities = before.entities().filter(({ uuid }) => !edited.includes(uuid))
  expect(differences(before, copy, { entities, revisions: 3 })).toEqual([])

  expect(await json(3, "rollback", "first")).toMatchObject({ deleted: 6, restored: 0, left: 2 })
  const left = copy.entities().map(({ uuid }) => uuid)
  expect(left.sort()).toEqual([...ownUuids, ...edited].sort())
  expect([open, kept].map(titleOf)).toEqual(["Edited on the destination", "Edited on the destination"])
})
