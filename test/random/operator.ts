import { type Environment } from "../support/ferry.ts"
import { ferry } from "../e2e/command.ts"
import type { Editor } from "./editor.ts"
import type { Journal } from "./journal.ts"
import type { Change, Consent, Oracle } from "./oracle.ts"
import { type Entity, FILE, NOTICE, PICTURE, STORY, TAG } from "./site.ts"
import { type Selection, selects, type SourceHistory } from "./source-history.ts"
import type { Tally } from "./tally.ts"

export interface Flags extends Selection {
  readonly overwrite?: boolean
  readonly prune?: boolean
  readonly forcePrune?: boolean
}

/** A push as the operator saw it. */
interface Push extends Change {
  readonly id: string
  readonly step: number
  readonly consent: Consent
}

/** The refusals that a scenario may run into. Any other exit code than 0 or 3 is a failure of the test. */
const EXPECTED_REFUSALS = /--force-prune|the store has no "|has no open conflict/

const argumentsOf = ({ types = [], uuids = [], overwrite, prune, forcePrune }: Flags) => [
  ...types.flatMap((type) => ["--type", type]),
  ...uuids.flatMap((uuid) => ["--uuid", uuid]),
  ...(overwrite ? ["--overwrite"] : []),
  ...(prune ? ["--prune"] : []),
  ...(prune && forcePrune ? ["--force-prune"] : []),
]

/** Runs Ferry's commands, and tells the oracle what each has consented to. */
export class Operator {
  readonly pushes: Array<Push> = []
  /** The conflicts of the last listing, less those that have been settled since. */
  listed: Array<{ uuid: string; push: string; removal: boolean; reason: string; differences: Array<object> }> = []
  private deletes = false
  /** For each kept conflict, the step of the push that had found it. */
  private readonly kept = new Map<string, number>()

  constructor(
    private readonly env: Environment,
    private readonly editors: { readonly source: Editor; readonly destination: Editor },
    private readonly history: SourceHistory,
    private readonly oracle: Oracle,
    private readonly journal: Journal,
    private readonly tally: Tally,
  ) {}

  async setOnPrune(mode: "unpublish" | "delete") {
    if (this.deletes !== (mode === "delete")) await this.run("remote", "set", "destination", "--on-prune", mode)
    this.deletes = mode === "delete"
  }

  /** Pulls into the store alone. */
  async pull(flags: Flags = {}, ...more: Array<string>) {
    const types = flags.types ?? (flags.uuids ? [] : [STORY, NOTICE, TAG, PICTURE, FILE])
    const summary = await this.run("pull", "source", ...argumentsOf({ ...flags, types }), ...more, "--json")
    const whole = summary?.state === "done" && summary.failed === 0
    this.history.pulled(this.journal.step, this.editors.source.content, { ...flags, whole })
    return summary
  }

  /** Pulls and pushes in one command. */
  async copy(flags: Flags = {}) {
    return this.judgePush((await this.pull(flags, "--to", "destination"))?.push, this.consentOf(flags))
  }

  async push(flags: Flags = {}) {
    return this.judgePush(await this.run("push", "destination", ...argumentsOf(flags), "--json"), this.consentOf(flags))
  }

  /** A retry overwrites nothing. It may finish a removal that its push was asked for. */
  async retry(push = this.pushes.at(-1)) {
    if (!push) return
    this.tally.add("retries")
    const { prunes } = push.consent
    return this.judgePush(await this.run("retry", push.id, "--json"), { prunes, deletes: this.deletes })
  }

  async rollback(push = this.pushes.at(-1)) {
    if (!push) return
    const { left } = await this.run("rollback", push.id, "--json")
    this.tally.add("entities left by rollbacks", left)
    await this.judge({ undoes: push })
  }

  async collectFiles() {
    this.tally.add("files collected", (await this.run("files", "gc", "--grace", "0s", "--json")).files)
  }

  async listConflicts() {
    this.listed = this.journal.inOrder((await this.run("conflicts", "list", "--json")).conflicts)
    this.journal.noteOutcome(
      this.listed.map(({ uuid, reason, removal }) => `${uuid} ${reason}${removal ? " removal" : ""}`).join(", "),
    )
  }

