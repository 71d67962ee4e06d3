import { once } from "node:events"
import { readFileSync } from "node:fs"
import { type AddressInfo, connect } from "node:net"
import { pipeline } from "node:stream"
import { createServer } from "node:tls"
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest"
import { openStore } from "#cli/library"
import { RemoteSettings } from "#protocol/remote"
import { addRemote } from "#remotes/registry"
import { chain, redirectModule, SimulatedSite, type SiteOptions, startSimulator } from "#simulator/index"
import { searchEntities } from "#store/browse/search"
import { hasOpenssl, makeCertificate } from "../support/certificate.ts"
import { runFerry } from "../support/ferry.ts"
import { ferry } from "./command.ts"
import { openWorld, type World, worldOf } from "./harness.ts"
import { pushWorldOf } from "./push-harness.ts"

function harbour(options: SiteOptions = {}) {
  const site = new SimulatedSite({ firstId: 50, ...options })
  const file = site.addFile("map.pdf")
  const tag = site.add("taxonomy_term--tags", { label: "Boats", alias: "/topics/boats" })
  const article = site.add("node--article", {
    label: "Quay",
    alias: "/news/Café",
    links: { field_tags: [tag], field_map: file },
  })
  const page = site.add("node--page", { label: "About", alias: "/about" })
  site.translate(article, "es", { label: "Muelle", alias: "/about" })
  site.translate(page, "pt-br", { label: "Sobre", alias: "/sobre" })
  return { site, file, tag, article, page }
}

async function serve(site: SimulatedSite) {
  const server = await startSimulator(site)
  onTestFinished(server.close)
  return server
}

async function succeed(world: Pick<World, "env">, ...args: Array<string>) {
  const { code, stdout, stderr } = await ferry(world.env, ...args)
  expect(code, `${args.join(" ")}: ${stderr}`).toBe(0)
  return stdout
}
const json = async (world: Pick<World, "env">, ...args: Array<string>) =>
  JSON.parse(await succeed(world, ...args, "--json"))
const remoteUrls = (world: World) => world.column("select url from ferry_data.remotes where not removed order by id")
const labels = (world: World) =>
  world.column(
    "select distinct label from ferry_data.translations where label in ('Quay', 'Muelle', 'About', 'Boats') order by 1",
  )

