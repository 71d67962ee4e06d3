// Prints what saves cost a simulated destination as it fills. Run it with:
// npx esbuild packages/simulator/test/measure-saves.ts --bundle --platform=node --format=esm | node --input-type=module
import { destinationFor, siteLike, startSimulator } from "#simulator/index"
import { entity, file, html, request, values } from "../../../test/conformance/saves.ts"

const ROUNDS = 10
const REQUESTS_PER_ROUND = 100
/** Each is four entities: a page, its two paragraphs and a file. */
const PAGES_PER_REQUEST = 25

const drupal = await startSimulator(destinationFor(siteLike(500)), { log: false })
const headers = { authorization: `Basic ${btoa("ferry:ferry")}` }
let pages = 0

function nextPage() {
  const parts = [1, 2].map(() => values("paragraph--text", { en: { body: html("word ".repeat(80)) } }))
  const fields = {
    title: `Page ${++pages}`,
    path: { alias: `/page/${pages}` },
    field_related: { target_id: 1 },
    field_sections: parts.map(({ uuid }) => ({ part: uuid })),
  }
  return [entity("node--page", { en: fields }, { parts }), file(`public://${pages}.txt`, `Body ${pages}`)]
}

for (let round = 0; round < ROUNDS; round++) {
  const start = process.cpuUsage()
  for (let sent = 0; sent < REQUESTS_PER_ROUND; sent++) {
    const body = JSON.stringify(request(Array.from({ length: PAGES_PER_REQUEST }, nextPage).flat()))
    const response = await fetch(`${drupal.url}/entity-ferry/save?protocol=1`, { method: "POST", headers, body })
    const { results } = await response.json()
    const wrong = results.find(({ change }) => change !== "created")
    if (wrong) throw new Error(JSON.stringify(wrong))
  }
  const { user, system } = process.cpuUsage(start)
  const each = (user + system) / 1000 / (REQUESTS_PER_ROUND * PAGES_PER_REQUEST * 4)
  console.log(`up to ${pages * 4} entities: ${each.toFixed(3)} ms of CPU each`)
}
console.log(`peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`)
await drupal.close()
