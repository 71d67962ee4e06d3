import { embed, SimulatedSite } from "#simulator/index"

/** The site behind the recorded store, as its first pull saw it, with the edits that came before the next two. */
export function recordedSite() {
  const site = new SimulatedSite()
  const tag = site.add("taxonomy_term--tags", { label: "Boats" })
  const file = site.addFile("photos/quay.txt", { body: "The quay at noon\n" })
  const photo = site.addMedia(file, { alt: "The quay" })
  const gone = site.add("node--page", { label: "Gone" })
  const article = site.add("node--article", {
    label: "Ferries",
    alias: "/ferries",
    links: { field_tags: [tag], field_related: [gone] },
  })
  site.addParagraph(article, "field_sections", "paragraph--text", { body: embed(photo) })
  site.translate(article, "de", { label: "Fähren" })
  site.remove(gone)

  // Reading the clock moves it on, as the requests of the pull in between did.
  function beforeSecondPull() {
    site.clock.now()
    site.update(article, { label: "Ferries and their 'times'" })
  }

  /** Adds a cycle of three pages, and an article that has to wait for it. */
  function beforeUnfinishedPull() {
    site.clock.now()
    const ring = ["North", "East", "West"].map((label) => site.add("node--page", { label }))
    for (const [at, page] of ring.entries()) site.link(page, "field_related", [ring[(at + 1) % ring.length]!])
    const routes = site.add("node--article", { label: "Routes", links: { field_tags: [tag], field_related: ring } })
    const map = site.addMedia(site.addFile("maps/routes.txt", { body: "North, east, west\n" }), { alt: "Map" })
    site.addParagraph(routes, "field_sections", "paragraph--text", { body: embed(map) })
    site.translate(routes, "de", { label: "Strecken" })
  }
  return { site, tag, file, photo, article, beforeSecondPull, beforeUnfinishedPull }
}
