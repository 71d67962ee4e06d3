import { expect, onTestFinished, test } from "vitest"
import { demoSite, destinationFor, startSimulator } from "#simulator/index"
import { launchChromium } from "./chromium.ts"
import { startStack } from "./stack.ts"

test("a pull is pushed on, its entities link to both sites, and a later push shows its conflict", async () => {
  const site = demoSite()
  const notice = site.add("node--page", { label: "Notice" })
  const copy = destinationFor(site)
  const [stack, browser, server] = await Promise.all([startStack(site), launchChromium(), startSimulator(copy)])
  onTestFinished(async () => void (await Promise.all([browser.close(), stack.stop(), server.close()])))
  await stack.addDestination("copy", server.url)
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } })
  const faults: Array<string> = []
  page.on("pageerror", (error) => faults.push(error.message))
  const link = (name: string) => page.getByRole("link", { name, exact: true })
  const button = (name: string) => page.getByRole("button", { name, exact: true })
  const isDone = () => page.locator(".heading").getByRole("status").getByText("Done").waitFor()

  await page.goto(stack.url)
  await page.getByLabel("Token").fill(stack.token)
  await page.keyboard.press("Enter")
  await button("New pull").click()
  await page.locator("select[name=remote]").selectOption("demo")
  await page.getByRole("group", { name: "Then push to" }).getByLabel("copy").check()
  await button("Start pull").click()
  await link("Its push to copy").click()
  await page.getByText("Save to the destination").waitFor()
  await isDone()
  await link("Notice").waitFor()

  await link("Notice").click()
  const { id } = copy.copyOf(notice)
  await page.getByText(`with destination ID ${id}`).waitFor()
  expect(await link("On demo").getAttribute("href")).toBe(`${stack.drupal.url}/node/${notice.id}`)
  expect(await link("On copy").getAttribute("href")).toBe(`${server.url}/node/${id}`)
  expect(await link("On copy").getAttribute("rel")).toBe("noreferrer")
  await page.getByRole("navigation", { name: "Views of the entity" }).getByText("Pushes").click()
  expect(await link("Open on copy").getAttribute("href")).toBe(`${server.url}/node/${id}`)

  copy.update(copy.copyOf(notice), { label: "Edited there" })
  await page.getByRole("navigation", { name: "Sections" }).getByText("Pushes").click()
  await button("New push").click()
  await page.locator("select[name=remote]").selectOption("copy")
  await button("Start push").click()
  await link("1 conflict").click()
  await page.getByText("It was edited on the destination since Ferry wrote it").waitFor()
  await isDone()
  await link("Pushes").click()
  await expect.poll(() => page.locator(".pull-row").count()).toBe(2)
  await link("Pulls").click()
  await expect.poll(() => page.locator(".pull-row").count()).toBe(1)
  expect(faults).toEqual([])
})
