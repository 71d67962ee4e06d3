import { cpSync, symlinkSync } from "node:fs"
import { dirname, join } from "node:path"
import { expect, test } from "vitest"
import { SimulatedSite } from "#simulator/index"
import { scripts } from "../../package.json"
import { ROOT } from "../../scripts/bundle.js"
import { ferryPath, startNode } from "../support/ferry.ts"
import { worldOf } from "./harness.ts"

test("iterate.js runs on what npm start builds", async () => {
  // The test run's own build is made with this flag too.
  expect(scripts.prestart).toMatch(/build\.js --command-only$/)
  const site = new SimulatedSite()
  const media = site.addMedia(site.addFile("quay.png"), { label: "Quay" })
  site.add("node--page", { label: "Harbour", links: { field_media: media } })
  const world = await worldOf(site)
  await world.pull()

  for (const name of ["package.json", "examples"])
    cpSync(join(ROOT, name), join(world.folder, name), { recursive: true })
  symlinkSync(dirname(ferryPath()), join(world.folder, "dist"))
  const { code, stdout, stderr } = await startNode("examples/iterate.js", [], world.env, { cwd: world.folder }).done
  expect(code, stderr).toBe(0)
  expect(JSON.parse(stdout)).toMatchObject({ label: "Quay", usedBy: ["Harbour"] })
})