describe("a stored site under a base path", () => {
  const { site, file, tag, article, page } = harbour({ basePath: "/cms" })
  let world: World
  beforeAll(async () => {
    world = await openWorld(site)
    await succeed(world, "pull", "site", "--type", "Article", "--type", "node:page", "--lang", "ES,pt-BR")
  })
  afterAll(() => world.close())

  test("takes a URL, an alias or a path for an entity, and gives its source's ID and URL", async () => {
    const { url } = world.drupal
    const names = [
      ...[`node/${article.id}`, `/node/${article.id}`, `node:${article.id}`, `${url}/node/${article.id}/edit`].map(
        (name) => [name, article],
      ),
      ...[`${url}/news/caf%C3%A9?page=2#top`, "/news/Café", `${url}/es/about`, "/es/about"].map((name) => [
        name,
        article,
      ]),
      ...["/about", "about", "/cms/about/", `${url.slice("http://".length)}/about`, "/pt-br/sobre"].map((name) => [
        name,
        page,
      ]),
      ...[`taxonomy/term/${tag.id}`, `taxonomy_term/${tag.id}`, "topics/boats"].map((name) => [name, tag]),
      ...[`file/${file.id}`, file.uri, file.url].map((name) => [name, file]),
    ]
    const store = await openStore({ databaseUrl: world.env.FERRY_DATABASE_URL, dataDir: world.folder })
    onTestFinished(store.close)
    for (const [name, { uuid, id }] of names as Array<[string, typeof page]>)
      expect(await store.entity(name), name).toMatchObject({ uuid, sourceId: id })
    for (const name of ["/nothing", "node/5", "/es/sobre", `${world.drupal.origin}/about`, String(article.id)])
      await expect(store.entity(name), name).rejects.toThrow(/is not/)

    const origin = { uuid: article.uuid, sourceId: article.id, sourceUrl: `${url}/node/${article.id}` }
    expect((await store.usage("/topics/boats", { type: "Article" })).sources[0]).toMatchObject(origin)
    expect((await store.usage("/topics/boats", { type: "node" })).sources[0]).toMatchObject(origin)
    expect((await store.traverse(file.url, "parents", { types: ["article"], langcode: "ES" })).relatives).toMatchObject(
      [origin],
    )
    expect((await world.run(searchEntities(`${url}/news/Café`, 0, 10))).items).toMatchObject([origin])
    const mistyped = store.entities({ types: ["artcle"] })[Symbol.asyncIterator]()
    await expect(mistyped.next()).rejects.toThrow(/Did you mean node--article/)
  })

  test("takes them in each command", async () => {
    expect(await succeed(world, "show", "/about", "--lang", "PT-BR")).toContain(
      `source ID ${page.id}, ${world.drupal.url}/node/${page.id}`,
    )
    expect(await succeed(world, "usage", "/topics/boats")).toContain(`/node/${article.id}`)
    expect(await succeed(world, "diff", "/about")).toContain("no difference")
    expect(await json(world, "trace", `node/${page.id}`)).toMatchObject({ actor: { uuid: page.uuid } })
    expect(await succeed(world, "policy", "set", "/about", "default")).toContain(page.uuid)
    expect(await succeed(world, "export", "--type", "node/article")).toBe(
      await succeed(world, "export", "--type", "node--article"),
    )
  })

  test.each([
    ["export --type artcle", /--type: the store has no "artcle". Did you mean node--article\?/],
    ["pull site --type articles", /has no type "articles". Did you mean node--article\?/],
    ["tree /about --lang pt", /--lang: the store has no language "pt". Did you mean pt-br\?/],
    ["pull site --lang pt", /has no language at \/pt.*Did you mean pt-br\?/],
    ["pull site --entity /nothing", /"\/nothing" is not on .*, or is hidden from visitors/],
    ["pull site --entity /search", /no entity's/],
  ])("refuses: ferry %s", async (line, message) => {
    expect(await ferry(world.env, ...line.split(" "))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    })
  })
})

test("a path that two remotes have is refused with both, and a URL chooses", async () => {
  const [one, two] = [harbour(), harbour({ seed: "other" })]
  const [world, other] = [await worldOf(one.site), await serve(two.site)]
  await world.pull()
  await succeed(world, "pull", other.url)
  const { code, stderr } = await ferry(world.env, "show", "/about")
  expect(code).toBe(2)
  for (const { url } of [world.drupal, other]) expect(stderr).toContain(`(${url}/node/${one.page.id})`)
  expect(await json(world, "show", `${other.url}/about`)).toMatchObject({ uuid: two.page.uuid })
})

test("a prune by a typed name removes what is gone", async () => {
  const { site, page } = harbour()
  const world = await worldOf(site)
  await world.pull()
  site.remove(page)
  expect(await world.pull({ types: ["Page"], prune: true, forcePrune: true })).toMatchObject({ deleted: 1 })
})

test.each(["", "/cms"])("a page's URL pulls that page, and registers the site at %j", async (basePath) => {
  const { site } = harbour({ basePath })
  const [world, server] = [await worldOf(chain(1)), await serve(site)]
  server.intercept(redirectModule({ [`${basePath}/old`]: `${basePath}/about` }))
  await succeed(world, "pull", `${server.url}/news/Café?utm=1`)
  expect(await labels(world)).toEqual(["Boats", "Quay"])
  await succeed(world, "pull", `${server.url}/es/about`)
  expect(await labels(world)).toEqual(["Boats", "Muelle", "Quay"])
  await succeed(world, "pull", `${server.url}/old`)
  expect(await labels(world)).toContain("About")
  expect(await remoteUrls(world)).toEqual([world.drupal.url, server.url])
})

