import { describe, expect, it } from "vitest"
import { useSite } from "../conformance/context.ts"
import { story } from "../conformance/saves.ts"
import { adminPage, statusLines } from "./admin-pages.ts"
import { openLiveSite } from "./site.ts"
import { destinations } from "./variables.ts"

describe.each(destinations)("%s", (url) => {
  const site = useSite(() => openLiveSite(url))

  it("has a help page that leads to the settings", async () => {
    expect(await adminPage(url, "/admin/help/entity_ferry")).toMatch(
      /Choose the entity types in the <a href="[^"]*\/admin\/config\/services\/entity-ferry">/,
    )
  })

  it("reports its folder, the isolation level, and logs that grow with a push", async () => {
    const before = await statusLines(url)
    expect(before["private folder"]).toBe("private://.entity_ferry")
    expect(before["isolation level"]).toMatch(/^(READ COMMITTED|REPEATABLE READ|SERIALIZABLE|Needs no setting)/)

    await site.saveAll([story(), story()])
    const entriesIn = ({ logs }: Record<string, string>) =>
      Number(/^Undo entries: ([\d,]+)/.exec(logs)![1].replaceAll(",", ""))
    expect(entriesIn(await statusLines(url))).toBe(entriesIn(before) + 2)
  })

  it("warns of logs that cron should have cleared, until it has", async () => {
    const push = `overdue-${story().uuid}`
    await site.save(story(), { push })
    await site.ageUndoLog(push, false)
    expect((await statusLines(url)).logs).toContain("Check that cron runs.")
    await site.ageUndoLog(push, true)
    expect((await statusLines(url)).logs).toContain("Cron clears them after")
  })
})
