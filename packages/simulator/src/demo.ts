import * as pictures from "./demo-pictures.ts"
import { embed, linkValue } from "./markup.ts"
import type { SiteOptions } from "./options.ts"
import { SimulatedSite } from "./site.ts"
import type { Changes, Handle } from "./specs.ts"

/** English, then German. */
type Bilingual = readonly [string, string]

const TIDE_TABLE = "day,high,low\nSaturday,06:12,12:31\nSunday,07:01,13:19\nMonday,07:48,14:05\n"

function slug(title: string): string {
  const plain = title
    .toLowerCase()
    .normalize("NFD")
    .replace(/\p{M}|'/gu, "")
  return `/${plain.replaceAll("ß", "ss").replace(/[^a-z0-9]+/g, "-")}`
}

/** Writes content in both languages. */
class Guide {
  constructor(readonly site: SimulatedSite) {}

  topic([english, german]: Bilingual, parent?: Handle): Handle {
    const term = this.site.add("taxonomy_term--topics", { label: english, links: { parent: parent ? [parent] : [] } })
    this.site.translate(term, "de", { label: german })
    return term
  }

  picture(name: string, label: string, body: string | Uint8Array): Handle {
    return this.site.addMedia(this.site.addFile(`pictures/${name}`, { body }), { label, alt: label })
  }

  page(bundle: string, title: Bilingual, body: Bilingual, links: Changes["links"] = {}): Handle {
    const fields = (at: 0 | 1): Changes => ({ label: title[at], body: `<p>${body[at]}</p>`, alias: slug(title[at]) })
    const node = this.site.add(`node--${bundle}`, { ...fields(0), links })
    this.site.translate(node, "de", fields(1))
    return node
  }

  text(host: Handle, field: string, [english, german]: Bilingual): void {
    const paragraph = this.site.addParagraph(host, field, "paragraph--text", { body: `<p>${english}</p>` })
    this.site.translate(paragraph, "de", { body: `<p>${german}</p>` })
  }
}

function addLibrary(guide: Guide) {
  const outdoors = guide.topic(["Outdoors", "Draußen"])
  return {
    walks: guide.topic(["Walks", "Wanderungen"], outdoors),
    boats: guide.topic(["Boats", "Boote"], outdoors),
    food: guide.topic(["Food", "Essen"]),
    history: guide.topic(["History", "Geschichte"]),
    lighthouse: guide.picture("lighthouse.png", "The lighthouse at dusk", pictures.lighthouse()),
    ferry: guide.picture("ferry.png", "The ferry on a calm day", pictures.ferry()),
    quay: guide.picture("quay.png", "Painted houses on the quay", pictures.quay()),
    sails: guide.picture("evening sail.png", "The last boat home", pictures.sailingBoat()),
    map: guide.picture("three-bells.svg", "Map of the Three Bells walk", pictures.WALK_MAP),
  }
}
type Library = ReturnType<typeof addLibrary>

/** Two pages that refer to each other, and a hard-coded link to a file. */
function addCrossing(guide: Guide, library: Library): Handle {
  const tides = guide.site.addFile("documents/tide table.csv", { body: TIDE_TABLE })
  const ferry = guide.page(
    "page",
    ["The Island Ferry", "Die Inselfähre"],
    [
      `Twelve minutes each way, longer if there are seals. Sailings follow the <a href="${tides.url}">tide table</a>.`,
      `Zwölf Minuten pro Fahrt, mit Robben länger. Der Fahrplan folgt der <a href="${tides.url}">Gezeitentabelle</a>.`,
    ],
    { field_image: library.ferry, field_topics: [library.boats] },
  )
  const lighthouse = guide.page(
    "place",
    ["Puffin Rock Lighthouse", "Leuchtturm am Lundefelsen"],
    [
      "It has 114 steps and a bench on the 57th. The only way there is the ferry.",
      "Er hat 114 Stufen und eine Bank auf der 57. Hin kommt man nur mit der Fähre.",
    ],
    { field_image: library.lighthouse, field_topics: [library.history], field_related: [ferry] },
  )
  guide.site.link(ferry, "field_related", [lighthouse])
  return ferry
}

/** Three pages in a ring, and an embed. */
function addWalk(guide: Guide, library: Library): Handle {
  const stop = (title: Bilingual, body: Bilingual): Handle =>
    guide.page("place", title, body, { field_topics: [library.walks] })
  const harbour = stop(
    ["The Harbour Bell", "Die Hafenglocke"],
    [
      `The Three Bells walk starts and ends here. Allow an hour.</p>${embed(library.map)}<p>Keep the sea on your left.`,
      `Hier beginnt und endet der Drei-Glocken-Weg. Er dauert eine Stunde.</p>${embed(library.map)}<p>Das Meer bleibt links.`,
    ],
  )
  const chapel = stop(
    ["The Chapel Bell", "Die Kapellenglocke"],
    [
      "Four minutes slow since 1887. The town has adjusted.",
      "Geht seit 1887 vier Minuten nach. Die Stadt hat sich angepasst.",
    ],
  )
  const fog = stop(
    ["The Fog Bell", "Die Nebelglocke"],
    [
      "On a clear day you can see three counties. On other days you can hear the bell.",
      "An klaren Tagen sieht man drei Grafschaften. An den anderen hört man die Glocke.",
    ],
  )
  guide.site.link(harbour, "field_next_stop", chapel)
  guide.site.link(chapel, "field_next_stop", fog)
  guide.site.link(fog, "field_next_stop", harbour)
  return harbour
}

/** A hub whose spokes all point back. */
function addMarket(guide: Guide, library: Library): Handle {
  const market = guide.page(
    "place",
    ["Saturday Market", "Samstagsmarkt"],
    ["On the quay from eight until the buns run out.", "Am Kai, von acht Uhr bis die Brötchen alle sind."],
    { field_image: library.quay, field_topics: [library.food] },
  )
  const stall = (title: Bilingual, body: Bilingual): Handle =>
    guide.page("stall", title, body, { field_market: market })
  guide.site.link(market, "field_stalls", [
    stall(
      ["The Smokehouse", "Die Räucherei"],
      ["Kippers over oak. Follow the cats.", "Bücklinge aus dem Eichenrauch. Immer den Katzen nach."],
    ),
    stall(["Buoy Buns", "Bojenbrötchen"], ["Round, orange and hard to miss.", "Rund, orange und kaum zu übersehen."]),
    stall(
      ["Knots and Nets", "Knoten und Netze"],
      ["Doormats from retired rope.", "Fußmatten aus ausgedientem Tauwerk."],
    ),
    stall(
      ["The Tea Dinghy", "Die Teejolle"],
      ["Moored by the steps. Mind the gap.", "Liegt an der Treppe. Vorsicht beim Einsteigen."],
    ),
  ])
  return market
}

/** One deleted target and one unpublished target. */
function addEvents(guide: Guide, library: Library): Handle {
  const { site } = guide
  const regatta = site.add("node--page", { label: "Last Year's Regatta" })
  const lanterns = site.add("node--page", { label: "Lantern Night (still a secret)", access: "hidden" })
  const events = guide.page(
    "page",
    ["What's On", "Veranstaltungen"],
    [
      "Shanties on Fridays. The bathtub race is in August, weather and plugs permitting.",
      "Freitags Shantys. Das Badewannenrennen ist im August, wenn Wetter und Stöpsel halten.",
    ],
    { field_image: library.sails, field_topics: [library.boats], field_related: [regatta, lanterns] },
  )
  site.remove(regatta)
  return events
}

/** No cycle here: a page waits for another, which waits for its paragraphs. */
function addRainyDays(guide: Guide, library: Library): void {
  const { site } = guide
  const indoors = guide.topic(["Indoors", "Drinnen"])
  const museum = guide.page(
    "place",
    ["Museum of Things Washed Up", "Museum für Angespültes"],
    ["Two rooms, restocked by every storm.", "Zwei Räume, die jeder Sturm neu bestückt."],
    { field_topics: [indoors, library.history] },
  )
  const rooms = site.addParagraph(museum, "field_sections", "paragraph--group", {
    attributes: { field_heading: "The rooms" },
  })
  site.translate(rooms, "de", { attributes: { field_heading: "Die Räume" } })
  guide.text(rooms, "field_items", ["Room one: 212 left boots.", "Raum eins: 212 linke Stiefel."])
  guide.text(rooms, "field_items", [
    "Room two: bottles, some with complaints.",
    "Raum zwei: Flaschen, manche mit Beschwerden.",
  ])
  const rain = guide.page("page", ["If It Rains", "Bei Regen"], ["It will.", "Er kommt bestimmt."], {
    field_topics: [indoors],
    field_related: [museum],
  })
  guide.text(rain, "field_sections", ["The harbour office lends out oilskins.", "Das Hafenamt verleiht Ölzeug."])
}

/** The visitor guide of Gullhaven, an invented harbour town, in English and German. */
export function demoSite(options: SiteOptions = {}): SimulatedSite {
  const site = new SimulatedSite({ languages: ["en", "de"], ...options })
  const guide = new Guide(site)
  const library = addLibrary(guide)
  const ferry = addCrossing(guide, library)
  const walk = addWalk(guide, library)
  const market = addMarket(guide, library)
  const events = addEvents(guide, library)
  addRainyDays(guide, library)
  const base = site.settings.basePath

  const home = guide.page(
    "page",
    ["Welcome to Gullhaven", "Willkommen in Gullhaven"],
    [
      `One harbour, three bells and more gulls than people. Start with <a href="${base}/node/${ferry.id}">the ferry</a>.`,
      `Ein Hafen, drei Glocken und mehr Möwen als Menschen. Zuerst geht es auf <a href="${base}/de/node/${ferry.id}">die Fähre</a>.`,
    ],
    { field_image: library.quay, field_related: [walk, market] },
  )
  const day = site.addParagraph(home, "field_sections", "paragraph--group", {
    attributes: { field_heading: "A day in town" },
  })
  site.translate(day, "de", { attributes: { field_heading: "Ein Tag in der Stadt" } })
  guide.text(day, "field_items", ["Morning: buy a bun and guard it.", "Morgens: ein Brötchen kaufen und gut bewachen."])
  guide.text(day, "field_items", ["Evening: watch the boats come home.", "Abends: zusehen, wie die Boote heimkommen."])
  site.addParagraph(day, "field_items", "paragraph--gallery", {
    links: { field_images: [library.sails, library.lighthouse] },
  })
  site.addParagraph(home, "field_sections", "paragraph--button", {
    attributes: { field_link: linkValue(events, "What's on") },
  })

  // It has no German version, so it comes in English under /de as well.
  const gulls = site.add("node--page", {
    label: "A Word About the Gulls",
    alias: "/gulls",
    links: { field_topics: [library.food] },
  })
  site.addParagraph(gulls, "field_sections", "paragraph--text", {
    body: `<p>They have eaten, whatever they tell you. Take care at the <a href="${base}/saturday-market">market</a>.</p>`,
  })

  site.addChannel("pages", "node--page", { label: "Pages" })
  site.addChannel("places", "node--place", { label: "Places to visit" })
  site.addChannel("stalls", "node--stall", { label: "Market stalls" })
  site.addChannel("pages_de", "node--page", { label: "Pages (German)", langcode: "de" })
  site.addChannel("places_de", "node--place", { label: "Places to visit (German)", langcode: "de" })
  return site
}
