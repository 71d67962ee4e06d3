import * as Effect from "effect/Effect"
import * as TestClock from "effect/TestClock"
import * as TestContext from "effect/TestContext"
import { expect, test } from "vitest"
import { makeTransport } from "#drupal/http/client"
import { describe } from "#drupal/read/describe"
import { discover } from "#drupal/read/discover"
import { RemoteSettings } from "#protocol/remote"
import { faults, htmlReply, meddlers, SimulatedSite, type SiteOptions } from "#simulator/index"
import { AS_MEMBER, connect, failureOf, foundIn, listAll, LOGINS, open, rewriting, run, serve } from "./reading.ts"

function smallSite(options: SiteOptions = {}): SimulatedSite {
  const site = new SimulatedSite({ languages: ["en", "de=deutsch"], ...options })
  site.translate(site.add("node--article", { label: "Quay" }), "de", { label: "Kai" })
  site.addFile("maps/old town.pdf")
  site.addChannel("english", "node--article")
  site.addChannel("german", "node--article", { langcode: "de" })
  return site
}

test("a plain site takes three requests", async () => {
  const drupal = await serve(smallSite({ publicFolder: "/sites/harbour/files" }))
  const { site } = await run(connect(drupal, { languages: ["de"] }))
  expect(drupal.counts.total).toBe(3)
  expect(site).toMatchObject({ apiPrefix: "/jsonapi", publicFilesPath: "/sites/harbour/files/", loggedIn: false })
  expect(site.languages).toEqual({ "": "", de: "deutsch" })
  expect(site.channels?.map(({ id, language }) => [id, language])).toEqual([
    ["english", ""],
    ["german", "de"],
  ])
  expect(site.types["node--article"]).toEqual({ entityType: "node", bundle: "article", path: "/node/article" })
})

test("a site without Entity Share is spared an error page, and a firewall against that hides no channel", async () => {
  const plain = await serve(smallSite({ entityShare: false }))
  expect((await run(connect(plain))).site.channels).toBeNull()
  const asked = plain.requests.map(({ url }) => url).filter((url) => url.includes("entity_share"))
  expect(asked).toEqual(["/entity_share?_format=json"])

  const guarded = await serve(smallSite())
  guarded.intercept(meddlers.firewall((query) => query.includes("_format")))
  expect((await run(connect(guarded))).site.channels).toHaveLength(2)
})

test("a description of a site is reused for a day, and then learned anew", async () => {
  const drupal = await serve(smallSite())
  const remote = { name: "test", url: drupal.url, settings: RemoteSettings.parse({ retries: 0 }) }
  await Effect.gen(function* () {
    const transport = yield* makeTransport(remote)
    const known = yield* discover(remote, transport, [])
    yield* TestClock.adjust("23 hours")
    expect(yield* discover(remote, transport, [], known)).toBe(known)
    yield* TestClock.adjust("1 hour")
    expect((yield* discover(remote, transport, [], known)).learnedAt).toBe(24 * 3_600_000)
  }).pipe(Effect.scoped, Effect.provide(TestContext.TestContext), run)
})

test.each<[string, SiteOptions, string?]>([
  ["a path prefix", { basePath: "/cms" }],
  ["a proxy's wrong host and plain links", { linkOrigin: "http://backend.invalid:8080", plainLinks: true }],
  ["a prefixed default language", { prefixDefaultLanguage: true, basePath: "/cms" }],
  ["an API prefix that only channels show", { apiPrefix: "/data/v2", prefixDefaultLanguage: true }],
  ["/api with no Entity Share", { apiPrefix: "/api", entityShare: false }],
  ["the API root as the address", {}, "/jsonapi"],
  ["an unusual API root as the address", { apiPrefix: "/feed", entityShare: false }, "/feed"],
  ["a language in the address", { prefixDefaultLanguage: true }, "/en"],
  ["a type renamed beside a channel", { renameTypes: { "node--article": "stories" } }],
  ["a type renamed with no explanation", { renameTypes: { "node--article": "content--story" }, entityShare: false }],
  [
    "renamed fields",
    { renameFields: { node: { drupal_internal__nid: "number", title: "headline", changed: "updated" } } },
  ],
])("reads a site with %s", async (_, options, path) => {
  const { site, source, drupal } = await open(smallSite(options), { path, languages: ["de=deutsch"] })
  expect(site.url).toBe(drupal.url)
  const [node] = foundIn(await run(listAll(source, "node--article")))
  expect(node).toMatchObject({ label: "Quay", stamp: expect.any(String) })
  expect(node?.locators).toEqual([{ kind: "number", entityType: "node", number: "1" }])
  expect(await run(source.fetch([node!], "de", "full"))).toMatchObject([{ label: "Kai", langcode: "de" }])
  const [file] = foundIn(await run(listAll(source, "file")))
  expect(describe(site, file!.resource!, "").file?.url).toBe(`${drupal.url}/sites/default/files/maps/old%20town.pdf`)
})

