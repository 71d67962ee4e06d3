// Prints how long each route takes on a pull of 100,000 actors. Run it with: npm run bench:console
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { databaseLayer } from "#database/connection"
import { query, startPostgres } from "../../../test/support/servers.ts"
import { startConsole } from "../server.ts"
import { largePull } from "./large-pull.ts"

const COUNT = 100_000
const RUNS = 5

const routesOf = (hub: string, shared: string): ReadonlyArray<string> => [
  "/pulls",
  "/pulls/large",
  "/pulls/large/problems?level=warning",
  ...["all", "slowest", "open", "drafts", "retried", "unsaved"].map(
    (show) => `/pulls/large/actors?limit=100&show=${show}`,
  ),
  "/pulls/large/actors?limit=100&cursor=90000",
  "/pulls/large/actors?limit=100&text=nothing",
  "/pulls/large/path",
  "/pulls/large/graph",
  ...[hub, shared].flatMap((uuid) => [
    `/pulls/large/graph?focus=${uuid}`,
    `/pulls/large/actors/${uuid}`,
    ...["", "/content", "/references?revision=1&langcode=en", "/usage"].map((rest) => `/entities/${uuid}${rest}`),
  ]),
  "/content",
  ...["", "/entities", "/entities?text=nothing", "/entities?lang=de"].map((rest) => `/content/node--node${rest}`),
  "/search?text=number",
  "/search?text=nothing",
  "/files/unused",
  "/files/broken",
]

async function timeOf(url: string): Promise<number> {
  const began = performance.now()
  const response = await fetch(url)
  const body = await response.text()
  if (!response.ok) throw new Error(`${url}: ${body}`)
  return performance.now() - began
}

async function measure(databaseUrl: string, consoleUrl: string): Promise<void> {
  await query(databaseUrl, largePull(COUNT))
  const ends = `select uuid from ferry_data.entities where id in (1, ${COUNT - 2}) order by id`
  const [hub = "", shared = ""] = (await query<{ uuid: string }>(databaseUrl, ends)).map(({ uuid }) => uuid)
  for (const route of routesOf(hub, shared)) {
    const times: Array<number> = []
    while (times.length < RUNS) times.push(await timeOf(`${consoleUrl}/api${route}`))
    const median = times.sort((a, b) => a - b)[RUNS >> 1] ?? 0
    console.log(`${median.toFixed(0).padStart(6)} ms  ${route.replace(hub, "HUB").replace(shared, "SHARED")}`)
  }
}

const postgres = await startPostgres()
const settings = { processId: "measure", filesDir: ".", residentLimit: 0, config: { processors: [], usage: undefined } }
await startConsole({ FERRY_CONSOLE_PORT: "0" }, new URL(".", import.meta.url))
  .pipe(
    Effect.flatMap((url) => Effect.promise(() => measure(postgres.url, url))),
    Effect.scoped,
    Effect.provideService(Settings, settings),
    Effect.provide(databaseLayer(postgres.url)),
    Effect.runPromise,
  )
  .finally(postgres.stop)
