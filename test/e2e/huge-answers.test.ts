import { fileURLToPath } from "node:url"
import { gzipSync } from "node:zlib"
import { expect, test } from "vitest"
import { SimulatedSite } from "#simulator/index"
import { serve } from "../../packages/drupal/test/http/support.ts"
import { runFerry } from "../support/ferry.ts"
import { worldOf } from "./harness.ts"

const PEAK = fileURLToPath(new URL("../bench/peak.js", import.meta.url))

test.each(["identity", "gzip"])(
  "four answers of 200 MB at once, as %s, are refused within 512 MB",
  async (encoding) => {
    const site = new SimulatedSite()
    for (const name of ["a", "b", "c", "d"])
      site.add("node--page", { links: { field_term: site.add(`taxonomy_term--${name}`) } })
    const world = await worldOf(site)
    const megabyte = Buffer.alloc(2 ** 20, " ")
    const piece = encoding === "gzip" ? gzipSync(megabyte) : megabyte
    const front = await serve(async ({ url }, response) => {
      if (!url.includes("/taxonomy_term/")) {
        const answer = await fetch(world.drupal.url + url)
        return response.writeHead(answer.status).end(await answer.text())
      }
      response.writeHead(200, { "content-encoding": encoding })
      for (let i = 0; i < 200; i++) response.write(piece)
      return response.end()
    })
    const { stdout, stderr } = await runFerry(["pull", front.url, "--json"], {
      ...world.env,
      NODE_OPTIONS: `--import "${PEAK}"`,
    })
    const messages = (await world.problems(JSON.parse(stdout))).filter(({ level }) => level === "failure")
    expect(messages.map(({ message }) => message)).toEqual(Array(4).fill(expect.stringContaining("limit of 128 MB")))
    const peaks = [...stderr.matchAll(/"peakMb":([\d.]+)/g)].map(([, peak]) => Number(peak))
    expect(Math.max(...peaks)).toBeGreaterThan(128)
    expect(Math.max(...peaks)).toBeLessThan(512)
  },
  240_000,
)
