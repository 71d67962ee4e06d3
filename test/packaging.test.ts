import { execFile } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { promisify } from "node:util"
import { afterAll, beforeAll, expect, test } from "vitest"
import { ROOT } from "../scripts/bundle.js"
import { startNode } from "./support/ferry.ts"

const manifest = JSON.parse(fs.readFileSync(join(ROOT, "package.json"), "utf8"))
let project: string
let installed: string

// Another project, with the package as npm would lay it out: no sources and no development dependencies.
beforeAll(async () => {
  project = fs.mkdtempSync(join(tmpdir(), "ferry-packaging-"))
  installed = join(project, "node_modules", manifest.name)
  await promisify(execFile)(process.execPath, [join(ROOT, "scripts", "build.js"), "--out", join(installed, "dist")])
  fs.copyFileSync(join(ROOT, "package.json"), join(installed, "package.json"))
  for (const name of [...Object.keys(manifest.dependencies), "@types/node"]) {
    const link = join(project, "node_modules", name)
    fs.mkdirSync(dirname(link), { recursive: true })
    fs.symlinkSync(join(ROOT, "node_modules", name), link)
  }
})

afterAll(() => fs.rmSync(project, { recursive: true, force: true }))

test("the command runs by its own path", async () => {
  const { stdout } = await promisify(execFile)(join(installed, manifest.bin.ferry), ["--help"], { cwd: project })
  expect(stdout).toContain("pull")
})

test("the command runs its source, and not bytecode that was made for another of the same length", async () => {
  const copy = join(project, "edited")
  fs.cpSync(join(installed, "dist"), copy, { recursive: true })
  fs.writeFileSync(join(copy, "package.json"), JSON.stringify({ type: "module" }))
  const source = fs.readFileSync(join(copy, "program.cjs"), "utf8")
  const edited = source.replace(
    `version = "${manifest.version}"`,
    `version = "${manifest.version.replace(/\d/g, "9")}"`,
  )
  fs.writeFileSync(join(copy, "program.cjs"), edited.slice(0, -64) + "0".repeat(64))
  expect((await startNode(join(copy, "ferry.js"), ["--version"]).done).stdout).toMatch(/^[9.]+$/m)
})

test("the package holds the whole Drupal module", async () => {
  await promisify(execFile)(join(installed, manifest.bin.ferry), ["module", "modules"], { cwd: project })
  const namesIn = (folder: string) => fs.readdirSync(join(folder, "entity_ferry"), { recursive: true }).sort()
  expect(namesIn(join(project, "modules"))).toEqual(
    [...namesIn(join(ROOT, "packages", "drupal-module")), ".ferry-files.json"].sort(),
  )
})

test("each export of the library loads, and has a type", async () => {
  const list = join(project, "list.mjs")
  fs.writeFileSync(list, `console.log(Object.keys(await import("${manifest.name}")).join())`)
  const { stdout: names, stderr } = await startNode(list, []).done
  expect(names, stderr).toMatch(/\w/)

  fs.writeFileSync(join(project, "use.mts"), `export { ${names} } from "${manifest.name}"`)
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--types", "node", "use.mts"]
  const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc")
  expect(await startNode(tsc, flags, {}, { cwd: project }).done).toMatchObject({ code: 0, stdout: "" })
})

test("no declaration points at the sources", () => {
  const types = join(installed, "dist", "types")
  const files = fs.readdirSync(types, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".d.ts"))
  expect(files).not.toEqual([])
  for (const file of files) {
    expect(fs.readFileSync(join(types, file), "utf8"), file).not.toMatch(/(from |import\()"(#[^"]*|[^"]*\.ts)"/)
  }
})
