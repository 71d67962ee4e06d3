import { readFile } from "node:fs/promises"
import type { Browser, Locator, Page } from "playwright-core"
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest"
import { demoSite, faults } from "#simulator/index"
import { launchChromium } from "./chromium.ts"
import { type Stack, startStack } from "./stack.ts"

const TITLE = "<script>alert('title')</script>"
const BODY = `<img src="/nowhere" onerror="alert('body')">`

const site = demoSite()
const markup = site.add("node--page", { label: TITLE, body: BODY })

let stack: Stack
let browser: Browser
let page: Page
let pullUrl: string
/** Faults of the page's scripts, breaches of its security policy, and dialogs that a script opened. */
const complaints: Array<string> = []

beforeAll(async () => {
  await Promise.all([
    startStack(site).then((started) => (stack = started)),
    launchChromium().then((launched) => (browser = launched)),
  ])
  page = await browser.newPage({ viewport: { width: 1280, height: 900 } })
  page.on("pageerror", (error) => complaints.push(error.message))
  page.on("dialog", (dialog) => void (complaints.push(dialog.message()), dialog.dismiss()))
  page.on("console", (message) => {
    if (message.type() === "error" && !/status of 40[14]/.test(message.text())) complaints.push(message.text())
  })
})
afterEach(() => expect(complaints.splice(0)).toEqual([]))
afterAll(() => Promise.all([browser?.close(), stack?.stop()]))

const link = (name: string, within: Page | Locator = page) => within.getByRole("link", { name, exact: true })
const button = (name: string) => page.getByRole("button", { name, exact: true })
const region = (name: string) => page.getByRole("region", { name, exact: true })
const textsOf = (locator: Locator) => expect.poll(() => locator.allTextContents())
const heading = () => page.getByRole("heading", { level: 1 })
const state = () => page.locator(".heading").getByRole("status")
const figure = (name: string) => page.locator(".figures > div", { hasText: name }).getByRole("definition")

/** By keyboard alone. */
async function search(text: string): Promise<void> {
  await page.keyboard.press("/")
  await page.keyboard.type(text)
  await page.keyboard.press("Enter")
}

/** Starts a pull that stands still at its first request of a kind, until the gate is opened. */
async function startHeldPull(when: "api" | "files") {
  const gate = faults.gate({ when })
  stack.drupal.intercept(gate)
  await page.goto(stack.url)
  await button("New pull").click()
  await button("Start pull").click()
  await gate.reached
  await textsOf(state()).toEqual(["Running"])
  return gate
}

