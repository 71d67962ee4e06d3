import type { ComponentChildren, VNode } from "preact"
import { Link } from "wouter-preact"
import type { Mention } from "#ledger/problems"
import type { TimedActor } from "#ledger/timeline/actors"
import { type Segment, type SegmentKind, segmentsOf } from "#ledger/timeline/segments"
import { worded } from "#protocol/words"
import { entityPath, pullPath } from "../data/address.ts"
import { duration, nameOf, percent } from "../format.ts"
import { Badge } from "../ui/badge.tsx"
import { EntityLink } from "../ui/entity-link.tsx"

export const SEGMENT_NAMES: Readonly<Record<SegmentKind, string>> = {
  queued: "Queued",
  source: "Source",
  waiting: "Waiting",
  saving: "Saving",
  draft: "Draft",
}

export interface Bar {
  readonly actor: TimedActor
  readonly segments: ReadonlyArray<Segment>
  readonly waitedFor?: Mention | null
}

/** An actor's whole life. One that has not ended is drawn up to `now`. */
export const barOf = (actor: TimedActor, now: number): Bar => ({ actor, segments: segmentsOf(actor, now) })

/** Round times between `from` and `to`, about six of them. */
function ticksOf(from: number, to: number): ReadonlyArray<number> {
  const rough = (to - from) / 7
  const unit = [3_600_000, 60_000].find((ms) => rough > ms / 2) ?? 1
  const power = unit * 10 ** Math.max(0, Math.floor(Math.log10(rough / unit)))
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10)
  const first = Math.ceil(from / step)
  return Array.from({ length: Math.ceil(to / step) - first }, (_, at) => (first + at) * step)
}

function Outcome({ actor: { state, change, draftedAt } }: { actor: TimedActor }): ComponentChildren {
  if (state !== "saved") return <Badge state={state} />
  return draftedAt === null ? <span class="muted">{worded(change ?? state)}</span> : <Badge state="drafted" />
}

function Wait({ pull, bar: { actor, waitedFor } }: { pull: string; bar: Bar }): VNode {
  if (actor.cycle)
    return (
      <Link class="wait cycle-text" href={pullPath(pull, "/graph", { focus: actor.uuid })}>
        Its cycle
      </Link>
    )
  if (!waitedFor) return <span class="wait" />
  return (
    <Link class="wait muted" href={entityPath(waitedFor.uuid, "/timeline", { pull })} title={nameOf(waitedFor)}>
      <bdi>{nameOf(waitedFor)}</bdi>
    </Link>
  )
}

interface BarsProps {
  readonly pull: string
  readonly bars: ReadonlyArray<Bar>
  /** The time that the axis counts from. The bars are stretched to fill the width. */
  readonly zero: number
  readonly showsWaits?: boolean
}

/** A waterfall: one row for each actor, on one axis of time. */
export function Bars({ pull, bars, zero, showsWaits }: BarsProps): VNode {
  const all = bars.flatMap(({ segments }) => segments)
  const start = all.reduce((least, { from }) => Math.min(least, from), all[0]?.from ?? zero)
  const end = all.reduce((most, { to }) => Math.max(most, to), start + 1)
  const across = (ms: number): string => percent(ms / (end - start))
  const ticks = ticksOf(Math.max(0, start - zero), end - zero)
  const leftOf = (tick: number): string => across(zero + tick - start)

  return (
    <div class={showsWaits ? "waterfall with-waits" : "waterfall"}>
      <div class="bar-row axis" aria-hidden="true">
        <span>Entity</span>
        <span>Outcome</span>
        <div class="track">
          {ticks.map((tick) => (
            <span key={tick} style={{ left: leftOf(tick) }}>
              {duration(tick)}
            </span>
          ))}
        </div>
        {showsWaits && <span class="wait">Waited for</span>}
        <span class="numeric">Took</span>
      </div>
      <ol>
        {bars.map((bar, at) => {
          const { actor, segments } = bar
          const parts = segments.map(({ kind, from, to }) => `${SEGMENT_NAMES[kind]} ${duration(to - from)}`)
          return (
            <li key={`${actor.id} ${at}`} class="bar-row">
              <EntityLink entity={actor} href={entityPath(actor.uuid, "/timeline", { pull })} />
              <span>
                <Outcome actor={actor} />
              </span>
              <div class="track" role="img" aria-label={parts.join(", ")} title={parts.join("\n")}>
                {ticks.map((tick) => (
                  <span key={tick} style={{ left: leftOf(tick) }} />
                ))}
                {segments.map(({ kind, from, to }) => (
                  <i key={from} class={kind} style={{ left: across(from - start), width: across(to - from) }} />
                ))}
              </div>
              {showsWaits && <Wait pull={pull} bar={bar} />}
              <span class="numeric muted">{duration(segments.reduce((sum, { from, to }) => sum + to - from, 0))}</span>
            </li>
          )
        })}
      </ol>
    </div>
  )
}
