import { randomUUID } from "node:crypto"
import { describe, expect, it } from "vitest"
import { named, useSite } from "../conformance/context.ts"
import { type Fields, html, storyOf } from "../conformance/saves.ts"
import { statusLines } from "./admin-pages.ts"
import { openLiveSite } from "./site.ts"
import { destinations } from "./variables.ts"

const EDITS = 15

/** Its save inserts into the tables of paragraphs again and again, which is what a gap lock makes deadlock. */
const longStory = () => storyOf(Object.fromEntries(Array.from({ length: 10 }, () => [randomUUID(), "Part"])))

describe.each(destinations)("%s", (url) => {
  const site = useSite(() => openLiveSite(url))

  it("loses no save of an editor to a deadlock while Ferry writes", { timeout: 300_000 }, async ({ skip }) => {
    const level = (await statusLines(url))["isolation level"]
    skip(level.startsWith("Needs no setting"), "The site is not on MySQL or MariaDB.")
    expect(site.model.warnings).toEqual([])

    let isEditing = true
    const statuses = new Set<string>()
    async function push() {
      while (isEditing) {
        for (const { status } of await site.saveAll(Array.from({ length: 5 }, longStory))) statuses.add(status)
      }
    }
    const pushing = Promise.all([push(), push()])

    // There is one editor, because Drupal's own saves deadlock each other too.
    const failures: Array<string> = []
    const edit = (type: string, fields: Fields) =>
      site.edit(named(type), fields).catch((error) => failures.push(String(error)))
    for (let count = 0; count < EDITS; count++) {
      await edit("paragraph--text", { field_text: html("The site's own") })
      await edit("node--story", { title: "The site's own", body: html("Edited") })
    }
    isEditing = false
    await pushing
    expect(failures).toEqual([])
    expect([...statuses]).toEqual(["saved"])
  })
})
