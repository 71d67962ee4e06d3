import { expect, test } from "vitest"
import { SimulatedSite } from "#simulator/index"
import { output } from "../support/output.ts"
import { startServices } from "./harness.ts"
import { pushWorldOf } from "./push-harness.ts"

/** A command prints a line once in a process, so each test has a warning of its own. */
async function worldThatWarns(warning: string) {
  const site = new SimulatedSite()
  site.add("node--page")
  const world = await pushWorldOf(site)
  world.copy.configureModule({ warnings: [warning] })
  return world
}

test("a push prints the destination's warning once, before it writes, and goes on", async () => {
  const world = await worldThatWarns("Saves can deadlock.")
  let saidBeforeSaving: string | undefined
  world.server.intercept(({ url }) => {
    if (String(url).includes("/entity-ferry/save")) saidBeforeSaving ??= output.stderr
    return undefined
  })
  const { code, stdout, stderr } = await world.ferry("push", "copy", "--json")
  expect(saidBeforeSaving).toContain("copy warns: Saves can deadlock.\n")
  expect(stderr.match(/warns/g)).toHaveLength(1)
  expect([code, JSON.parse(stdout).created]).toEqual([0, 1])
})

test("a dry run that the services do prints it too", async () => {
  const world = await worldThatWarns("The services were warned.")
  await startServices(world)
  const { code, stderr } = await world.ferry("push", "copy", "--dry-run")
  expect([code, stderr]).toEqual([0, expect.stringContaining("copy warns: The services were warned.\n")])
})

test("a push and the doctor say that an older module should be updated", async () => {
  const world = await worldThatWarns("")
  world.copy.configureModule({ warnings: null })
  expect((await world.ferry("push", "copy")).stderr).toMatch(/copy warns: Its module is older.*drush updatedb/)
  expect((await world.ferry("doctor", "copy")).stdout).toMatch(/^note +copy module .*Its module is older/im)
})

test("the doctor notes it, and finds no fault", async () => {
  const world = await worldThatWarns("The doctor was warned.")
  const { code, stdout } = await world.ferry("doctor", "copy")
  expect(stdout).toMatch(/^note +copy module +It can receive pushes.*The doctor was warned\.$/im)
  expect(code).toBe(0)
})
