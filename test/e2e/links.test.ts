import { expect, onTestFinished, test } from "vitest"
import { RemoteSettings } from "#protocol/remote"
import { updateRemote } from "#remotes/registry"
import {
  component,
  faults,
  type Handle,
  linkValue,
  redirectModule,
  SimulatedSite,
  startGateway,
} from "#simulator/index"
import { uuidsOf, type World, worldOf } from "./harness.ts"
import { addDestination } from "./push-harness.ts"

const a = (...hrefs: Array<string>): string => hrefs.map((href) => `<a href="${href}">A link</a>`).join(" ")
const hrefsIn = (html: string) => [...html.matchAll(/href="([^"]*)"/g)].map(([, href]) => href)
const NO_RETRIES = { remote: { retries: 0 } }

const moveTo = (world: World, url: string) =>
  world.run(updateRemote({ name: "site", url, settings: RemoteSettings.parse({}) }))

/** Each link of an entity as written, with its state, its target and the path that it is redirected to. */
async function linksOf(world: World, { uuid }: Handle, langcode = "en") {
  const rows = await world.sql<{ meta: string; state: string; target: string | null }>(
    `select meta, state, target_uuid as target from ferry_data.refs r
     join ferry_data.entities e on (e.id, e.revision) = (r.entity_id, r.revision)
     where e.uuid = $1 and langcode = $2 and locator is not null`,
    uuid,
    langcode,
  )
  return Object.fromEntries(
    rows.map(({ meta, state, target }) => {
      const { href, uri, input, redirect } = JSON.parse(meta)
      return [href ?? uri ?? input, [state, target, ...(redirect ? [new URL(redirect).pathname] : [])]]
    }),
  )
}

test("below a gateway's prefix, links resolve with it and without it, and a push rewrites both", async () => {
  const site = new SimulatedSite()
  const [one, two] = [site.add("node--article"), site.add("node--article", { alias: "/two" })]
  const file = site.addFile("a b.pdf")
  const hrefs = [`/node/${one.id}`, "/prod/two", "/former", file.url, "/nothing"]
  const page = site.add("node--page", { body: a(...hrefs) })
  const world = await worldOf(site)
  world.drupal.intercept(redirectModule({ "/former": "/two" }))
  const gateway = await startGateway(world.drupal, "/prod")
  onTestFinished(gateway.close)
  await moveTo(world, gateway.url)
  expect(await world.pull({ uuids: uuidsOf(page) })).toMatchObject({ failed: 0, warnings: 1 })
  expect(await linksOf(world, page)).toEqual({
    [`/node/${one.id}`]: ["resolved", one.uuid],
    "/prod/two": ["resolved", two.uuid],
    "/former": ["resolved", two.uuid, "/prod/two"],
    [file.url]: ["resolved", file.uuid],
    "/nothing": ["pending", null],
  })

  const { copy, push } = await addDestination(world, site, "copy")
  await push()
  const [oneThere, twoThere] = [one, two].map((node) => `/node/${copy.resource(node).attributes.drupal_internal__nid}`)
  expect(hrefsIn(copy.resource(page).attributes.body.value)).toEqual([
    ...[oneThere, "/two", twoThere, "/files/a%20b.pdf"],
    `${gateway.url}/nothing`,
  ])
})

test.each([
  ["", "/content/v1", true],
  ["", "/content/v1", false],
  ["", "/data/jsonapi", true],
  ["/cms", "/v1", true],
  ["/cms", "/content/api", false],
])("a site at %j is told from its API at %j (with files: %s)", async (basePath, apiPrefix, hasFiles) => {
  const site = new SimulatedSite({ basePath, apiPrefix, entityShare: false })
  const other = site.add("node--article", { alias: "/other" })
  const files = hasFiles ? [site.addFile("plan.pdf")] : []
  const page = site.add("node--page", { body: a(`${basePath}/other`, ...files.map(({ url }) => url)) })
  const world = await worldOf(site)
  await moveTo(world, world.drupal.url + apiPrefix)
  expect(await world.pull({ uuids: uuidsOf(page) })).toMatchObject({ failed: 0, warnings: 0 })
  const store = await world.exported()
  expect(store.targets(page, "body")).toEqual(uuidsOf(other, ...files))
  for (const file of files) expect(store.of(file).file).not.toBeNull()
})

