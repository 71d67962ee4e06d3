// Reads a site-like graph the way that a client written for this one site would: it knows the types and fields, has
// each entity served once, and keeps every request slot busy.
import { Agent, get } from "node:http"

const SLOTS = 4
const MODELS = {
  siteLike: { nodes: ["node/article", "node/page", "node/event"], include: "field_sections.field_items.field_items" },
  stories: { nodes: ["node/story"], include: "field_parts.field_children" },
}
const BY_UUID = {
  "media--image": "media/image?include=field_media_image&",
  "taxonomy_term--tags": "taxonomy_term/tags?",
}

const agent = new Agent({ keepAlive: true })

const getJson = (url) =>
  new Promise((resolve, reject) => {
    get(url, { agent }, (response) => {
      const chunks = []
      response.on("data", (chunk) => chunks.push(chunk)).on("error", reject)
      response.on("end", () => {
        if (response.statusCode === 200) resolve(JSON.parse(Buffer.concat(chunks).toString()))
        else reject(new Error(`${response.statusCode} from ${url}`))
      })
    }).on("error", reject)
  })

/** Calls `visit` with each resource of the site at `url`, and counts the requests. */
export async function crawl(url, visit, model = "siteLike") {
  const { nodes, include } = MODELS[model]
  let requests = 0
  const asked = new Set()
  const wanted = Object.fromEntries(Object.keys(BY_UUID).map((type) => [type, []]))
  const listings = nodes.map((path) => ({ path, offset: 0, ended: false }))

  function take({ data, included = [] }) {
    for (const resource of [...data, ...included]) {
      visit(resource)
      for (const relationship of Object.values(resource.relationships ?? {}))
        for (const { type, id } of [relationship.data ?? []].flat())
          if (type in wanted && id !== "virtual" && !asked.has(id) && asked.add(id)) wanted[type].push(id)
    }
  }

  function next(running) {
    const listing = listings.find(({ ended }) => !ended)
    if (listing) {
      const page = `${url}/jsonapi/${listing.path}?sort=drupal_internal__nid&include=${include}&page[offset]=${listing.offset}`
      listing.offset += 50
      return getJson(page).then((document) => {
        listing.ended ||= !document.links.next
        take(document)
      })
    }
    const type = Object.keys(wanted).find((one) => wanted[one].length >= (running < SLOTS ? 1 : 50))
    if (!type) return undefined
    const ids = wanted[type].splice(-50).map((id) => `&filter[id][value][]=${id}`)
    return getJson(`${url}/jsonapi/${BY_UUID[type]}filter[id][operator]=IN${ids.join("")}`).then(take)
  }

  const running = new Set()
  for (;;) {
    for (let request; running.size < SLOTS && (request = next(running.size));) {
      const tracked = request.then(() => running.delete(tracked))
      running.add(tracked)
      requests++
    }
    if (running.size === 0) break
    await Promise.race(running)
  }
  agent.destroy()
  return requests
}