test("one site is one remote, however its address is spelt", async () => {
  const { site } = harbour()
  const [world, server, front] = [await worldOf(chain(1)), await serve(site), await serve(chain(1))]
  front.intercept(({ url }) => ({ status: 301, headers: { location: server.url + url } }))
  const host = `127.0.0.1:${server.port}`
  await succeed(world, "pull", `${host}/es/jsonapi`)
  expect(await labels(world)).toContain("Muelle")
  for (const address of [host, `HTTP://${host}/`, `${host}/jsonapi`, `${host}/index.php`, `${host}/pt-br`, front.url])
    expect(await json(world, "pull", address), address).toMatchObject({ remote: `127.0.0.1-${server.port}` })
  expect(await remoteUrls(world)).toEqual([world.drupal.url, server.url])

  await world.run(addRemote({ name: "twin", url: `${server.url}/jsonapi`, settings: RemoteSettings.parse({}) }))
  expect(await json(world, "pull", `${server.url}/jsonapi`)).toMatchObject({ remote: "twin" })
  expect(await json(world, "show", `${server.url}/about`)).toMatchObject({ type: "node--page" })
})

test.runIf(hasOpenssl())("a remote follows its site from http to https, which is tried first", async () => {
  const world = await worldOf(chain(1))
  const [site, front] = [await serve(chain(1)), await serve(chain(1))]
  const { cert, key } = makeCertificate(world.folder, "site")
  const tls = createServer({ cert: readFileSync(cert), key: readFileSync(key) }, (socket) =>
    pipeline(socket, connect(site.port, "127.0.0.1"), socket, () => {}),
  ).listen(0, "127.0.0.1")
  onTestFinished(() => void tls.close())
  await once(tls, "listening")
  const host = `localhost:${(tls.address() as AddressInfo).port}`
  front.intercept(({ url }) => ({ status: 301, headers: { location: `https://${host}${url}` } }))
  await succeed(world, "remote", "add", "old", `http://localhost:${front.port}`)

  const { code, stdout, stderr } = await runFerry(["pull", host, "--json"], { ...world.env, NODE_EXTRA_CA_CERTS: cert })
  expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringContaining("old has moved") })
  expect(JSON.parse(stdout)).toMatchObject({ remote: "old" })
  expect(await remoteUrls(world)).toEqual([world.drupal.url, `https://${host}`])
})

test("a remote's name wins over a host that is spelt alike", async () => {
  const world = await worldOf(chain(1))
  await succeed(world, "remote", "add", "localhost", world.drupal.url)
  expect(await json(world, "pull", "localhost")).toMatchObject({ remote: "localhost", state: "done" })
})

test.each(["pull", "channels"])("the hint of a failed %s of a new address works as it is written", async (command) => {
  const world = await worldOf(chain(1))
  const server = await serve(chain(1, { apiPrefix: "/hidden", entityShare: false }))
  const { stderr } = await ferry(world.env, command, server.url)
  expect(await remoteUrls(world)).toEqual([world.drupal.url])
  await succeed(world, ...(/ferry (remote .*) \/api$/m.exec(stderr)?.[1] ?? stderr).split(" "), "/hidden")
  await succeed(world, command, server.url)
})

test("a push selects by alias, typed type and language", async () => {
  const { site, page } = harbour()
  const world = await pushWorldOf(site)
  const planned = async (...flags: Array<string>) =>
    (await json(world, "push", "copy", "--dry-run", ...flags)).plan.map(({ uuid }) => uuid)
  expect(await planned("--entity", "/about", "--lang", "EN")).toEqual([page.uuid])
  expect(await planned("--uuid", `node/${page.id}`)).toEqual([page.uuid])
  expect(await planned("--type", "Page")).toEqual([page.uuid])
})
