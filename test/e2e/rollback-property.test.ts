import { expect, test } from "vitest"
import type { SimulatedDestination } from "#simulator/index"
import { Editor } from "./editor.ts"
import { pushWorldOf } from "./push-harness.ts"
import { seeds } from "./seeds.ts"

const ROUNDS = 2
const EDITS_PER_ROUND = 10

const WHOLE_SITE = { types: ["node", "taxonomy_term", "media", "file"], lang: ["de"] }
const PRUNING = { prune: true, forcePrune: true }

/** What a new revision changes, whatever it holds. */
const OF_REVISION = /^(changed$|revision_|drupal_internal__(vid|revision_id)$|target_revision_id$|links$)/

/** All that a visitor can get from the site: each translation of each entity and of the paragraphs it holds, and each body. */
function contentOf(copy: SimulatedDestination) {
  const content = new Map()
  const entities = copy.entities().filter(({ entityType }) => entityType !== "paragraph")
  for (const entity of entities) {
    const resources = copy.langcodes(entity).map((langcode) => copy.resource(entity, { langcode }))
    const json = JSON.stringify(resources, (key, value) => (OF_REVISION.test(key) ? undefined : value))
    content.set(entity.uuid, [JSON.parse(json), entity.entityType === "file" && String(copy.fileBody(entity))])
    for (const { data } of resources.flatMap(({ relationships }) => Object.values(relationships ?? {})))
      for (const target of [data].flat())
        if (target?.type.startsWith("paragraph--")) entities.push(copy.copyOf({ uuid: target.id }))
  }
  return content
}

/** The time of each translation, with its values. */
const timesOf = (copy: SimulatedDestination) =>
  new Map(
    copy.entities().flatMap((entity) =>
      copy.langcodes(entity).map((langcode) => {
        const { attributes } = copy.resource(entity, { langcode })
        const values = JSON.stringify(attributes, (key, value) => (OF_REVISION.test(key) ? undefined : value))
        return [`${entity.uuid} ${langcode}`, { changed: Date.parse(attributes.changed), values }]
      }),
    ),
  )

test.each(seeds(3))("edits %i: a push and its rollback leave the content as it was", async (seed) => {
  const editor = new Editor(seed)
  const onPrune = seed % 3 === 0 ? "unpublish" : "delete"
  const world = await pushWorldOf(editor.site, { settings: { onPrune } })
  const expectUndone = async (push: string, before: ReturnType<typeof contentOf>) => {
    const pushed = timesOf(world.copy)
    const { code, stdout } = await world.ferry("rollback", push)
    expect(code, [...editor.log, stdout].join("\n")).toBe(0)
    expect(contentOf(world.copy), editor.log.join("\n")).toEqual(before)
    // `changed` alone is not restored. It moves forward, so that an edit form which is open cannot undo the rollback.
    for (const [key, { changed, values }] of timesOf(world.copy)) {
      const old = pushed.get(key)
      if (old?.changed) expect(changed, key).toBeGreaterThanOrEqual(old.changed + (values === old.values ? 0 : 1000))
    }
  }

  const standing: Array<Parameters<typeof expectUndone>> = []
  for (let round = 0; round <= ROUNDS; round++) {
    for (let edit = 0; round > 0 && edit < EDITS_PER_ROUND; edit++) editor.editAtRandom()
    await world.pull({ ...WHOLE_SITE, ...PRUNING })
    const before = contentOf(world.copy)
    const { push } = await world.push(PRUNING)
    expect(contentOf(world.copy)).not.toEqual(before)
    await expectUndone(push, before)
    const again = await world.push(PRUNING)
    expect(again).toMatchObject({ failed: 0, conflicts: 0 })
    standing.unshift([again.push, before])
    editor.log.push("pull, push, rollback and push")
  }
  // A copy that is only unpublished is still linked to, which a first copy would not be.
  if (onPrune === "delete") expect(world.differences({ revisions: Infinity }), editor.log.join("\n")).toEqual([])
  for (const [push, before] of standing) await expectUndone(push, before)
})
