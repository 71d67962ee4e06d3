import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest"
import { chain, faults, SimulatedSite } from "#simulator/index"
import type { CriticalPath } from "#ledger/timeline/critical-path"
import type { Story } from "#ledger/timeline/story"
import { ferry } from "../e2e/command.ts"
import { openWorld, type World, worldOf } from "../e2e/harness.ts"
import { output } from "../support/output.ts"
import { jsonLines, PATIENTLY } from "./processes.ts"

/** Would clear a terminal that obeyed it. */
const CLEAR = "\x1b[2J"

describe("ferry trace", () => {
  const site = new SimulatedSite()
  const tag = site.add("taxonomy_term--tags", { label: `Boats${CLEAR}` })
  const hidden = site.add("node--article", { access: "hidden" })
  const home = site.add("node--page", { label: "Home", links: { field_tags: [tag], field_more: [hidden] } })
  const [east, west] = [site.add("node--page", { label: "East" }), site.add("node--page", { label: "West" })]
  site.link(east, "field_related", [west])
  site.link(west, "field_related", [east])

  let world: World
  const trace = (...args: Array<string>) => ferry(world.env, "trace", ...args)
  const storyOf = async (uuid: string) => JSON.parse((await trace(uuid, "--pull", "first", "--json")).stdout) as Story
  beforeAll(async () => {
    // With no room for a paused actor, each is parked.
    world = await openWorld(site, { residentLimit: 0 })
    world.drupal.intercept(faults.failFor(tag, { status: 503, times: 1 }))
    await world.pull({ id: "first", types: ["node--page"] })
    await world.pull({ id: "second", uuids: [home.uuid] })
  })
  afterAll(() => world.close())

  test("tells what an entity waited for, with a bar for each dependency", async () => {
    const { code, stdout } = await trace(home.uuid, "--pull", "first")
    expect(code).toBe(0)
    expect(stdout).toMatch(/^"Home" \(node--page\) .*\nPull first: saved after /)
    expect(stdout).toMatch(/asked +by the pull's selection\n.*started +on worker test_.*\n.*paused +on "Boats/)
    expect(stdout).toMatch(/parked[^]*released +by "Boats.*\n.*saved +with local ID \d+ \(created\)/)
    expect(stdout).toMatch(/│[ ·▒─█]{32}│.*"Boats.* saved, awaited longest\n/)
    expect(stdout).toMatch(new RegExp(`│.*${hidden.uuid} +forbidden`))
    expect(stdout).toContain("Also in second. Choose one with --pull.")
    expect(stdout).not.toContain(CLEAR)
    expect((await trace(home.uuid)).stdout).toMatch(/Pull second: [^]*\(unchanged\)/)
  })

  test("tells who asked for an entity, each retry, and why it was not saved", async () => {
    expect((await storyOf(tag.uuid)).steps).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ step: "asked", by: expect.objectContaining({ label: "Home" }), field: "field_tags" }),
        expect.objectContaining({ step: "retry", message: expect.stringContaining("503") }),
        expect.objectContaining({ step: "fetched" }),
      ]),
    )
    expect((await trace(hidden.uuid)).stdout).toMatch(/by "Home" .*, in field_more[^]*ended +as forbidden: the site/)
  })

  test("shows a draft's cycle, its local ID and its finalizer", async () => {
    const stories = [await storyOf(east.uuid), await storyOf(west.uuid)]
    const [draft, ...others] = stories.filter(({ actor }) => actor.draftedAt !== null)
    const { uuid = "", label } = draft?.actor ?? {}
    const [localId] = await world.column("select id from ferry.entities where uuid = $1", uuid)
    expect(others).toEqual([])
    expect(draft?.steps.slice(-3)).toMatchObject([
      { step: "forced", cycle: [{ label }, { label: label === "East" ? "West" : "East" }] },
      { step: "drafted", localId },
      { step: "finalized", localId, finalizer: expect.stringMatching(/^test_/) },
    ])
    expect((await trace(uuid)).stdout).toMatch(new RegExp(`on the cycle "${label}" .* > .* > "${label}"`))
  })

  test("splits a pull's whole time along its critical path", async () => {
    const site = chain(4)
    const world = await worldOf(site)
    await world.pull({ id: "chain", uuids: [site.node(0).uuid] })
    const path = JSON.parse((await ferry(world.env, "trace", "chain", "--json")).stdout) as CriticalPath
    const pages = path.steps.filter(({ actor }) => actor.type === "node--page")
    expect(pages.map(({ until, actor }) => `${until} ${actor.label?.slice(5)}`).join(", ")).toBe(
      "discovered 0, discovered 1, discovered 2, reported 3, reported 2, reported 1, reported 0",
    )
    expect(Object.values(path.spent).reduce((sum, ms) => sum + ms)).toBeCloseTo(path.to - path.from, 0)

    const { stdout } = await ferry(world.env, "trace", "--steps", "2")
    expect(stdout).toMatch(/^Pull chain from site: done after /)
    expect(stdout).toMatch(/source .*%.*\n +waiting .*%.*\n +saving .*%[^]*By phase: .*listing/)
    expect(stdout).toMatch(/Critical path: \d+ steps, of which these 2 took longest\n( +│.*\n){2} +· queued/)
  })

  test.each([
    [["nonsense"], /"nonsense" is neither an entity nor a pull/],
    [["6f1c2a9e-3b7d-4c58-9e10-2d4f6a8b0c1e"], /No pull in the ledger has met/],
    [[east.uuid, "--pull", "second"], /Pull second has not met/],
    [["--steps", "0"], /--steps: must be 1 or more/],
  ])("refuses %j in one line", async (args, message) => {
    const { code, stdout, stderr } = await trace(...args)
    expect([code, stdout, stderr.trimEnd().split("\n")]).toEqual([2, "", [expect.stringMatching(message)]])
  })
})

