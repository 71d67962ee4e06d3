import assert from "node:assert/strict"
import { existsSync, rmSync, writeFileSync } from "node:fs"
import { setTimeout as sleep } from "node:timers/promises"
import { faults, type Interceptor, type Simulator } from "#simulator/index"
import type { Random } from "#simulator/random"
import type { NatsCluster, NatsNode } from "../support/nats-cluster.ts"
import { deadlock, dieInTransaction, dieMidBatch, loseReply, badGateway, type Mishap, onWrites } from "./destination.ts"
import type { Fleet, Member, Role } from "./fleet.ts"
import { type Fate, UNTOUCHED } from "./messages.ts"
import type { Relay } from "./relay.ts"
import type { Write } from "./statements.ts"
import { until } from "./until.ts"
import type { Servers } from "./world.ts"

/** Where a fault strikes: while one process's write is held on its way to PostgreSQL. */
export interface Scene {
  readonly fleet: Fleet
  readonly servers: Servers
  /** The server of a pull's source, or the relay before a push's destination. */
  readonly site: Pick<Simulator, "intercept" | "down" | "up">
  readonly destination?: Relay
  readonly random: Random
  readonly write: Write
  readonly writer: Member
  /** Whether a pull is past its last download, or a push has ended. */
  readonly isLate: () => boolean
  /** Runs the fault's end in the background. The run is judged after it. */
  readonly later: (heal: () => Promise<unknown>) => void
  /** Starts a process in the place of one that has gone. */
  readonly replace: (member: Member) => Promise<unknown>
  /** Starts the same push under another ID, and waits until the ledger has it. */
  readonly startRival: () => Promise<unknown>
  /** Counts a fault that `waits`, once it has met its request. */
  readonly count: () => void
}

export interface Fault {
  /** The one kind of run that it can strike. Default: both. */
  readonly only?: "pull" | "push"
  /** It needs a NATS cluster, and so is never drawn. */
  readonly onCluster?: boolean
  /** It needs PHP, and so is drawn only for a live destination. */
  readonly onLive?: boolean
  /** It waits for a request that may never come, and counts only if that does. */
  readonly waits?: boolean
  /** Whether it can strike at this write. Otherwise it waits for a later one. */
  readonly fits?: (scene: Scene) => boolean
  /** Two faults that need the same thing do not overlap. */
  readonly needs?: string
  /** The write goes on when this returns. */
  readonly strike: (scene: Scene) => Promise<unknown> | void
}

/** How long a server, the site or the disk is away. No assertion depends on it. */
const outage = ({ random }: Scene): Promise<void> => sleep(200 + random.below(2500))

const victimOf = ({ fleet, writer, random }: Scene, role: Role): Member =>
  writer.role === role && writer.state === "running" ? writer : random.pick(fleet.running(role))

const stop = (role: Role, signal: "SIGKILL" | "SIGTERM"): Fault => ({
  async strike(scene) {
    // Some phases have a single write, so it is held until there is a process to stop.
    await until(`a ${role} runs`, () => scene.fleet.running(role).length > 0 || scene.fleet.failure)
    const victim = victimOf(scene, role)
    const ended = scene.fleet.end(victim, signal)
    scene.later(async () => {
      const { code, stderr } = await ended
      if (signal === "SIGTERM" && role !== "command") assert.equal(code, 0, stderr)
      await scene.replace(victim)
    })
  },
})

/** Whether the ledger shows no lease of this process any more. */
async function hasLapsed({ fleet }: Scene, member: Member): Promise<boolean> {
  const leases = `select from ferry_data.services where id like $1 and alive_until > now()
    union all select from ferry_data.pulls where holder like $1 and held_until > now()
    union all select from ferry_data.shards where holder like $1 and held_until > now()`
  return (await fleet.store.ask(leases, `%\\_${member.run.child.pid}\\_%`)).length === 0
}

/** Freezes a process until its leases have run out and, for a while, another has done its work. */
function freezeFor(scene: Scene, victim: Member, also: () => Promise<unknown> = () => outage(scene)): Promise<void> {
  scene.fleet.freeze(victim)
  if (victim.role === "command") scene.later(() => scene.replace(victim))
  return until("a frozen process has lost its leases", () => hasLapsed(scene, victim))
    .then(also)
    .then(() => scene.fleet.thaw(victim))
}

