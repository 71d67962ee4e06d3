import type { ChildProcess } from "node:child_process"
import { join } from "node:path"
import { type Environment, type Outcome, type Running, startFerry } from "../support/ferry.ts"
import { type Fate, tapMessages, UNTOUCHED } from "./messages.ts"
import { type Proxy, startProxy } from "./proxy.ts"
import { tapStatements, type Write } from "./statements.ts"
import type { Store } from "./store.ts"
import { until } from "./until.ts"

export type Service = "coordinator" | "worker" | "finalizer" | "indexer"
/** A `rival` is the command of a second push, which runs beside the one that the faults aim at. */
export type Role = Service | "command" | "rival"

export const isCommand = (role: Role): boolean => role === "command" || role === "rival"

/** A `ferry` process, which reaches each server through a proxy of its own. */
export interface Member {
  readonly role: Role
  readonly run: Running
  readonly database: Proxy
  readonly nats: Proxy
  /** `leaving` once we have told it to end. */
  state: "starting" | "running" | "frozen" | "leaving" | "ended"
}

/** What a process prints before it exits if a server is away at its start. It is then started again. */
const COULD_NOT_START = /Cannot (reach|set up)|has no JetStream/
const MAX_STARTS = 100
const ROUTINE = /"level":"info"| of \d+ entities|does not answer/

/** A run that is interrupted must leave no service behind, least of all a frozen one. */
const children = new Set<ChildProcess>()
process.on("exit", () => children.forEach((child) => child.kill("SIGKILL")))

/** The processes of one store. Any that ends without being told to is an error, a command that is done aside. */
export class Fleet {
  readonly members: Array<Member> = []
  onWrite: (write: Write, member: Member) => Promise<void> = async () => {}
  fate: Fate = UNTOUCHED
  /** Whether a server may be away altogether, so that a process cannot start. */
  mayFailToStart = true
  /** Set when a process has ended as it should not. */
  failure: Error | undefined
  onDeath = (role: Role, { code, stderr }: Outcome): unknown =>
    (this.failure ??= new Error(`A ${role} ended by itself, with ${code}: ${stderr.slice(-1000)}`))
  readonly fullDiskFlag: string
  private readonly logs: Array<string> = []
  private closed = false

  constructor(
    readonly store: Store,
    private readonly env: Environment = {},
  ) {
    this.fullDiskFlag = join(store.folder, "disk-is-full")
  }

  running(role?: Role): Array<Member> {
    return this.members.filter((member) => member.state === "running" && member.role === (role ?? member.role))
  }

  /** Starts a service and waits until it is ready. */
  async serve(role: Service): Promise<void> {
    await until(`a ${role} is ready`, async () => {
      if (this.closed || this.failure) return true
      const member = await this.start(role, ["run", role])
      const isReady = await member.run.waitForStderr(/Ready/).catch(() => false)
      if (isReady && member.state === "starting") member.state = "running"
      return isReady
    })
  }

  /** Runs a command to its end, however that comes. */
  command(...args: Array<string>): Promise<Outcome> {
    return this.commandAs("command", args)
  }

  async commandAs(role: "command" | "rival", args: ReadonlyArray<string>): Promise<Outcome> {
    for (let tries = 1; ; tries++) {
      const outcome = await (await this.start(role, args)).run.done
      if (outcome.code !== 1 || !COULD_NOT_START.test(outcome.stderr) || this.closed || this.failure) return outcome
      if (tries === MAX_STARTS) throw new Error(outcome.stderr)
    }
  }

  async end(member: Member, signal: "SIGKILL" | "SIGTERM"): Promise<Outcome> {
    member.state = "leaving"
    member.run.child.kill(signal)
    return member.run.done
  }

  freeze(member: Member): void {
    member.state = "frozen"
    member.run.child.kill("SIGSTOP")
  }

  thaw(member: Member): void {
    if (member.state === "frozen") member.state = "running"
    member.run.child.kill("SIGCONT")
  }

  /** The last lines that the processes wrote. */
  log(): string {
    return this.logs.slice(-30).join("\n")
  }

  async close(): Promise<void> {
    this.closed = true
    await Promise.all(this.members.map((member) => this.end(member, "SIGKILL")))
  }

  private async start(role: Role, args: ReadonlyArray<string>): Promise<Member> {
    const onWrite = (write: Write): Promise<void> => this.onWrite(write, member)
    const fate: Fate = (message) => this.fate(message)
    const database = await startProxy(this.store.url, tapStatements(onWrite))
    const nats = await startProxy(this.store.env.FERRY_NATS_URL?.split(",")[0] ?? "", tapMessages(fate))
    const run = startFerry(args, {
      ...{ ...this.store.env, FERRY_DATABASE_URL: database.url, FERRY_NATS_URL: nats.url },
      NODE_OPTIONS: `--import=${new URL("full-disk.js", import.meta.url).href}`,
      FULL_DISK_FLAG: this.fullDiskFlag,
      FERRY_LOG_LEVEL: "info",
      ...this.env,
    })
    const member: Member = { role, run, database, nats, state: isCommand(role) ? "running" : "starting" }
    this.members.push(member)
    if (this.closed) void this.end(member, "SIGKILL")
    run.child.stderr.on("data", (text: string) => {
      for (const line of text.trim().split("\n"))
        if (!ROUTINE.test(line)) this.logs.push(`${role} ${run.child.pid}: ${line.slice(0, 400)}`)
    })
    children.add(run.child)
    void run.done.then((outcome) => {
      const { code, stderr } = outcome
      children.delete(run.child)
      const isDone = isCommand(role) && (code === 0 || code === 3)
      const isEarly = isCommand(role) ? COULD_NOT_START.test(stderr) : member.state === "starting"
      if (member.state !== "leaving" && !isDone && !(isEarly && this.mayFailToStart)) this.onDeath(role, outcome)
      member.state = "ended"
      database.close()
      nats.close()
    })
    return member
  }
}
