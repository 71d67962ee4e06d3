// The benchmark. Arguments: the names of the parts to run; all, when there is none.
import { cpus, totalmem } from "node:os"
import { liveCopy, liveSite } from "./live.ts"
import { KNOWN_OPTIMA } from "./optima.ts"
import {
  ferry,
  ferryAgain,
  ferryAudit,
  ferryCopy,
  ferryCounted,
  ferryIdle,
  ferryPush,
  fetchOnly,
  twoPass,
  withSource,
} from "./runs.ts"

const count = (number) => number.toLocaleString("en-US")

function show(name, run) {
  const { seconds, cpuSeconds, serverCpu, sourceCpu, peakMb, requests, served } = run
  const others = `servers ${serverCpu?.toFixed(1) ?? "-"}, source ${sourceCpu?.toFixed(1) ?? "-"}`
  const usage = `${cpuSeconds.toFixed(1)} s of CPU (${others}), ${peakMb.toFixed(0)} MB`
  console.log(`  ${name}: ${seconds.toFixed(1)} s, ${usage}, ${count(requests)} requests for ${count(served)} entities`)
  return run
}

const judge = (name, figure, most) =>
  console.log(`${figure <= most ? "met   " : "MISSED"} ${name}: ${figure.toPrecision(3)} (at most ${most})`)

const whole = new Map()

/** A whole-site pull from an instant source. Several parts share its figures. */
async function wholeSite(size, source) {
  if (!whole.has(size)) {
    const run = await (source ? ferry(source) : withSource("siteLike", size, 0, ferry))
    whole.set(size, show(`Ferry, ${count(size)}`, run))
    judge(`Requests per entity, ${count(size)}`, run.requests / size, 0.03)
    judge(`Peak memory in MB, ${count(size)}`, run.peakMb, 512)
  }
  return whole.get(size)
}

async function compareSizes(small, large) {
  const [a, b] = [await wholeSite(small), await wholeSite(large)]
  judge(`Time per entity, ${count(large)} against ${count(small)}`, b.seconds / large / (a.seconds / small), 1.3)
}

function judgeAgainstSource(floor, pull) {
  judge("Time against fetch-only", pull.seconds / floor.seconds, 1.3)
  judge("CPU against the source's", pull.cpuSeconds / pull.sourceCpu, 0.25)
  judge("The same, with PostgreSQL and NATS", (pull.cpuSeconds + pull.serverCpu) / pull.sourceCpu, 0.25)
}

/** PHP's own server may give two requests to one worker while another rests, so single runs differ by half. */
const LIVE_ROUNDS = 5