// One visit: each test goes on from the one before.
describe.sequential("the console in Chromium", () => {
  test("asks for its token, and then shows that there are no pulls", async () => {
    await page.goto(stack.url)
    await page.getByLabel("Token").fill("not the token")
    await page.keyboard.press("Enter")
    await textsOf(page.getByRole("alert")).toEqual(["That is not this console's token."])
    await page.getByLabel("Token").fill(stack.token)
    await page.keyboard.press("Enter")
    await textsOf(page.locator(".empty-title")).toEqual(["No pulls yet"])
    await link("Content").click()
    await textsOf(page.locator(".empty-title")).toEqual(["The store is empty"])
  })

  test("starts a pull and follows it to its end", async () => {
    const gate = await startHeldPull("files")
    pullUrl = page.url()
    await textsOf(page.locator("[aria-current=step] strong")).toEqual(["Discover and save"])
    await textsOf(page.locator(".progress-text span")).toEqual([expect.stringMatching(/of \d+ entities, \d+ paused/)])

    gate.open()
    await textsOf(state()).toEqual(["Done"])
    expect(Number(await figure("Created").textContent())).toBeGreaterThanOrEqual(site.entities().length)
    await textsOf(figure("Drafts")).toEqual(["3"])
    await textsOf(figure("Failed")).toEqual(["0"])
    await textsOf(region("Warnings").getByRole("link")).toContain("What's On")
    await textsOf(page.locator(".waterfall").getByRole("link")).toContain("Welcome to Gullhaven")
  })

  test("opens a draft's cycle, at an address that can be shared", async () => {
    await link("Graph").click()
    await region("Drafts").getByRole("link", { name: /Bell$/ }).press("Enter")
    const ring = ["The Chapel Bell", "The Fog Bell", "The Harbour Bell"]
    const cycle = async () => (await region("Its cycle").getByRole("link").allTextContents()).toSorted()
    await expect.poll(cycle).toEqual(ring)
    await page.reload()
    await expect.poll(cycle).toEqual(ring)
    await expect.poll(() => page.locator(".canvas[aria-busy=false] canvas").count()).toBeGreaterThan(0)

    await link("Timeline").click()
    await textsOf(page.getByRole("list", { name: "Steps" }).locator("strong")).toEqual(
      expect.arrayContaining(["Paused", "Forced to draft", "Saved as a draft", "Finalized"]),
    )
  })

  test("opens an image's usage, and downloads the image", async () => {
    await search("lighthouse.png")
    await link("lighthouse.png").click()
    const [download] = await Promise.all([page.waitForEvent("download"), link("Download").click()])
    expect(download.suggestedFilename()).toBe("lighthouse.png")
    expect((await readFile(await download.path())).equals(site.fileBody(site.find("lighthouse.png")))).toBe(true)

    await link("Usage").click()
    await textsOf(page.locator("tbody td:first-child")).toEqual(
      expect.arrayContaining(["Puffin Rock Lighthouse", "Leuchtturm am Lundefelsen", "Welcome to Gullhaven"]),
    )
  })

  test("shows a script in a title, and markup in a body, as text", async () => {
    await page.goto(pullUrl)
    await textsOf(page.locator(".waterfall").getByRole("link")).toContain(TITLE)
    await search("<script>")
    await link(TITLE, page.getByRole("table")).click()
    await textsOf(heading()).toEqual([TITLE])
    await textsOf(page.locator(".value")).toContain(BODY)
    expect(await page.locator("body").locator("script, img").count()).toBe(0)
  })

  test("browses a type by language and label, at an address that can be shared", async () => {
    const labels = page.locator("tbody td:first-child")
    await link("Content").press("Enter")
    await region("Nodes")
      .getByRole("link", { name: /^Place \d+$/ })
      .press("Enter")
    await textsOf(labels).toContain("Puffin Rock Lighthouse")
    await link("de", page.getByRole("navigation", { name: "Languages" })).press("Enter")
    await page.getByLabel("Filter by label").pressSequentially("leuchtturm am")
    await textsOf(labels).toEqual(["Leuchtturm am Lundefelsen"])
    await page.reload()
    await textsOf(labels).toEqual(["Leuchtturm am Lundefelsen"])
    await expect.poll(() => page.evaluate("document.querySelector('tbody img')?.naturalWidth")).toBe(96)
    await link("Leuchtturm am Lundefelsen").press("Enter")
    await textsOf(page.locator(".value")).toContain("Leuchtturm am Lundefelsen")

    await page.goto(`${stack.url}/content/node--page?text=nothing+like+it`)
    await link("Clear the filters").click()
    await textsOf(labels).toContain(TITLE)
    expect(await page.getByLabel("Filter by label").inputValue()).toBe("")
  })

  test("shows an audit's unused image with its preview, and its broken link", async () => {
    await link("Audit").click()
    await textsOf(page.locator(".empty-title")).toEqual(["No site has been audited"])
    site.addFile("forgotten.png", { body: site.fileBody(site.find("lighthouse.png")) })
    site.update(markup, { body: '<a href="/sites/default/files/gone.pdf">A leaflet</a>' })
    await stack.audit()
    await page.reload()
    const preview = page.getByRole("row", { name: "forgotten.png" }).locator("img")
    await preview.scrollIntoViewIfNeeded()
    await expect.poll(() => preview.evaluate((image) => Reflect.get(image, "naturalWidth"))).toBe(96)
    await page.getByRole("link", { name: /^Broken links/ }).click()
    await textsOf(page.getByRole("row", { name: "gone.pdf" }).getByRole("link")).toEqual([
      expect.stringContaining(TITLE),
    ])
  })

  test("cancels a pull, and retries it", async () => {
    const gate = await startHeldPull("api")
    await button("Cancel").click()
    await button("Cancel the pull").click()
    await textsOf(state()).not.toEqual(["Running"])
    gate.open()
    await textsOf(state()).toEqual(["Cancelled"])
    await button("Retry").click()
    await textsOf(state()).toEqual(["Done"])
    await textsOf(figure("Created")).toEqual(["0"])
  })

  test("says what is not there", async () => {
    await page.goto(`${stack.url}/pulls/nothing`)
    await textsOf(page.getByRole("alert")).toEqual([expect.stringContaining('There is no pull "nothing"')])
  })

  test("fits a phone's width", async () => {
    await page.setViewportSize({ width: 375, height: 700 })
    const ofStore = ["/search?text=the", "/content", "/content/node--place"].map((path) => stack.url + path)
    for (const url of [stack.url, pullUrl, `${pullUrl}/graph`, `${pullUrl}/path`, ...ofStore]) {
      await page.goto(url)
      await page.locator(".pull-row, .waterfall, .graph, .type-groups, table").first().waitFor()
      expect(await page.evaluate("document.documentElement.scrollWidth"), url).toBeLessThanOrEqual(375)
    }
  })
})