const freeze = (role: Role): Fault => ({
  fits: ({ fleet }) => fleet.running(role).length > 0,
  strike(scene) {
    const thawed = freezeFor(scene, victimOf(scene, role))
    scene.later(() => thawed)
  },
})

/** Waits until no transaction that was open at `since` is left, which a frozen process cannot bring about itself. */
const locksAreFree = ({ fleet }: Scene, since: Date): Promise<unknown> =>
  until("a frozen process's transaction has ended", async () => {
    const open = "select from pg_stat_activity where datname = current_database() and xact_start <= $1"
    return (await fleet.store.ask(`${open} and backend_xid is not null`, since)).length === 0
  })

/** Once the statement has taken its locks: the process waits for an answer, or has yet to send the last bytes. */
const freezeInside = (halfSent: boolean): Fault => ({
  fits: ({ write, writer }) =>
    write.inTransaction && ["worker", "command"].includes(writer.role) && write.tables.includes("actors"),
  strike(scene) {
    const since = new Date()
    if (halfSent) scene.write.sendMost()
    const thawed = freezeFor(scene, scene.writer, () => locksAreFree(scene, since))
    scene.later(() => thawed)
    return halfSent ? thawed : undefined
  },
})

const restart = (server: "nats" | "postgres", how: { wipe?: boolean; crash?: boolean } = {}): Fault => ({
  needs: server,
  async strike(scene) {
    if (how.crash) await scene.servers.crashPostgres()
    await scene.servers[server].halt()
    scene.later(() => outage(scene).then(() => scene.servers[server].restart({ wipe: how.wipe ?? false })))
  },
})

/** An election takes 4 to 9 s, so a node may come back before, during or after it. */
const NODE_AWAY_MS = 12_000

/** Kills one node with SIGKILL. If it stays dead, a worker and a coordinator are killed too, and must start without it. */
const killNode = (find: (cluster: NatsCluster) => Promise<NatsNode>, { comesBack = false } = {}): Fault => ({
  onCluster: true,
  needs: "nats",
  async strike(scene) {
    const { cluster } = scene.servers
    assert.ok(cluster)
    const node = await find(cluster)
    await node.kill()
    if (comesBack) return scene.later(() => sleep(scene.random.below(NODE_AWAY_MS)).then(node.start))
    for (const role of ["worker", "coordinator"] as const)
      if (scene.fleet.running(role).length > 0) await stop(role, "SIGKILL").strike(scene)
  },
})

const metaLeader = (cluster: NatsCluster): Promise<NatsNode> => cluster.metaLeader()
const actorsLeader = (cluster: NatsCluster): Promise<NatsNode> => cluster.streamLeader(/^FERRY_ACTORS_/)
const busiestNode = (cluster: NatsCluster): Promise<NatsNode> => cluster.busiest()

/** A fault that lasts a while. `begin` starts it, and returns the function that ends it. */
const lastingFault = (needs: string, begin: (scene: Scene) => () => unknown): Fault => ({
  needs,
  strike(scene) {
    const end = begin(scene)
    scene.later(() => outage(scene).then(end))
  },
})

const messages = (fateOf: (random: Random) => Fate): Fault =>
  lastingFault("messages", ({ fleet, random }) => {
    fleet.fate = fateOf(random)
    return () => (fleet.fate = UNTOUCHED)
  })

const answers = (interceptorOf: (random: Random) => Interceptor): Fault =>
  lastingFault("site", ({ site, random }) => site.intercept(interceptorOf(random)))

const siteDown = lastingFault("site", ({ site }) => {
  const down = site.down()
  return () => down.then(site.up)
})
const siteSlow = answers(() => faults.slow(400))
const siteFlaky = answers((random) =>
  faults.random({ seed: random.word(), rate: 0.3, kinds: ["429", "502", "503", "reset", "cut"] }),
)

const ofPulls = (fault: Fault): Fault => ({ ...fault, only: "pull" })
const ofPushes = (fault: Fault): Fault => ({ ...fault, only: "push" })

