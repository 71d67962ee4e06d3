import { expect, onTestFinished, test } from "vitest"
import { PullRequest } from "#protocol/pull"
import { createRequestedPull } from "#pull/create"
import { SimulatedSite, startLanguageDomain, text } from "#simulator/index"
import { worldOf } from "./harness.ts"
import { addDestination } from "./push-harness.ts"

process.env.TEST_DOMAIN_PASSWORD = "right"

async function bilingual() {
  const site = new SimulatedSite({ languages: ["en", "de"], logins: { users: { ada: "right" } } })
  const page = site.add("node--page", { label: "Hours", alias: "/hours" })
  site.translate(page, "de", { label: "Zeiten", alias: "/zeiten" })
  const german = await startLanguageDomain(site, "de")
  onTestFinished(german.close)
  return { site, page, german, lang: [`de=${german.url}`] }
}

const LABELS = "select label from ferry.translations where type = 'node--page' order by label"

test.each(["basic", "cookie"])("one remote reads a language on its domain, with a %s login", async (kind) => {
  const { site, lang } = await bilingual()
  site.translate(site.add("node--page", { label: "Members", access: "members" }), "de", { label: "Mitglieder" })
  const auth = { kind, user: "ada", password: { env: "TEST_DOMAIN_PASSWORD" } }
  const world = await worldOf(site, { remote: { auth } })
  expect(await world.pull({ lang })).toMatchObject({ warnings: 0, failed: 0 })
  expect(await world.column(LABELS)).toEqual(["Hours", "Members", "Mitglieder", "Zeiten"])
  await world.configure({ languages: lang })
  expect(await world.pull({ lang: ["de"], prune: true })).toMatchObject({ updated: 0, deleted: 0 })
})

test("a channel is read on its language's domain", async () => {
  const { site, lang } = await bilingual()
  site.addChannel("seiten", "node--page", { langcode: "de" })
  const world = await worldOf(site, { remote: { languages: lang } })
  await world.pull({ channels: ["seiten"] })
  expect(await world.column(LABELS)).toContain("Zeiten")
})

test("links to a language's domain, and those with no host in its translations, are found and rewritten", async () => {
  const { site, page, german, lang } = await bilingual()
  const body = (...hrefs: Array<string>) => ({ body: text(hrefs.map((href) => `<a href="${href}">x</a>`).join("")) })
  const holder = site.add("node--page", { attributes: body(`${german.url}/zeiten`, "/hours") })
  site.translate(holder, "de", { attributes: body("/zeiten", `/node/${page.id}`) })
  const world = await worldOf(site, { remote: { languages: lang } })
  expect(await world.pull()).toMatchObject({ warnings: 0 })
  expect(
    await world.column("select target_uuid from ferry.entity_references where field = 'body' and state = 'resolved'"),
  ).toEqual(Array(4).fill(page.uuid))

  const { copy, server, push } = await addDestination(world, site, "copy")
  await push()
  const hrefs = (langcode: string) =>
    [...JSON.stringify(copy.resource(holder, { langcode }).attributes.body).matchAll(/href=\\"(.*?)\\"/g)]
      .map(([, href]) => href)
      .slice(0, 2)
  expect(hrefs("en")).toEqual([`${server.url}/de/zeiten`, "/hours"])
  expect(hrefs("de")).toEqual(["/de/zeiten", `/de/node/${copy.find("Hours").id}`])
})

test("an address that is not the site's is refused, and a message cannot name a new one", async () => {
  const { site, german, lang } = await bilingual()
  const world = await worldOf(site)
  expect((await world.attempt({ lang: [`de=${german.url}/de`] })).error).toMatch(/the site's own base path/)
  const mend = german.intercept(() => ({ status: 404 }))
  expect((await world.attempt({ lang })).error).toMatch(/no JSON:API index/)
  mend()
  await expect(world.run(createRequestedPull(PullRequest.parse({ remote: "site", lang })))).rejects.toThrow(
    /ferry remote set site --lang de=/,
  )
  for (const bad of ["de=https://ada:secret@example.de", "de=ftp://example.de", "de=https://", "de=http://[1"])
    expect(PullRequest.safeParse({ remote: "site", lang: [bad] }).success).toBe(false)
})
