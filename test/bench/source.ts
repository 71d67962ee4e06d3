// Serves one generated site in a process of its own. Arguments: shape, size, milliseconds per entity.
// That time is spent on the CPU if BENCH_BUSY is set. A destination for it is served too, if BENCH_DESTINATION is set.
import { chain, destinationFor, fanIn, fanOut, graphSite, hub, ring, siteLike, startSimulator } from "#simulator/index"
import { makeCpuSpender } from "./cpu.ts"
import { KNOWN_OPTIMA } from "./optima.ts"

const [shape, size, msPerEntity] = process.argv.slice(2)
const shapes = { siteLike, chain, ring, hub, fanOut, fanIn }
const site = shapes[shape]?.(Number(size)) ?? graphSite(KNOWN_OPTIMA[shape](Number(size)).edges)
const spend = process.env.BENCH_BUSY ? makeCpuSpender() : undefined
const cost = Number(msPerEntity) > 0 ? { msPerEntity: Number(msPerEntity), slots: 4, spend } : {}
const drupal = await startSimulator(site, { log: false, ...cost })
const copy = process.env.BENCH_DESTINATION && (await startSimulator(destinationFor(site), { log: false }))
console.log(JSON.stringify({ url: drupal.url, copyUrl: copy?.url, head: site.nodes?.[0].uuid }))

// Each line asks for the counts since the last one.
process.stdin.on("end", () => process.exit())
process.stdin.on("data", (label) => {
  console.log(`${String(label).trim()} ${JSON.stringify(drupal.counts)}`)
  drupal.clearLog()
})