/** Strikes the next requests that write to the destination and that it fits. */
const atDestination = (mishap: Mishap, times = 1): Fault => ({
  only: "push",
  waits: true,
  strike({ site, destination, random, later, isLate, count }) {
    assert.ok(destination)
    let [left, underWay] = [times, 0]
    const remove = site.intercept(
      onWrites(destination, async (batch) => {
        if (left === underWay) return undefined
        underWay++
        const reply = await mishap(batch, random).finally(() => underWay--)
        if (reply && left-- === times) count()
        return reply
      }),
    )
    later(async () => {
      while (left > 0 && !isLate()) await sleep(100)
      remove()
    })
  },
})

/** A full disk. It lasts until a write has failed, since a fixed time might pass without any write. */
const fillDisk: Fault = {
  needs: "disk",
  strike(scene) {
    const flag = scene.fleet.fullDiskFlag
    rmSync(`${flag}.felt`, { force: true })
    writeFileSync(flag, "")
    scene.later(async () => {
      while (!existsSync(`${flag}.felt`) && !scene.isLate()) await sleep(100)
      await outage(scene)
      rmSync(flag)
    })
  },
}

export const FAULTS = {
  "kill worker": stop("worker", "SIGKILL"),
  "kill coordinator": stop("coordinator", "SIGKILL"),
  "kill finalizer": stop("finalizer", "SIGKILL"),
  "kill indexer": ofPulls(stop("indexer", "SIGKILL")),
  "kill command": stop("command", "SIGKILL"),
  "stop worker": stop("worker", "SIGTERM"),
  "stop coordinator": stop("coordinator", "SIGTERM"),
  "stop finalizer": stop("finalizer", "SIGTERM"),
  "stop command": stop("command", "SIGTERM"),
  "add worker": { strike: ({ fleet, later }) => later(() => fleet.serve("worker")) },
  "freeze worker": freeze("worker"),
  "freeze coordinator": freeze("coordinator"),
  "freeze finalizer": freeze("finalizer"),
  "freeze indexer": ofPulls(freeze("indexer")),
  "freeze command": freeze("command"),
  "freeze in a transaction": freezeInside(false),
  "freeze in a statement": freezeInside(true),
  "restart NATS": restart("nats"),
  "wipe NATS": restart("nats", { wipe: true }),
  "lose the meta leader": killNode(metaLeader),
  "lose the actors' leader": killNode(actorsLeader),
  "lose the busiest node": killNode(busiestNode),
  "crash the meta leader": killNode(metaLeader, { comesBack: true }),
  "crash the actors' leader": killNode(actorsLeader, { comesBack: true }),
  "crash the busiest node": killNode(busiestNode, { comesBack: true }),
  "restart PostgreSQL": restart("postgres"),
  "crash PostgreSQL": restart("postgres", { crash: true }),
  "cut NATS": { strike: ({ fleet }) => fleet.running().forEach(({ nats }) => nats.cut()) },
  "cut PostgreSQL": { strike: ({ fleet }) => fleet.running().forEach(({ database }) => database.cut()) },
  "silence NATS": { strike: ({ writer }) => writer.nats.silence() },
  "silence PostgreSQL": { strike: ({ writer }) => writer.database.silence() },
  "lose a commit": { fits: ({ write }) => write.inTransaction, strike: ({ write }) => write.loseCommit() },
  "double messages": messages((random) => () => [0, random.below(3000)]),
  "delay messages": messages((random) => () => [random.below(1500)]),
  "lose messages": messages((random) => () => (random.chance(0.5) ? [] : [0])),
  "fill the disk": ofPulls(fillDisk),
  "source down": ofPulls(siteDown),
  "source slow": ofPulls(siteSlow),
  "source flaky": ofPulls(siteFlaky),
  "destination down": ofPushes(siteDown),
  "destination slow": ofPushes(siteSlow),
  "destination flaky": ofPushes(siteFlaky),
  "lose a reply": atDestination(loseReply),
  "PHP dies with a 500": atDestination(dieMidBatch("500")),
  "PHP dies with a reset": atDestination(dieMidBatch("reset")),
  "PHP dies in a transaction": { ...atDestination(dieInTransaction, 2), onLive: true },
  "502s": atDestination(badGateway, 3),
  deadlock: atDestination(deadlock, 2),
  "second push": ofPushes({ strike: ({ startRival }) => startRival() }),
} satisfies Record<string, Fault>

export type FaultName = keyof typeof FAULTS
