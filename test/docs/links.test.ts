import { existsSync, readdirSync } from "node:fs"
import { dirname, join } from "node:path"
import { expect, test } from "vitest"
import { ROOT } from "../../scripts/bundle.js"
import { anchorsOf, linksOf, readPage } from "./markdown.ts"

const pages = [
  ...readdirSync(ROOT),
  ...readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" }).map((name) => join("docs", name)),
].filter((name) => name.endsWith(".md"))

function leadsSomewhere(page: string, link: string): boolean {
  const [path, anchor] = link.split("#").map(decodeURIComponent)
  const target = path === "" ? page : join(dirname(page), path)
  if (!existsSync(join(ROOT, target))) return false
  return anchor === undefined || !target.endsWith(".md") || anchorsOf(readPage(target)).includes(anchor)
}

test("every relative link and anchor in the manual leads somewhere", () => {
  const links = pages.flatMap((page) => linksOf(readPage(page)).map((link) => ({ page, link })))
  const broken = links.filter(({ page, link }) => !leadsSomewhere(page, link))
  expect(links).toContainEqual({ page: "README.md", link: "docs/commands.md" })
  expect(broken.map(({ page, link }) => `${page}: ${link}`)).toEqual([])
})

test("a missing page or anchor is noticed", () => {
  const links = ["docs/commands.md", "#limits", "docs/nothing.md", "#nothing", "docs/commands.md#nothing"]
  expect(links.map((link) => leadsSomewhere("README.md", link))).toEqual([true, true, false, false, false])
})
