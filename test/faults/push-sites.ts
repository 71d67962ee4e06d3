/** The sites of a push round, and the simulated ones that it has by default. */
import { destinationFor, differences, type SimulatedDestination, type SimulatedSite } from "#simulator/index"
import { startSimulator } from "#simulator/index"
import type { Account } from "../conformance/site.ts"
import type { Round } from "./round.ts"
import { editSite, makeSite } from "./world.ts"

export interface Contents {
  /** All that two destinations must have in common after the same runs, such as each entity's number of revisions. */
  readonly entities: ReadonlyArray<string>
  /** The current values, aliases and file bodies, which a rollback must bring back. */
  readonly values: ReadonlyArray<string>
}

export interface Copy {
  readonly url: string
  readonly account: Account
  readonly read: () => Promise<Contents>
  /** The ways in which it is no true copy of the source, where an entity may have this many revisions. */
  readonly differences: (revisions: number) => Promise<Array<string>>
}

export interface PushSites {
  readonly source: SimulatedSite
  /** What a pull selects. By type, so that a file which no page uses any more is kept up to date too. */
  readonly selection: ReadonlyArray<string>
  /** Edits the source between the two pushes. */
  readonly edit: () => void
  /** Gets the undisturbed runs. */
  readonly calm: Copy
  /** Gets the runs under faults. */
  readonly disturbed: Copy
  readonly close: () => Promise<unknown>
}

/** Leaves out the paragraphs that only old revisions hold. Each text names the paragraphs that its entity holds. */
export function currentValues(rows: ReadonlyArray<{ type: string; uuid: string | null; text: string }>): Array<string> {
  const paragraphs = new Map(rows.filter(({ type }) => type === "paragraph").map(({ uuid, text }) => [uuid, text]))
  const texts = rows.filter(({ type }) => type !== "paragraph").map(({ text }) => text)
  for (const text of texts)
    for (const uuid of text.match(/[0-9a-f-]{36}/g) ?? []) {
      const held = paragraphs.get(uuid)
      if (held !== undefined && paragraphs.delete(uuid)) texts.push(held)
    }
  return texts
}

/** What each new revision changes. */
const OF_ONE_REVISION = /^(changed|links|revision_\w+|drupal_internal__(vid|revision_id)|target_revision_id)$/

function contentsOf(destination: SimulatedDestination): Contents {
  const present = [...destination.content.byUuid.values()].filter(({ removed }) => !removed)
  return {
    // The fields hold each site's own numbers, so `differences` compares them.
    entities: present.map((entity) => {
      const { uuid, bundle, file, aliases } = entity
      const revisions = destination.revisions(entity).length
      return JSON.stringify({ uuid, type: bundle.type, revisions, uri: file?.uri, aliases })
    }),
    values: currentValues(
      present.map((entity) => {
        const { uuid, bundle, file, access } = entity
        const translations = destination.langcodes(entity).map((langcode) => destination.resource(entity, { langcode }))
        const values = { uuid, access, body: file && destination.fileSha256(entity), translations }
        const text = JSON.stringify(values, (key, value) => (OF_ONE_REVISION.test(key) ? undefined : value))
        return { type: bundle.entityType, uuid, text }
      }),
    ),
  }
}

export async function simulatedSites({ entities, seed }: Round): Promise<PushSites> {
  const source = makeSite(entities, seed)
  async function serveCopy(): Promise<Copy & Pick<PushSites, "close">> {
    // Only a limit ends a batch.
    const destination = destinationFor(source, { publicFolder: "/files", module: { budgetMs: Infinity } })
    const { url, close } = await startSimulator(destination, { log: false })
    return {
      ...{ url, close, account: { name: "ferry", password: "ferry" } },
      read: async () => contentsOf(destination),
      differences: async (revisions) => differences(source, destination, { revisions }),
    }
  }
  const [calm, disturbed] = await Promise.all([serveCopy(), serveCopy()])
  return {
    ...{ source, calm, disturbed },
    selection: ["node", "taxonomy_term", "media", "file"].flatMap((type) => ["--type", type]),
    edit: () => editSite(source, seed),
    close: () => Promise.all([calm.close(), disturbed.close()]),
  }
}
