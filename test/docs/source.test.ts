import { existsSync, readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { ROOT } from "../../scripts/bundle.js"

const read = (file: string) => readFileSync(join(ROOT, file), "utf8")
const sources = ["packages", "services"]
  .flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
  )
  .filter((file) => /\.(tsx?|php)$/.test(file) && !/\/(test|node_modules)\//.test(file))
  .map(read)
  .join("\n")

test("the table of settings has exactly the FERRY_ variables that the source names", () => {
  const isStream = (name: string) => /^FERRY_(PULLS|PUSHES|EVENTS|ACTORS_)$/.test(name)
  const namesIn = (text: string) => new Set(text.match(/\bFERRY_[A-Z_]+/g)?.filter((name) => !isStream(name)))
  const firstColumn = read("docs/settings.md").match(/^\|[^|]+/gm) ?? []
  const listed = namesIn(firstColumn.join("\n"))
  expect(listed).toContain("FERRY_DATABASE_URL")
  expect(listed).toEqual(namesIn(sources))
})

test("every page that the source names exists", () => {
  const named = [...sources.matchAll(/\bdocs\/[\w/-]+\.md/g)].map(([page]) => page)
  expect(named).toContain("docs/processors.md")
  expect(named.filter((page) => !existsSync(join(ROOT, page)))).toEqual([])
})
