import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs"
import { dirname, join } from "node:path"
import { expect, test } from "vitest"
import { demoSite, SimulatedSite } from "#simulator/index"
import { scripts } from "../../package.json"
import { ROOT } from "../../scripts/bundle.js"
import { ferryPath, startNode } from "../support/ferry.ts"
import { type World, worldOf } from "./harness.ts"

function runExample(world: World, example: string) {
  for (const name of ["package.json", "examples"])
    cpSync(join(ROOT, name), join(world.folder, name), { recursive: true })
  symlinkSync(dirname(ferryPath()), join(world.folder, "dist"))
  return startNode(`examples/${example}`, [], world.env, { cwd: world.folder }).done
}

test("iterate.js runs on what npm start builds", async () => {
  // The test run's own build is made with this flag too.
  expect(scripts.prestart).toMatch(/build\.js --command-only$/)
  const site = new SimulatedSite()
  const media = site.addMedia(site.addFile("quay.png"), { label: "Quay" })
  site.add("node--page", { label: "Harbour", links: { field_media: media } })
  const world = await worldOf(site)
  await world.pull()

  const { code, stdout, stderr } = await runExample(world, "iterate.js")
  expect(code, stderr).toBe(0)
  expect(JSON.parse(stdout)).toMatchObject({ label: "Quay", usedBy: ["Harbour"] })
})

test("static-site.js builds the demo's pages, in under 60 lines and with no broken link or image", async () => {
  expect(readFileSync(join(ROOT, "examples/static-site.js"), "utf8").split("\n").length).toBeLessThan(60)
  const world = await worldOf(demoSite(), { remote: { languages: ["de"] } })
  await world.pull()
  expect(await runExample(world, "static-site.js")).toMatchObject({ code: 0, stderr: "" })

  const root = join(world.folder, "site")
  const read = (name: string) => readFileSync(join(root, name), "utf8")
  const pages = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".html"))
  const urls = pages.flatMap((name) => read(name).match(/(?<= (?:href|src)=")[^"]*/g) ?? [])
  const isThere = (url: string) =>
    url.startsWith("/") &&
    existsSync(join(root, decodeURIComponent(url), url.startsWith("/files/") ? "" : "index.html"))
  expect(urls.filter((url) => !isThere(url))).toEqual([])
  expect(pages.length).toBeGreaterThan(30)
  expect(urls).toEqual(
    expect.arrayContaining(["/files/documents/tide%20table.csv", "/files/pictures/evening%20sail.png"]),
  )
  expect(read("de/willkommen-in-gullhaven/index.html")).toMatch(
    /href="\/de\/die-inselfahre".*Morgens.*Abends.*lighthouse\.png.*href="\/de\/veranstaltungen"/s,
  )
  expect(read("the-harbour-bell/index.html")).toContain('<img src="/files/pictures/three-bells.svg" alt="Map of')
})
