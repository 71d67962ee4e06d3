/** The sites of a push round against Drupal. CONTRIBUTING.md gives the variables. */
import { randomBytes } from "node:crypto"
import type { SimulatedSite } from "#simulator/index"
import { type Account, logIn } from "../conformance/site.ts"
import { type Copy, currentValues, type PushSites } from "./push-sites.ts"
import type { Round } from "./round.ts"
import { makeStories } from "./stories.ts"

/** The answer of the module entity_ferry_test. `values` holds each language's fields. */
interface LiveSnapshot {
  readonly entities: ReadonlyArray<{
    readonly type: string
    readonly uuid: string | null
    readonly revisions: number
    readonly values: Record<string, Record<string, ReadonlyArray<{ readonly value?: string }>>>
  }>
  /** The hash of each file on disk, by its URI. */
  readonly bodies: Readonly<Record<string, string>>
}

/** Checks the undisturbed copy too, since two sites that both lack something would be equal. */
function differencesFrom(source: SimulatedSite, { entities, bodies }: LiveSnapshot, revisions: number): Array<string> {
  const aliases = entities.filter(({ type }) => type === "path_alias").flatMap(({ values }) => Object.entries(values))
  const hosts = source.entities().filter(({ entityType }) => entityType !== "paragraph")
  return source.reachable(hosts).flatMap((entity) => {
    const [copy, ...twins] = entities.filter(({ uuid }) => uuid === entity.uuid)
    const { bundle, current, file, aliases: wanted } = source.content.get(entity)
    const faults = twins.map(() => "doubled")
    if (!copy) return [`${entity.type} ${entity.uuid}: absent`]
    if (copy.revisions > revisions) faults.push(`${copy.revisions} revisions`)
    if (file && bodies[file.uri] !== source.fileSha256(entity)) faults.push("another body")
    for (const { langcode, label } of current.translations) {
      const { labelField } = bundle.kind
      if (labelField && copy.values[langcode]?.[labelField]?.[0]?.value !== label) faults.push("another label")
      const own = aliases.filter(([of, { path }]) => of === langcode && path?.[0]?.value === `/node/${entity.uuid}`)
      const found = own.map(([, { alias }]) => alias?.[0]?.value).join(" and ")
      if (found !== (wanted?.[langcode] ?? "")) faults.push(`the aliases "${found}"`)
    }
    return faults.map((fault) => `${entity.type} ${entity.uuid}: ${fault}`)
  })
}

async function openCopy(url: string, account: Account, source: SimulatedSite): Promise<Copy> {
  const headers = await logIn(url, account)
  async function snapshot(): Promise<LiveSnapshot> {
    const answer = await fetch(`${url}/entity-ferry-test/snapshot?_format=json`, { method: "POST", headers })
    if (answer.ok) return (await answer.json()) as LiveSnapshot
    throw new Error(`${url} gave no snapshot (${answer.status}). It needs the module entity_ferry_test.`)
  }
  return {
    ...{ url, account },
    async read() {
      const { entities, bodies } = await snapshot()
      const files = Object.entries(bodies).map((body) => body.join(" "))
      const rows = entities.map(({ type, uuid, values }) => ({ type, uuid, text: JSON.stringify({ uuid, values }) }))
      return {
        entities: [...entities.map((entity) => JSON.stringify(entity)), ...files],
        values: [...currentValues(rows), ...files],
      }
    },
    differences: async (revisions) => differencesFrom(source, await snapshot(), revisions),
  }
}

export async function liveSites({ entities, seed }: Round): Promise<PushSites> {
  // The variables are checked as they load, and the other rounds need none.
  const { administrator, destinations } = await import("../live/variables.ts")
  if (new Set(destinations).size !== 2) throw new Error("FERRY_LIVE_DESTINATIONS must name two sites.")
  const { site: source, edit } = makeStories(entities, seed, `faults-${randomBytes(4).toString("hex")}`)
  const [calm, disturbed] = await Promise.all(destinations.map((url) => openCopy(url, administrator, source)))
  const selection = [...["node", "taxonomy_term", "file"].flatMap((type) => ["--type", type]), "--lang", "de"]
  return { source, selection, edit, calm: calm!, disturbed: disturbed!, close: async () => {} }
}
