import assert from "node:assert/strict"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { destinationFor, differences, type SimulatedDestination, startSimulator } from "#simulator/index"
import { rivalOf, type Struck } from "./disturb.ts"
import { type CalmRun, playRuns, type Round } from "./round.ts"
import { assertSameRows, openStore, type Store } from "./store.ts"
import { makeSite, type Servers } from "./world.ts"

/** Small batches and chunks, so that a push takes many requests and a large file several. Only a limit ends a batch. */
const MODULE = { limits: { saves: 10, chunkBytes: 300_000 }, budgetMs: Infinity }

/** By type, so that a file which no page uses any more is kept up to date too. */
const WHOLE_SITE = ["node", "taxonomy_term", "media", "file"].flatMap((type) => ["--type", type])

/** `drafts` and `requests` depend on timing. */
const COUNTS = ["created", "updated", "unchanged", "deleted", "conflicts", "failed", "warnings", "open"] as const
type Counts = Record<(typeof COUNTS)[number], number>

/** Every entity that the destination has, with what `differences` leaves open. */
const entitiesOf = (destination: SimulatedDestination): Array<string> =>
  [...destination.content.byUuid.values()]
    .filter(({ removed }) => !removed)
    .map((entity) => {
      const { uuid, bundle, file, aliases } = entity
      const revisions = destination.revisions(entity).length
      return JSON.stringify({ uuid, type: bundle.type, revisions, uri: file?.uri, aliases })
    })

/** The counts of those pushes that there are. Each must have ended as done. */
async function countsOf({ ask }: Store, ...names: Array<string>): Promise<Array<Counts>> {
  const pushes = await ask("select state, error, counts from ferry_data.pulls where name = any($1)", names)
  return pushes.map(({ state, error, counts }) => {
    assert.deepEqual({ state, error }, { state: "done", error: null })
    return Object.fromEntries(COUNTS.map((name) => [name, counts[name] ?? 0])) as Counts
  })
}

const CREATED_BY_BOTH = `select from ferry_data.actors a join ferry_data.pulls p on p.id = a.pull_id
  where p.name = any($1) and a.change = 'created' group by a.uuid having count(*) = 2 and count(a.drafted_at) > 0`

/** Of two pushes at once, the one that made a change counts it. Both count a draft of one that the other completed. */
async function assertSameCounts(store: Store, id: string, expected: Counts): Promise<void> {
  const [own, rival] = await countsOf(store, id, rivalOf(id))
  if (!own || !rival) return assert.deepEqual(own, expected)
  const shared = (await store.ask(CREATED_BY_BOTH, [id, rivalOf(id)])).length
  for (const name of ["created", "updated", "deleted", "conflicts", "failed", "open"] as const) {
    const sum: number = own[name] + rival[name] - (name === "created" ? shared : 0)
    assert.equal(sum, expected[name], `${name}: ${JSON.stringify({ own, rival, shared, expected })}`)
  }
}

/** Pushes one store to two destinations, one of them under faults, and asserts after each push that they are the same. */
export async function playPushRound(servers: Servers, round: Round): Promise<Array<Struck>> {
  const site = makeSite(round.entities, round.seed)
  const empty = (): SimulatedDestination => destinationFor(site, { publicFolder: "/files", module: MODULE })
  const [calm, copy] = [empty(), empty()]
  const simulators = await Promise.all([startSimulator(site), startSimulator(calm), startSimulator(copy)])
  const [source, calmServer, copyServer] = simulators
  const store = await openStore(servers.postgres.url, (servers.cluster ?? servers.nats).url)

  const calmPush: CalmRun = async (id, flags) => {
    const isFirst = id === "first"
    await store.ferry("pull", source.url, ...WHOLE_SITE, ...flags)
    await store.ferry("push", "calm", "--id", `${id}-calm`, ...flags)
    const [expected] = await countsOf(store, `${id}-calm`)
    assert.ok(
      expected?.created && (isFirst || (expected.updated && expected.deleted)),
      "The push has too little to do.",
    )
    const revisions = isFirst ? 1 : 2
    assert.deepEqual(differences(site, calm, { revisions }), [], "The undisturbed push is no true copy.")
    return {
      args: ["push", "copy", ...flags],
      async assertSame() {
        assert.deepEqual(differences(site, copy, { revisions }), [])
        assertSameRows("The destination", { entities: entitiesOf(copy) }, { entities: entitiesOf(calm) })
        await assertSameCounts(store, id, expected)
      },
    }
  }

  try {
    const password = join(store.folder, "password")
    writeFileSync(password, "ferry", { mode: 0o600 })
    const settings = { auth: { kind: "basic", user: "ferry", password: { file: password } }, onPrune: "delete" }
    await store.addRemote("calm", calmServer.url, settings)
    await store.addRemote("copy", copyServer.url, settings)
    return await playRuns(round, { servers, store, content: site, site: copyServer, destination: copy }, calmPush)
  } finally {
    await Promise.all([...simulators.map(({ close }) => close()), store.close()])
  }
}
