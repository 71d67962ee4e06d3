import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { afterEach, beforeEach, expect, test } from "vitest"
import { MODULE_PROTOCOL, MODULE_ROUTES } from "#protocol/module-api"
import { runFerry } from "../../../test/support/ferry.ts"

let folder: string
beforeEach(() => void (folder = fs.mkdtempSync(join(tmpdir(), "ferry-module-"))))
afterEach(() => fs.rmSync(folder, { recursive: true, force: true }))

const at = (path: string) => join(folder, "entity_ferry", path)
const read = (path: string) => fs.readFileSync(at(path), "utf8")
const run = (dir = ".") => runFerry(["module", dir], {}, { cwd: folder })

function put(path: string, text: string) {
  fs.mkdirSync(join(at(path), ".."), { recursive: true })
  fs.writeFileSync(at(path), text)
}

test("writes a module that speaks Ferry's protocol, and says how to enable it", async () => {
  const { code, stdout } = await run()
  expect(code).toBe(0)
  expect(stdout).toContain("drush pm:install entity_ferry")
  expect(stdout).toContain(`'${read("entity_ferry.permissions.yml").split(":")[0]}'`)
  expect(read("src/Controller/ApiController.php")).toContain(`const PROTOCOL = ${MODULE_PROTOCOL};`)
  for (const route of Object.values(MODULE_ROUTES)) expect(read("entity_ferry.routing.yml")).toContain(`${route}\n`)
})

test("replaces an older copy, and deletes only what it wrote", async () => {
  await run()
  const info = read("entity_ferry.info.yml")
  put("entity_ferry.info.yml", "older")
  put("src/Old/Gone.php", "older")
  put("NOTES.txt", "the site's own")
  put("../other/file.txt", "another module")
  fs.symlinkSync(join(folder, "other"), at("link"))
  put(".ferry-files.json", JSON.stringify(["src/Old/Gone.php", "../other/file.txt", "link/file.txt"]))

  const { code, stdout } = await run()
  expect(code).toBe(0)
  expect(stdout).toMatch(/^Replaced .*\nKept 2 files .*\n.*cache:rebuild/)
  expect(read("entity_ferry.info.yml")).toBe(info)
  expect(fs.existsSync(at("src/Old"))).toBe(false)
  expect([read("NOTES.txt"), read("../other/file.txt")]).toEqual(["the site's own", "another module"])
})

test("leaves alone a folder of that name which is not the module", async () => {
  put("thesis.txt", "years of work")
  expect(await run()).toMatchObject({ code: 1, stderr: expect.stringContaining("is not the module") })
  expect(fs.readdirSync(at("."))).toEqual(["thesis.txt"])
})

test("names a place that it cannot write to", async () => {
  fs.writeFileSync(join(folder, "file"), "")
  expect(await run("file")).toMatchObject({ code: 1, stderr: expect.stringMatching(/Cannot write .*entity_ferry/) })
})