test("a file's address moves from the back end onto the remote, but not from a CDN", async () => {
  const { site } = await open(smallSite({ linkOrigin: "http://backend.invalid:8080" }))
  const urlOf = (url: string): string | undefined => {
    const attributes = { uri: { value: "public://a.png", url } }
    return describe(site, { type: "file--file", id: "a", attributes, relationships: {} }, "").file?.url
  }
  expect(site.seenHosts).toEqual(["backend.invalid:8080"])
  expect(urlOf("http://backend.invalid:8080/files/a.png?v=2")).toBe(`${site.url}/files/a.png?v=2`)
  expect(urlOf("https://cdn.invalid/a.png")).toBe("https://cdn.invalid/a.png")
})

test("the default language may be asked for by its code, and an absent one is wrong usage", async () => {
  const drupal = await serve(smallSite({ entityShare: false }))
  drupal.intercept(faults.status(404, { when: /^\/en\//, times: Infinity }))
  expect((await run(connect(drupal, { languages: ["en"] }))).site.languages).toEqual({ "": "", en: "" })
  const error = await failureOf(connect(drupal, { languages: ["de"] }))
  expect(error).toMatchObject({ _tag: "UsageError", message: expect.stringContaining("--lang de=deutsch") })
})

test("what is no JSON:API gives one line with the next step", async () => {
  const drupal = await serve(smallSite({ jsonApi: false, entityShare: false }))
  expect((await failureOf(connect(drupal))).message).toMatch(/^.*404.*switched off.*--api-prefix \/api$/)
  drupal.intercept(() => htmlReply(200, "Welcome"))
  expect((await failureOf(connect(drupal))).message).toMatch(/^.*an HTML page.*$/)
  await drupal.down()
  expect(await failureOf(connect(drupal))).toMatchObject({ reason: "unreachable" })
  await drupal.up()
})

test("a login that falls back to anonymous is an error, at the start and later", async () => {
  const simulated = smallSite(LOGINS)
  const { source, drupal } = await open(simulated, AS_MEMBER)
  await run(source.confirmLogin)
  drupal.intercept(rewriting((body) => body.replace('"me":', '"nobody":')))
  expect(await failureOf(source.confirmLogin)).toMatchObject({ reason: "login" })
  expect(await failureOf(connect(drupal, AS_MEMBER))).toMatchObject({ reason: "login" })
})

test("odd names in the index and a broken file collection do no harm", async () => {
  const drupal = await serve(smallSite())
  drupal.intercept(faults.status(500, { when: /file\/file/, times: Infinity }))
  drupal.intercept(rewriting((body) => body.replace(/"(shortcut--\w+|user--user)":/, '"__proto__":')))
  const { site, source } = await run(connect(drupal))
  expect(site.publicFilesPath).toBeNull()
  expect(Object.keys(site.types)).not.toContain("__proto__")
  const error = await failureOf(source.plan({ channels: [], types: ["constructor"], languages: [""] }))
  expect(error.message).toContain('no type "constructor"')
})

test("a file's URL shows Drupal's own base path where a gateway rewrites the API's links", async () => {
  const simulated = new SimulatedSite({ basePath: "/prod" })
  simulated.addFile("plan.pdf")
  const drupal = await serve(simulated)
  expect((await run(connect(drupal))).site.seenBasePath).toBeUndefined()
  drupal.intercept(rewriting((body) => body.replace(/\\?\/prod(?=\\?\/sites)/g, "")))
  expect((await run(connect(drupal))).site).toMatchObject({
    seenBasePath: "",
    publicFilesPath: "/sites/default/files/",
  })
})
