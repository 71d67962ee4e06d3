import { Random } from "#simulator/random"
import { type Handle, siteLike, type SimulatedSite } from "#simulator/index"
import type { NatsCluster } from "../support/nats-cluster.ts"
import { query, startNats, startPostgres, type TestServer } from "../support/servers.ts"

/** A PostgreSQL and a NATS that may be restarted, since nothing else uses them. */
export interface Servers {
  readonly postgres: TestServer
  readonly nats: TestServer
  /** Takes the place of `nats` for the store under faults. */
  readonly cluster?: NatsCluster
  /** An immediate shutdown, after which PostgreSQL has to recover from its log. */
  readonly crashPostgres: () => Promise<void>
  readonly stop: () => Promise<unknown>
}

export async function startServers(): Promise<Servers> {
  const [postgres, nats] = await Promise.all([startPostgres({ fsync: "off", max_connections: "300" }), startNats()])
  return {
    postgres,
    nats,
    async crashPostgres() {
      const [file] = await query<{ text: string }>(postgres.url, "select pg_read_file('postmaster.pid') as text")
      process.kill(parseInt(file?.text ?? ""), "SIGQUIT")
    },
    stop: () => Promise.all([postgres.stop(), nats.stop()]),
  }
}

/** Larger than what a download keeps in memory, so that it has a partial file. */
const LARGE_FILE_BYTES = 700_000

/** Adds a ring of pages, each with a file, so that a pull of them has drafts and downloads. */
export function addRing(site: SimulatedSite, name: string, length: number, fileBytes = 1000): Array<Handle> {
  const pages = Array.from({ length }, (_, at) => {
    const file = site.addFile(`${name}/${at}.bin`, { body: { size: fileBytes + at, seed: at } })
    return site.add("node--page", { label: `${name} ${at}`, links: { field_image: site.addMedia(file) } })
  })
  pages.forEach((page, at) => site.link(page, "field_related", [pages[(at + 1) % length] as Handle]))
  return pages
}

/** A site-like graph, with a ring, large files, a deleted target and a hidden one. */
export function makeSite(entities: number, seed: string): SimulatedSite {
  const site = siteLike(entities, seed)
  const [first] = addRing(site, "ring", 6, LARGE_FILE_BYTES) as [Handle]
  const [deleted, hidden] = [site.add("node--page"), site.add("node--page")]
  for (const target of [deleted, hidden]) site.append(first, "field_related", target)
  site.remove(deleted)
  site.hide(hidden)
  return site
}

/** What editors do between two pulls: change, link, add, delete and replace. */
export function editSite(site: SimulatedSite, seed: string): void {
  const random = new Random(`edits ${seed}`)
  const all = site.entities()
  const nodes = all.filter(({ entityType }) => entityType === "node")
  for (const node of nodes) {
    if (random.chance(0.3)) site.update(node, { label: `Edited ${random.word()}` })
    if (random.chance(0.1)) site.addParagraph(node, "field_sections", "paragraph--text", { body: "<p>New</p>" })
  }
  for (const page of addRing(site, "later", 8, LARGE_FILE_BYTES)) site.append(random.pick(nodes), "field_related", page)
  for (const file of all.filter(({ entityType }) => entityType === "file"))
    if (random.chance(0.1)) site.replaceFile(file, { size: 3000, seed: random.word() })
  for (const node of new Set([1, 2, 3].map(() => random.pick(nodes)))) site.remove(node)
}
