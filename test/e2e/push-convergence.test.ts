import { expect, test } from "vitest"
import { Editor } from "./editor.ts"
import { worldOf } from "./harness.ts"
import { addDestination, pushWorldOf } from "./push-harness.ts"
import { seeds } from "./seeds.ts"

const ROUNDS = 3
const EDITS_PER_ROUND = 7

const WHOLE_SITE = { types: ["node", "taxonomy_term", "media", "file"], lang: ["de"] }
const PRUNING = { prune: true, forcePrune: true }

test.each(seeds(3))("edits %i: pruning pulls and pushes end as a first copy would", async (seed) => {
  const editor = new Editor(seed)
  const { site } = editor
  const world = await pushWorldOf(site, { settings: { onPrune: "delete" } })
  const own = world.copy.entities().map(({ uuid }) => uuid)

  for (let round = 0; round <= ROUNDS; round++) {
    for (let edit = 0; round > 0 && edit < EDITS_PER_ROUND; edit++) editor.editAtRandom()
    await world.pull({ ...WHOLE_SITE, ...PRUNING })
    const before = new Map(
      world.copy.entities({ type: "node" }).map((node) => [node, world.copy.revisions(node).length]),
    )
    expect(await world.push(PRUNING), editor.log.join("\n")).toMatchObject({ failed: 0, conflicts: 0 })
    for (const [node, revisions] of before)
      if (world.copy.has(node)) expect([0, 1]).toContain(world.copy.revisions(node).length - revisions)
    editor.log.push("pull and push")
  }
  expect(await world.push(PRUNING)).toMatchObject({ created: 0, updated: 0, deleted: 0 })

  const fresh = await worldOf(site)
  const first = await addDestination(fresh, site, "copy")
  await fresh.pull(WHOLE_SITE)
  await first.push()
  const story = editor.log.join("\n")
  const held = ({ copy }: typeof first) =>
    copy.entities().flatMap(({ uuid, entityType }) => (own.includes(uuid) || entityType === "paragraph" ? [] : [uuid]))
  expect(first.differences(), story).toEqual([])
  expect(world.differences({ revisions: Infinity }), story).toEqual([])
  expect(held(world).sort(), story).toEqual(held(first).sort())
})