describe("ferry watch", () => {
  /** Watches a pull from before its start. Its page waits for a file, which fails once `shown` is in the output. */
  async function watch(shown: RegExp, ...flags: Array<string>) {
    const site = new SimulatedSite()
    const file = site.addFile("map.txt")
    site.add("node--page", { label: `Home${CLEAR}`, links: { field_file: [file] } })
    const world = await worldOf(site, { remote: { retries: 1 } })
    const gate = faults.gate({ when: "files" })
    world.drupal.intercept(gate)
    world.drupal.intercept(faults.status(503, { when: "files", times: Infinity }))

    expect(await ferry(world.env, "watch")).toMatchObject({ code: 2, stderr: expect.stringContaining("--wait") })
    const watching = ferry(world.env, "watch", "--wait", ...flags)
    await expect.poll(() => output.stderr, PATIENTLY).toContain("Waiting for the pull to start")
    const pulling = world.pull({ id: "live" })
    await expect.poll(() => output.stdout, PATIENTLY).toMatch(shown)
    gate.open()
    const [{ code, stdout }, summary] = await Promise.all([watching, pulling])
    expect(code).toBe(3)
    expect(stdout).not.toContain(CLEAR)
    return { world, stdout, summary }
  }

  test("prints a line for each change, each retry and failure, and the summary", async () => {
    const { world, stdout } = await watch(/^Importing: \d of 2 entities, [12] paused/m)
    expect(stdout).toMatch(/^retry .*map.txt answered 503[^]*^failure +"map.txt"[^]*^Pull live from site: done/m)
    expect(await ferry(world.env, "watch")).toEqual({
      code: 3,
      stdout: stdout.slice(stdout.indexOf("Pull live from site")),
      stderr: expect.stringContaining("this is the latest"),
    })
  })

  test("--json prints snapshots with the waits, each note once, and then the summary", async () => {
    const { stdout, summary } = await watch(/"label":"Home[^}]*"on":\{[^}]*file--file/, "--json")
    const lines = jsonLines<{ notes?: Array<{ level: string }> }>(stdout)
    expect(lines.flatMap(({ notes = [] }) => notes.map(({ level }) => level))).toEqual(["retry", "failure"])
    expect(lines.at(-1)).toEqual(summary)
  })

  test("on a terminal, draws a panel of who waits for whom, and erases it at the end", async () => {
    const { isTTY } = process.stdout
    Object.assign(process.stdout, { isTTY: true })
    onTestFinished(() => void Object.assign(process.stdout, { isTTY }))
    const { stdout } = await watch(/live from site\n[^]*"Home.* waits for .*(file--file)/)
    expect(stdout.split("\x1b[J").at(-1)).toMatch(/^Pull live from site: done/)
  })
})
