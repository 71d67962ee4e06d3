import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { afterEach, beforeEach, expect, it, vi } from "vitest"
import { FerryError } from "#protocol/errors"
import { loadConfig } from "#config/config-file"
import { createPipeline } from "#processors/pipeline"
import { contextOf, resourceOf, withBody } from "../../processors/test/fixtures.ts"

let folder = ""
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "ferry-config-"))
})
afterEach(() => {
  vi.restoreAllMocks()
  rmSync(folder, { recursive: true })
})

it("runs the example", async () => {
  const { processors } = await loadConfig(fileURLToPath(new URL("../../../examples/ferry.config.js", import.meta.url)))
  const pipeline = await createPipeline({ processors, disabled: [], context: contextOf() })
  expect(await pipeline.inspect(resourceOf({ status: false }))).toEqual({ importable: false, reason: "unpublished" })
  expect(await pipeline.inspect(withBody("[node:12]"))).toMatchObject({ references: [{ target: { number: "12" } }] })
  const log = vi.spyOn(console, "error").mockImplementation(() => {})
  await pipeline.afterSave?.(resourceOf({}, { type: "media--image" }), 7, "created")
  expect(log).toHaveBeenCalledWith(expect.stringContaining("created as 7"))
})

it("looks in the working folder, where the file is optional", async () => {
  const before = process.cwd()
  process.chdir(folder)
  try {
    expect(await loadConfig(undefined)).toEqual({ processors: [], usage: undefined })
    writeFileSync("ferry.config.mjs", "export default { usage: { any: 1 } }")
    expect(await loadConfig(undefined)).toEqual({ processors: [], usage: { any: 1 } })
    writeFileSync("ferry.config.js", "")
    await expect(loadConfig(undefined)).rejects.toThrow("Remove one")
  } finally {
    process.chdir(before)
  }
})

it.each([
  [null, "no config file"],
  ["throw new Error('broken')", "broken"],
  ["export const processors = []", "no default export"],
  ["export default { procesors: [] }", "procesors"],
  ["export default { processors: [{ name: 'a', hooks: { aftersave() {} } }] }", "aftersave"],
  ["export default { processors: [{ name: 'a', dependsOn: ['media'], hooks: {} }] }", "processors[0].dependsOn[0]"],
])("refuses %j", async (source, message) => {
  const path = join(folder, "own.mjs")
  if (source !== null) writeFileSync(path, source)
  const error: unknown = await loadConfig(path).catch((thrown: unknown) => thrown)
  expect(error).toBeInstanceOf(FerryError)
  expect((error as FerryError).message).toContain(message)
  expect((error as FerryError).message).toContain(path)
})
