import { createHash } from "node:crypto"
import { isSpanContextValid, type SpanContext, TraceFlags } from "@opentelemetry/api"
import type { Run } from "#ledger/runs"

/** Few enough for any viewer. */
export const ACTORS_PER_TRACE = 500

export function parseTraceparent(header: string | null | undefined): SpanContext | undefined {
  const [, traceId = "", spanId = "", flags = "0"] = /^(?!ff)\w{2}-(\w{32})-(\w{16})-(\w{2})$/.exec(header ?? "") ?? []
  const context = { traceId, spanId, traceFlags: parseInt(flags, 16), isRemote: true }
  return isSpanContextValid(context) ? context : undefined
}

export const traceparentOf = ({ traceId, spanId, traceFlags }: SpanContext): string =>
  `00-${traceId}-${spanId}-0${traceFlags}`

export type Sample = (traceId: string, parent: SpanContext | undefined) => boolean

/**
 * The IDs of a run's spans. They follow from the ledger alone, so each process can name any span of the run, whoever
 * exports it and whenever. The first actors share the run's trace; each later group of them is a trace of its own.
 */
export class RunTrace {
  readonly run: Run
  readonly firstActor: number
  /** The span of whoever asked for the run. */
  readonly publisher: SpanContext | undefined
  /** Decided once for all the traces of a run, so that no link leads nowhere. */
  readonly isSampled: boolean
  private readonly seed: string
  private readonly traceId: string

  constructor(store: string, run: Run, firstActor: number, sample: Sample) {
    this.run = run
    this.firstActor = firstActor
    this.seed = `${store} ${run.id} ${run.startedAt.getTime()}`
    this.publisher = parseTraceparent(run.traceparent)
    this.traceId = this.publisher?.traceId ?? this.hash("trace", 32)
    this.isSampled = sample(this.traceId, this.publisher)
  }

  groupOf(actor: number): number {
    return Math.floor((actor - this.firstActor) / ACTORS_PER_TRACE)
  }

  /** The span at the top of a group. That of group 0 is the run's own. */
  root(group = 0): SpanContext {
    return this.context(group, `root ${group}`)
  }

  phase(name: string, repeat = 0): SpanContext {
    return this.context(0, `phase ${name} ${repeat}`)
  }

  /** With no `turn`, the span that ends with the actor's report. */
  actor(id: number, turn = ""): SpanContext {
    return this.context(this.groupOf(id), `actor ${id} ${turn}`)
  }

  private context(group: number, name: string): SpanContext {
    return {
      traceId: group === 0 ? this.traceId : this.hash(`trace ${group}`, 32),
      spanId: this.hash(name, 16),
      traceFlags: this.isSampled ? TraceFlags.SAMPLED : TraceFlags.NONE,
    }
  }

  private hash(name: string, digits: number): string {
    return createHash("sha256").update(`${this.seed} ${name}`).digest("hex").slice(0, digits)
  }
}