const parts = {
  async live() {
    if (!liveSite) return console.log("live: skipped, since BENCH_LIVE_URL is not set")
    const rounds = []
    while (rounds.length < LIVE_ROUNDS) {
      await liveSite.makeCold()
      const floor = await fetchOnly(liveSite)
      await liveSite.makeCold()
      const [first, second, third] = await ferryAgain(liveSite)
      if (first.created < floor.created) throw new Error(`Ferry read ${first.created} of ${floor.created} entities`)
      if (second.unchanged !== first.created) throw new Error("The site changed between the pulls")
      rounds.push({ floor, first, second, third })
    }
    const median = (name) => rounds.map((round) => round[name]).sort((a, b) => a.seconds - b.seconds)[LIVE_ROUNDS >> 1]
    const floor = show("fetch-only, live", median("floor"))
    judgeAgainstSource(floor, show("Ferry, live", median("first")))
    for (const name of ["second", "third"])
      judge(`A ${name} pull against fetch-only`, show(`Ferry, ${name} pull`, median(name)).seconds / floor.seconds, 0.3)
  },

  async copy() {
    if (!liveSite || !liveCopy)
      return console.log("copy: skipped, since it needs BENCH_LIVE_URL and BENCH_LIVE_COPY_URL")
    const own = liveCopy.ownSaves()
    console.log(`  Drupal's own saves: ${own.toFixed(1)} s`)
    const push = show("Push, live", await ferryCopy(liveSite.url, liveCopy, "cookie"))
    judge("A push against Drupal's own saves", push.seconds / own, 1.5)
  },

  busy: () =>
    withSource(
      "siteLike",
      1000,
      15,
      async (source) => {
        const floor = show("fetch-only, busy source", await fetchOnly(source))
        judgeAgainstSource(floor, show("Ferry, busy source", await ferry(source)))
      },
      { BENCH_BUSY: "1" },
    ),

  statements: () =>
    withSource("chain", 10_000, 0, async (source) => {
      const { statements } = show("chain, 10,000", await ferryCounted(source, ["--uuid", source.head]))
      judge("Statements for each link", statements / 10_000, 8)
    }),

  async idle() {
    const [own, servers] = await ferryIdle(30)
    judge("Share of a core for an idle `ferry up`", own, 0.01)
    judge("The same, with PostgreSQL and NATS", own + servers, 0.01)
  },

  slow: () =>
    withSource("siteLike", 5000, 40, async (source) => {
      const floor = show("fetch-only, slow source", await fetchOnly(source))
      judge("Time against fetch-only", show("Ferry, slow source", await ferry(source)).seconds / floor.seconds, 1.15)
    }),

  instant: () =>
    withSource("siteLike", 100_000, 0, async (source) => {
      // Also warms the simulator, for both that follow.
      show("fetch-only, 100,000", await fetchOnly(source))
      const loader = show("two-pass loader, 100,000", await twoPass(source))
      judge("Time against the two-pass loader", (await wholeSite(100_000, source)).seconds / loader.seconds, 5)
    }),

  async small() {
    for (const size of [1000, 2000, 3000, 5000]) await wholeSite(size)
  },

  scale: () => compareSizes(10_000, 100_000),

  async shapes() {
    // Where one page reaches all the others, only that one is selected, so that each is found by its dependent.
    for (const [shape, size] of Object.entries({ chain: 10_000, ring: 10_000, fanOut: 10_000, fanIn: 100_000 })) {
      const pull = (n) =>
        withSource(shape, n, 0, async (source) =>
          show(
            `${shape}, ${count(n)}`,
            await ferry(source, { args: shape === "fanIn" ? [] : ["--uuid", source.head] }),
          ),
        )
      const [small, large] = [await pull(size / 4), await pull(size)]
      judge(`Time per entity, ${shape} of ${count(size)} against a quarter`, large.seconds / small.seconds / 4, 1.3)
    }
  },

  async drafts() {
    for (const [shape, make] of Object.entries(KNOWN_OPTIMA)) {
      const { drafts } = await withSource(shape, 2500, 0, ferry)
      const { fewest } = make(2500)
      judge(`Drafts against the fewest, ${shape} (${count(drafts)} to ${count(fewest)})`, drafts / fewest, 1.1)
    }
  },

  workers: () =>
    withSource("siteLike", 30_000, 0, async (source) => {
      for (const workers of [1, 2, 4])
        show(`Services with ${workers} worker(s), 30,000`, await ferry(source, { workers }))
    }),

  async push() {
    const small = show("Push, 10,000", await ferryPush(10_000))
    const large = show("Push, 100,000", await ferryPush(100_000))
    judge("Time per entity of a push, 100,000 against 10,000", large.seconds / small.seconds / 10, 1.3)
    judge("Peak memory of a push in MB, 100,000", large.peakMb, 512)
  },

  async audit() {
    const size = Number(process.env.BENCH_AUDIT_SIZE ?? 100_000)
    const run = show(`Audit, ${count(size)}`, await withSource("siteLike", size, 0, ferryAudit))
    judge(`Peak memory of an audit in MB, ${count(size)}`, run.peakMb, 512)
  },

  million: () => compareSizes(100_000, 1_000_000),
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)
if (!names.every((name) => Object.hasOwn(parts, name))) {
  console.error(`The parts are: ${Object.keys(parts).join(", ")}`)
  process.exit(2)
}
console.log(`${cpus().length} × ${cpus()[0].model}, ${(totalmem() / 2 ** 30).toFixed(0)} GB, Node ${process.version}`)
for (const name of names) await parts[name]()
