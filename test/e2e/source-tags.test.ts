import { expect, test } from "vitest"
import { RemoteSettings } from "#protocol/remote"
import { addRemote } from "#remotes/registry"
import { SimulatedSite, startSimulator } from "#simulator/index"
import { withOrigin } from "#store/names/origin"
import type { ChangesEvent } from "#store/usage/announcements"
import { ferry } from "./command.ts"
import { type World, worldOf } from "./harness.ts"

/** The source tags of a pull's events, each after the name of its remote. */
async function announced(world: World, pull: string | null) {
  const events = (await world.events()).filter(({ subject, body }) => /changed/.test(subject) && body.pull === pull)
  const tags = events.flatMap(({ body }) =>
    Object.entries(body.sourceTags as ChangesEvent["sourceTags"]).flatMap(([remote, tags]) =>
      tags.map((tag) => `${remote} ${tag}`),
    ),
  )
  return [...new Set(tags)].sort()
}

async function originOf(world: World, type: string) {
  const [entity] = await world.sql<{ id: number }>("select id from ferry_data.entities where type = $1", type)
  return world.run(withOrigin(entity))
}

const on = (remote: string, ...tags: Array<string>) => tags.map((tag) => `${remote} ${tag}`).sort()

test("events carry the tags that Drupal gives to what was created, deleted, relinked or recounted", async () => {
  const site = new SimulatedSite({ firstId: 700, renameTypes: { "node--page": "pages" } })
  const [file, term] = [site.addFile("a.txt"), site.add("taxonomy_term--tags")]
  const page = site.add("node--page", { links: { field_file: file, field_tags: [term] } })
  site.addChannel("pages", "node--page")
  const world = await worldOf(site)
  const pulled = async () =>
    announced(world, (await world.pull({ types: ["node", "taxonomy_term"], prune: true })).pull)
  const ofTerm = ["taxonomy_term:700", "taxonomy_term_list", "taxonomy_term_list:tags"]
  const ofPage = ["node:700", "node_list", "node_list:page"]
  expect(await pulled()).toEqual(on("site", ...ofPage, ...ofTerm, "file:700", "file_list"))

  site.remove(term)
  expect(await pulled()).toEqual(on("site", ...ofTerm, "node:700"))

  site.update(page, { links: { field_file: [] } })
  expect(await pulled()).toEqual(on("site", ...ofPage, "file:700"))
})

test("an ID is found under another name, and one that is not served gives no tag", async () => {
  const site = new SimulatedSite({
    firstId: 700,
    renameFields: { node: { drupal_internal__nid: "number" }, taxonomy_term: { drupal_internal__tid: null } },
  })
  site.add("node--page", { links: { field_tags: [site.add("taxonomy_term--tags")] } })
  site.addChannel("pages", "node--page")
  const world = await worldOf(site)
  expect(await announced(world, (await world.pull()).pull)).toEqual(
    on("site", "node:700", "node_list", "node_list:page", "taxonomy_term_list", "taxonomy_term_list:tags"),
  )
  expect(await originOf(world, "node--page")).toMatchObject({
    sourceId: 700,
    sourceUrl: `${world.drupal.url}/node/700`,
  })
})

test("an entity on two sites gets the ID of the one that wrote it, not that in a translation from the other", async ({
  onTestFinished,
}) => {
  const [site, other] = [new SimulatedSite({ firstId: 700 }), new SimulatedSite({ firstId: 900 })]
  const page = site.add("node--page")
  site.translate(page, "de", { label: "Kai" })
  other.add("node--page", { uuid: page.uuid })
  const [world, server] = [await worldOf(site), await startSimulator(other)]
  onTestFinished(() => server.close())
  await world.pull({ lang: ["de"] })
  await world.run(addRemote({ name: "other", url: server.url, settings: RemoteSettings.parse({}) }))
  expect(await ferry(world.env, "pull", "other", "--id", "second")).toMatchObject({ code: 0 })
  expect((await world.column("select langcode from ferry_data.translations where revision = 2")).sort()).toEqual([
    "de",
    "en",
  ])
  expect(await announced(world, "second")).toEqual(on("other", "node:900", "node_list", "node_list:page"))
  expect(await originOf(world, "node--page")).toMatchObject({ sourceId: 900, sourceUrl: `${server.url}/node/900` })
})