  async keep(uuid: string | undefined) {
    const conflict = this.takeListed(uuid)
    if (!conflict) return
    await this.run("conflicts", "keep", "destination", conflict.uuid)
    this.kept.set(conflict.uuid, this.stepOf(conflict.push))
    this.tally.add("conflicts kept")
  }

  /** Consents to the loss of what the last listing showed: that which was there when its push met the conflict. */
  async overwrite(uuid: string | undefined) {
    const conflict = this.takeListed(uuid)
    if (!conflict) return
    const [foundAt, shown] = [this.stepOf(conflict.push), JSON.stringify(conflict.differences)]
    const summary = await this.run("conflicts", "overwrite", "destination", conflict.uuid, "--json")
    if (summary?.conflicts > 0) this.tally.add("overwrites refused")
    return this.judgePush(summary, {
      overwrites: (entity, { kind, value }, writtenAt) => {
        const needsShowing = !conflict.removal && ["label", "body", "alias"].includes(kind)
        return entity.uuid === uuid && writtenAt < foundAt && (!needsShowing || shown.includes(value.replace("/", "")))
      },
      prunes: (entity, langcode) => entity.uuid === uuid && (conflict.removal || shown.includes(`"${langcode}"`)),
      deletes: this.deletes,
    })
  }

  private takeListed(uuid: string | undefined) {
    const conflict = this.listed.find((each) => each.uuid === uuid)
    this.listed = this.listed.filter((each) => each !== conflict)
    return conflict
  }

  private stepOf = (id: string) => this.pushes.find((push) => push.id === id)!.step

  private consentOf(flags: Flags): Consent {
    const isKept = ({ uuid }: Entity) =>
      this.kept.has(uuid) && this.history.isUnchangedSince(uuid, this.kept.get(uuid)!)
    const isSources = ({ uuid }: Entity) => this.history.versions(uuid).length > 0
    return {
      overwrites: (entity) =>
        Boolean(flags.overwrite) &&
        isSources(entity) &&
        selects(flags, entity) &&
        (!isKept(entity) || Boolean(flags.uuids?.includes(entity.uuid))),
      prunes: (entity) => Boolean(flags.prune) && selects(flags, entity),
      deletes: this.deletes,
    }
  }

  private async judgePush(summary, consent: Consent) {
    const change = await this.judge(consent)
    if (!summary?.push) return undefined
    this.tally.add("conflicts met", summary.conflicts)
    this.tally.add("entities failed", summary.failed)
    // A conflict is kept no longer once a push has written the entity.
    for (const uuid of this.kept.keys())
      if (JSON.stringify(change.before.get(uuid)) !== JSON.stringify(change.after.get(uuid))) this.kept.delete(uuid)
    this.pushes.push({ id: summary.push, step: this.journal.step, consent, ...change })
    return this.pushes.at(-1)
  }

  private async judge(consent: Consent): Promise<Change> {
    const { destination } = this.editors
    const change = { before: destination.content, after: await destination.look() }
    const harms = this.oracle.judge(change, consent)
    if (harms.length > 0) throw new Error(harms.join("\n"))
    return change
  }

  /** Runs a command, and gives its JSON if it printed any. */
  async run(...args: Array<string>) {
    const stepOrWord = (word: string) =>
      this.pushes.some(({ id }) => id === word) ? `<step ${this.stepOf(word)}>` : word
    this.journal.note(
      `ferry ${args
        .filter((word) => word !== "--json")
        .map(stepOrWord)
        .join(" ")}`,
    )
    const { code, stdout, stderr } = await ferry(this.env, ...args)
    const json = stdout.startsWith("{") ? JSON.parse(stdout) : undefined
    const counts = Object.entries((typeof json?.push === "object" ? json.push : json) ?? {}).filter(
      ([name, count]) =>
        count &&
        /^(created|updated|deleted|restored|left|failed|conflicts|warnings|files)$/.test(name) &&
        typeof count === "number",
    )
    this.journal.noteOutcome([`exit ${code}`, ...counts.map(([name, count]) => `${count} ${name}`)].join(", "))
    if (code !== 0 && code !== 3 && !EXPECTED_REFUSALS.test(stderr)) throw new Error(`The command failed: ${stderr}`)
    return json
  }
}
