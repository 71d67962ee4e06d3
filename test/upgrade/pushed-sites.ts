import { destinationFor, embed, SimulatedSite } from "#simulator/index"

/** The source and the destination of the recorded pushes, as the first push saw them, with the edits before the next two. */
export function pushedSites() {
  const site = new SimulatedSite()
  const tag = site.add("taxonomy_term--tags", { label: "Boats" })
  const file = site.addFile("photos/quay.txt", { body: "The quay at noon\n" })
  const photo = site.addMedia(file, { alt: "The quay" })
  const collected = site.addFile("timetable.txt", { body: "Every hour\n" })
  const [open, kept, pruned] = ["Open", "Kept", "Pruned"].map((label) =>
    site.add("node--page", { label, links: { field_related: [] } }),
  )
  site.defineType("node--page", { field_related: ["node--page"] })
  const article = site.add("node--article", {
    label: "Ferries",
    alias: "/ferries",
    links: { field_tags: [tag], field_files: [collected] },
  })
  const paragraph = site.addParagraph(article, "field_sections", "paragraph--text", { body: embed(photo) })
  site.translate(article, "de", { label: "Fähren" })
  const copy = destinationFor(site, { publicFolder: "/files", own: 1 })

  /** Both sites edit two pages, which become conflicts. One file loses its only use, so that `files gc` takes it. */
  function beforeSecondPush() {
    site.clock.now()
    site.update(article, { label: "Ferries and their 'times'", alias: "/times", links: { field_files: [] } })
    site.update(paragraph, { body: `<p>At night</p>${embed(photo)}` })
    site.replaceFile(file, "The quay at night\n")
    site.remove(pruned)
    for (const page of [open, kept]) {
      site.update(page, { label: "Edited on the source" })
      copy.update(page, { label: "Edited on the destination" })
    }
  }

  /** Adds a cycle of three pages, and gives one of them. */
  function beforeUnfinishedPush() {
    site.clock.now()
    const ring = ["North", "East", "West"].map((label) => site.add("node--page", { label }))
    for (const [at, page] of ring.entries()) site.link(page, "field_related", [ring[(at + 1) % ring.length]!])
    return ring[0]!
  }
  return { site, copy, collected, open, kept, pruned, beforeSecondPush, beforeUnfinishedPush }
}
