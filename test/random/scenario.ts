import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, onTestFinished, test } from "vitest"
import { Random } from "#simulator/index"
import { perFile } from "../support/per-file.ts"
import { createStore, startNats } from "../support/servers.ts"
import { Editor } from "./editor.ts"
import { addStory, type Cast, editAtRandom } from "./edits.ts"
import { EPISODES } from "./episodes.ts"
import { Journal } from "./journal.ts"
import { Operator } from "./operator.ts"
import { Oracle } from "./oracle.ts"
import { NOTICE, type SitePair, STORY, TAG } from "./site.ts"
import { SourceHistory } from "./source-history.ts"
import { EVENTS, Tally } from "./tally.ts"

/** The seeds 1 to 3 play every episode between them, as do 4 to 6, and so on. */
const SEEDS_PER_DEAL = 3

const natsOfFile = perFile(startNats)

function episodesOf(seed: number) {
  const random = new Random(`deal ${Math.floor((seed - 1) / SEEDS_PER_DEAL)}`)
  const shuffled = EPISODES.map((episode) => ({ episode, rank: random.word() })).sort((a, b) => a.rank - b.rank)
  return shuffled.map(({ episode }) => episode).filter((_, at) => at % SEEDS_PER_DEAL === seed % SEEDS_PER_DEAL)
}

/** An empty store that lasts until the test ends. */
async function openStore() {
  const [database, nats] = await Promise.all([createStore(), natsOfFile()])
  const folder = mkdtempSync(join(tmpdir(), "ferry-random-"))
  onTestFinished(() => (rmSync(folder, { recursive: true, force: true }), database.drop()))
  return { FERRY_DATABASE_URL: database.url, FERRY_NATS_URL: nats.url, FERRY_DATA_DIR: folder }
}

async function makeFirstCopy({ source, destination, ferry }: Cast) {
  await destination.create(TAG)
  await addStory(destination)
  for (let count = 0; count < 3; count++) {
    await source.create(TAG)
    await source.addPicture()
    await source.create(NOTICE, { body: source.marker() })
  }
  for (let count = 0; count < 7; count++) await addStory(source)
  for (const { uuid } of source.all(STORY).slice(-3)) await source.translate(uuid)
  await ferry.copy()
  expect([...destination.content.keys()]).toEqual(expect.arrayContaining([...source.content.keys()]))
}

async function play(seed: number, sites: SitePair, tally: Tally) {
  const [random, journal] = [new Random(seed), new Journal(seed)]
  // A pull without a login cannot tell what is unpublished from what is deleted.
  const logsIn = seed % 2 === 1
  const history = new SourceHistory(logsIn)
  const oracle = new Oracle(history, tally)
  const source = new Editor("source", sites.source, journal, random)
  const destination = new Editor("destination", sites.destination, journal, random, (before, after) =>
    oracle.edited(journal.step, before, after),
  )
  const passwords = { SOURCE: sites.source.account.password, DESTINATION: sites.destination.account.password }
  const env = { ...(await openStore()), ...passwords }
  const ferry = new Operator(env, { source, destination }, history, oracle, journal, tally)
  const cast = { source, destination, ferry, random }
  const login = ({ name, site }: Editor) =>
    ["--auth", "cookie", "--user", site.account.name, "--password-env", name.toUpperCase()] as const
  try {
    const reading = ["--lang", "de", "--keep-revisions", "1", ...(logsIn ? login(source) : [])]
    await ferry.run("remote", "add", "source", source.site.url, ...reading)
    await ferry.run("remote", "add", "destination", destination.site.url, ...login(destination))
    await makeFirstCopy(cast)
    for (const episode of episodesOf(seed)) {
      journal.note(`--- ${episode.name}`)
      for (let edits = random.below(4); edits > 0; edits--) await editAtRandom(cast)
      await episode(cast)
    }
  } catch (error) {
    throw new Error(journal.report(error.message), { cause: error })
  }
}

/** Defines a test for each seed, and one that they have together met every kind of event. */
export function randomTests(seeds: ReadonlyArray<number>, openSites: () => Promise<SitePair>) {
  const total = new Tally()

  test.for(seeds)("seed %i loses nothing without consent", { timeout: 600_000 }, async (seed) => {
    const tally = new Tally()
    await play(seed, await openSites(), tally)
    for (const event of EVENTS) total.add(event, tally.counts[event])
    expect(tally.counts["editors' values watched"]).toBeGreaterThan(50)
    expect(tally.counts["working entities watched"]).toBeGreaterThan(50)
  })

  // The first deal meets everything. A few other seeds, as in a replay, need not.
  const isEnough = seeds.length >= (seeds[0] === 1 ? 1 : 3) * SEEDS_PER_DEAL
  test.runIf(isEnough)("the seeds meet every kind of event", async ({ annotate }) => {
    await annotate(EVENTS.map((event) => `${total.counts[event]} ${event}`).join(", "))
    expect(EVENTS.filter((event) => total.counts[event] === 0)).toEqual([])
  })
}