test("a link to a file on a bucket brings that file", async () => {
  const site = new SimulatedSite()
  site.addFile("local.pdf")
  const onBucket = (name: string, url: string) =>
    site.addFile(name, { attributes: { uri: { value: `s3://${name}`, url } } })
  const urls = ["https://bucket.invalid/root/a%20b.pdf", "https://bucket.invalid/sites/default/files/c.pdf"]
  const files = [onBucket("a b.pdf", `${urls[0]}?signature=1`), onBucket("c.pdf", urls[1]!)]
  const picture = onBucket("d.png", "https://bucket.invalid/root/d.png")
  const page = site.add("node--page", { body: a(...urls, "/s3/files/styles/large/s3/d.png?itok=1") })
  const world = await worldOf(site, { remote: { fileHosts: ["bucket.invalid"] } })
  expect(await world.pull({ uuids: uuidsOf(page), noFiles: true })).toMatchObject({ failed: 0, warnings: 0 })
  expect((await world.exported()).targets(page, "body")).toEqual(uuidsOf(...files, picture))
})

test("links through redirects resolve, and work on a destination that lacks the redirects", async () => {
  const site = new SimulatedSite()
  site.defineType("redirect--redirect")
  const present = site.add("node--article", { alias: "/present" })
  const file = site.addFile("new.pdf")
  const targets = {
    "/former": "/present",
    "/node/900": `/node/${present.id}`,
    "/leaflet": file.url,
    "/sites/default/files/old.pdf": file.url,
    "/find": "/search",
    "/shop": "https://shop.invalid/basket",
    "/gone": "/nothing",
    "/members": "/user/login?destination=/members",
    "/leave": "/user/logout",
  }
  const body = `${a(...Object.keys(targets))}<drupal-entity data-entity-type="node" data-entity-id="901">`
  const page = site.add("node--page", { body, attributes: { field_more: linkValue("internal:/former") } })
  const world = await worldOf(site)
  world.drupal.intercept(redirectModule({ ...targets, "/node/901": "/present" }))
  const pull = await world.pull({ uuids: uuidsOf(page) })
  expect(await linksOf(world, page)).toEqual({
    "internal:/former": ["resolved", present.uuid, "/present"],
    "/former": ["resolved", present.uuid, "/present"],
    "/node/900": ["resolved", present.uuid, `/node/${present.id}`],
    "/leaflet": ["resolved", file.uuid, file.url],
    "/sites/default/files/old.pdf": ["resolved", file.uuid, file.url],
    "/find": ["not_followed", null, "/search"],
    "/shop": ["not_followed", null, "/basket"],
    "/gone": ["pending", null, "/nothing"],
    "/members": ["pending", null],
    "/leave": ["not_followed", null, "/user/logout"],
    undefined: ["pending", null],
  })
  expect(world.drupal.requests.filter(({ path }) => path === "/user/logout")).toEqual([])
  expect((await world.problems(pull)).map(({ message }) => message)).toContain(
    `body (en) links to /gone, and through a redirect to ${world.drupal.url}/nothing, which the source does not show`,
  )

  const { copy, push } = await addDestination(world, site, "copy")
  await push()
  const there = `/node/${copy.resource(present).attributes.drupal_internal__nid}`
  const { attributes } = copy.resource(page)
  expect(attributes.field_more.uri).toBe(`internal:${there}`)
  expect(hrefsIn(attributes.body.value)).toEqual([
    ...[there, there, "/files/new.pdf", "/files/new.pdf"],
    ...["/find", "/shop", "/gone", "/members", "/leave"].map((path) => world.drupal.url + path),
  ])
})

test("a redirect loop fails its own link, and a retry mends that once the loop is gone", async () => {
  const site = new SimulatedSite()
  const about = site.add("node--article", { alias: "/about" })
  const page = site.add("node--page", { body: a("/circle", "/ping", "/about") })
  const other = site.add("node--page", { body: a("/about") })
  const world = await worldOf(site, NO_RETRIES)
  const targets = { "/circle": "/round", "/round": "/circle" }
  const bounces: Record<string, string> = { "/ping": "/pong", "/pong": "/ping" }
  world.drupal.intercept(redirectModule(targets))
  world.drupal.intercept(({ path }) =>
    bounces[path] ? { status: 302, headers: { location: bounces[path] } } : undefined,
  )
  const pull = await world.attempt({ types: ["node--page"] })
  expect(await linksOf(world, other)).toEqual({ "/about": ["resolved", about.uuid] })
  expect(await linksOf(world, page)).toEqual({
    "/circle": ["failed", null],
    "/ping": ["failed", null],
    "/about": ["resolved", about.uuid],
  })
  expect(new Set((await world.problems(pull)).map(({ uuid }) => uuid))).toEqual(new Set([page.uuid]))

  targets["/round"] = bounces["/pong"] = "/about"
  expect(await world.retry(pull.pull)).toMatchObject({ failed: 0, warnings: 0 })
  const mended = ["resolved", about.uuid, "/about"]
  expect(await linksOf(world, page)).toMatchObject({ "/circle": mended, "/ping": mended })

  world.drupal.intercept(faults.status(500, { when: /^\/circle/, times: Infinity }))
  targets["/round"] = "/circle"
  await world.attempt({ types: ["node--page"] })
  expect(await linksOf(world, page)).toMatchObject({ "/circle": mended })
})

