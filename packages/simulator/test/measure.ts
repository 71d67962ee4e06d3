// Prints what a million entities cost the simulator. Run it with:
// npx esbuild packages/simulator/test/measure.ts --bundle --platform=node --format=esm | node --input-type=module
import { get } from "node:http"
import { siteLike, startSimulator } from "#simulator/index"

const REQUESTS = 500
const NID = "drupal_internal__nid"

function cpuMs(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

const site = siteLike(1_000_000)
console.log(`build: ${(cpuMs() / 1000).toFixed(1)} s of CPU`)
const drupal = await startSimulator(site, { log: false })
const articles = site.entities({ type: "node--article" })

const uuidsAt = (page: number): string =>
  articles
    .slice(page * 50, page * 50 + 50)
    .map(({ uuid }) => `filter[id][value][]=${uuid}`)
    .join("&")

const queries: Record<string, (page: number) => string> = {
  "by number": (page) => `sort=${NID}&filter[${NID}][operator]=%3E&filter[${NID}][value]=${page * 200}`,
  "by offset": (page) => `sort=${NID}&page[offset]=${page * 80}`,
  "by UUID": (page) => `filter[id][operator]=IN&${uuidsAt(page)}`,
  "with paragraphs": (page) => `include=field_sections.field_items.field_items&page[offset]=${page * 80}`,
}

for (const [name, query] of Object.entries(queries)) {
  drupal.clearLog()
  const start = cpuMs()
  for (let page = 0; page < REQUESTS; page++) {
    await new Promise((resolve, reject) => {
      get(`${drupal.url}/jsonapi/node/article?${query(page)}`, (response) => response.on("end", resolve).resume()).on(
        "error",
        reject,
      )
    })
  }
  const { entities, bytes } = drupal.counts
  const each = `${Math.round(entities / REQUESTS)} entities, ${Math.round(bytes / REQUESTS / 1000)} KB`
  console.log(`${name}: ${((cpuMs() - start) / REQUESTS).toFixed(1)} ms of CPU a request (${each})`)
}
console.log(`peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`)
await drupal.close()
