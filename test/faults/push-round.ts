import assert from "node:assert/strict"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { Random, startSimulator } from "#simulator/index"
import { rivalOf, type Struck } from "./disturb.ts"
import type { Fleet } from "./fleet.ts"
import { liveSites } from "./live-sites.ts"
import { type Contents, type Copy, simulatedSites } from "./push-sites.ts"
import { startRelay } from "./relay.ts"
import { disturbedRollback, type RollbackPlay } from "./rollback.ts"
import { type CalmRun, playRuns, type Round } from "./round.ts"
import { assertSameRows, openStore, type Snapshot, type Store, surplus } from "./store.ts"
import type { Servers } from "./world.ts"

/** `drafts` and `requests` depend on timing. */
const COUNTS = ["created", "updated", "unchanged", "deleted", "conflicts", "failed", "warnings", "open"] as const
type Counts = Record<(typeof COUNTS)[number], number>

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

/** What a site has gained and lost. Two live sites need not begin with the same content. */
const changesBetween = ({ entities: before }: Contents, { entities: now }: Contents): Snapshot => ({
  gained: surplus(now, before),
  lost: surplus(before, now),
})

/** How many entities a rollback has undone, with those of the commands before it. */
function undoneIn(report: string): number {
  const { deleted, restored, alreadyUndone } = JSON.parse(report)
  return deleted + restored + alreadyUndone
}

/** Pushes one store to two destinations and rolls the pushes back, on one under faults. They must be equal after each run. */
export async function playPushRound(servers: Servers, round: Round): Promise<Array<Struck>> {
  const sites = await (round.isLive ? liveSites : simulatedSites)(round)
  const { calm, disturbed } = sites
  const [source, calmRelay, relay] = await Promise.all([
    startSimulator(sites.source),
    startRelay(calm.url),
    startRelay(disturbed.url),
  ])
  const store = await openStore(servers.postgres.url, (servers.cluster ?? servers.nats).url)
  const [calmAtStart, atStart] = await Promise.all([calm.read(), disturbed.read()])
  /** The pushes, the newest first, each with what the disturbed destination held before it. */
  const pushes: Array<{ readonly id: string; readonly before: Contents }> = []
  const struckRollbacks: Array<Struck> = []

  async function assertEqualCopies(what: string): Promise<Contents> {
    const [expected, actual] = await Promise.all([calm.read(), disturbed.read()])
    assertSameRows(what, changesBetween(atStart, actual), changesBetween(calmAtStart, expected))
    return actual
  }

  const calmPush: CalmRun = async (id, flags) => {
    const isFirst = id === "first"
    pushes.unshift({ id, before: isFirst ? atStart : await disturbed.read() })
    await store.ferry("pull", source.url, ...sites.selection, ...flags)
    await store.ferry("push", "calm", "--id", `${id}-calm`, ...flags)
    const [expected] = await countsOf(store, `${id}-calm`)
    assert.ok(
      expected?.created && (isFirst || (expected.updated && expected.deleted)),
      "The push has too little to do.",
    )
    const revisions = isFirst ? 1 : 2
    assert.deepEqual(await calm.differences(revisions), [], "The undisturbed push is no true copy.")
    return {
      args: ["push", "copy", ...flags],
      async assertSame() {
        assert.deepEqual(await disturbed.differences(revisions), [])
        await assertEqualCopies(`The destination after the ${id} push`)
        await assertSameCounts(store, id, expected)
      },
    }
  }

  async function rollBackAll(fleet: Fleet): Promise<void> {
    if (!round.rollbacks) return
    const onStrike: RollbackPlay["onStrike"] = (fault) => {
      struckRollbacks.push({ kind: "push", fault, phase: "rolling back" })
      round.onStrike?.(struckRollbacks.at(-1)!)
    }
    const play = { fleet, relay, onStrike, random: new Random(round.seed), waiting: [...round.rollbacks] }
    for (const { id, before } of pushes) {
      const [expected, report] = await Promise.all([
        store.ferry("rollback", `${id}-calm`, "--json"),
        disturbedRollback(id, play),
      ])
      const what = `The destination after the rollback of the ${id} push`
      const { values, entities } = await assertEqualCopies(what)
      assertSameRows(what, { values }, { values: before.values }, "what it was before that push")
      if (id === "first") assertSameRows(what, { entities }, { entities: before.entities }, "what it was at the start")
      assert.equal(undoneIn(report), undoneIn(expected))
    }
  }

  function addDestination(name: string, url: string, { account }: Copy): Promise<unknown> {
    const file = join(store.folder, `password-of-${name}`)
    writeFileSync(file, account.password, { mode: 0o600 })
    return store.addRemote(name, url, {
      auth: { kind: "basic", user: account.name, password: { file } },
      onPrune: "delete",
    })
  }

  try {
    await addDestination("calm", calmRelay.url, calm)
    await addDestination("copy", relay.url, disturbed)
    const setting = { servers, store, edit: sites.edit, site: relay, destination: relay, afterRuns: rollBackAll }
    return [...(await playRuns(round, setting, calmPush)), ...struckRollbacks]
  } finally {
    await Promise.all([source, calmRelay, relay, sites, store].map(({ close }) => close()))
  }
}
