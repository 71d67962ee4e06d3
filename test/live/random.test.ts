import { describe, test } from "vitest"
import { seeds } from "../e2e/seeds.ts"
import { randomTests } from "../random/scenario.ts"
import type { EditedSite, Entity } from "../random/site.ts"
// The commands run in this process, as they do in `npm test`.
import "../support/file-setup.ts"
import { administer } from "./site.ts"
import { administrator, pair } from "./variables.ts"

/** Deletes a running site's content, and edits it through the module entity_ferry_test. */
async function openEmptySite(url: string): Promise<EditedSite> {
  const { act } = await administer(url)
  const { hasRedirects } = await act("content/clear", {})
  return {
    url,
    account: administrator,
    hasRedirects,
    hidesTranslations: true,
    read: async () => new Map((await act("content/read", {})).map((entity: Entity) => [entity.uuid, entity])),
    save: (edit) => act("content/save", edit),
    remove: (entity) => act("content/remove", entity),
  }
}

if (pair.length === 0)
  test("the random test", ({ skip }) => skip("It needs a throwaway source and destination in FERRY_LIVE_PAIR."))
else
  describe(pair.join(" to "), () =>
    randomTests(seeds(6), async () => {
      const [source, destination] = await Promise.all(pair.map(openEmptySite))
      return { source, destination }
    }),
  )