test.each([true, false])(
  "aliases of a language that is not pulled resolve (prefixed default: %s)",
  async (prefixed) => {
    const site = new SimulatedSite({ languages: ["en", "es", "de=deutsch"], prefixDefaultLanguage: prefixed })
    const about = site.add("node--article", { alias: "/about" })
    site.translate(about, "es", { alias: "/acerca" })
    site.translate(about, "de", { alias: "/über" })
    const page = site.add("node--page", { body: a("/es/acerca", "/deutsch/über", "/about") })
    const world = await worldOf(site)
    expect(await world.pull({ uuids: uuidsOf(page) })).toMatchObject({ failed: 0, warnings: 0 })
    expect(Object.values(await linksOf(world, page))).toEqual(Array(3).fill(["resolved", about.uuid]))

    // The destination gets neither translation, and so neither of their aliases.
    const { copy, push } = await addDestination(world, site, "copy")
    await push()
    const there = `/node/${copy.resource(about).attributes.drupal_internal__nid}`
    const [spanish, german, english] = hrefsIn(copy.resource(page).attributes.body.value)
    expect([spanish, german?.replace(/^\/en/, ""), english?.replace(/^\/en/, "")]).toEqual([
      `/es${there}`,
      there,
      "/about",
    ])
  },
)

test("an internal: alias is read in its translation's language first, and a warning names that translation", async () => {
  const site = new SimulatedSite({ languages: ["en", "es"], prefixDefaultLanguage: true })
  const [english, spanish, untranslated] = ["/real", "/royal", "/only"].map((alias) =>
    site.add("node--article", { alias }),
  )
  site.translate(spanish!, "es", { alias: "/real" })
  const links = ["internal:/real", "internal:/only"].map((uri) => linkValue(uri))
  const page = site.add("node--page", { attributes: { field_links: links } })
  site.translate(page, "es", { attributes: { field_links: links }, body: a("/es/A%C3%B1o?b=1") })
  const original = site.add("node--page", {
    langcode: "es",
    attributes: { field_links: [linkValue("internal:/solo")] },
  })
  const solo = site.add("node--article", { langcode: "es", alias: "/solo" })
  const world = await worldOf(site)

  expect(await world.pull({ uuids: uuidsOf(original) })).toMatchObject({ warnings: 0 })
  expect(await linksOf(world, original, "es")).toEqual({ "internal:/solo": ["resolved", solo.uuid] })

  const pull = await world.pull({ uuids: uuidsOf(page), lang: ["en", "es"] })
  expect(await linksOf(world, page)).toMatchObject({ "internal:/real": ["resolved", english!.uuid] })
  expect(await linksOf(world, page, "es")).toMatchObject({
    "internal:/real": ["resolved", spanish!.uuid],
    "internal:/only": ["resolved", untranslated!.uuid],
  })
  expect((await world.problems(pull)).map(({ message }) => message)).toEqual([
    "body (es) links to /es/A%C3%B1o?b=1, which the source does not show",
  ])
})

test("the links in Canvas inputs and bare strings are followed, and a push rewrites them", async () => {
  const site = new SimulatedSite()
  const [linked, inText, inString] = [1, 2, 3].map(() => site.add("node--article")) as [Handle, Handle, Handle]
  const media = site.addMedia(site.addFile("quay.png"))
  const inputs = (nid: (node: Handle) => unknown, mid: unknown) => ({
    href: { uri: `entity:node/${nid(linked)}`, options: [] },
    text: { value: a(`/node/${nid(inText)}`), format: "canvas_html_block" },
    image: { target_id: mid as number },
  })
  const components = [component(inputs(({ id }) => id, media.id))]
  const page = site.add("node--page", { attributes: { components, field_intro: a(`/node/${inString.id}`) } })
  const world = await worldOf(site)
  expect(await world.pull({ uuids: uuidsOf(page) })).toMatchObject({ warnings: 0 })

  const { copy, push } = await addDestination(world, site, "copy")
  await push()
  const nid = (node: Handle) => copy.resource(node).attributes.drupal_internal__nid
  const { attributes } = copy.resource(page)
  expect(nid(linked)).not.toBe(linked.id)
  expect(JSON.parse(attributes.components[0].inputs)).toEqual(
    inputs(nid, copy.resource(media).attributes.drupal_internal__mid),
  )
  expect(attributes.field_intro).toBe(a(`/node/${nid(inString)}`))
})
