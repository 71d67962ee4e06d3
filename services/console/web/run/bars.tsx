import type { ComponentChildren, VNode } from "preact"
import type { RunRef } from "../../api/runs.ts"
import type { EntityUrls } from "#ledger/timeline/urls"
import { Link } from "wouter-preact"
import type { Mention } from "#ledger/problems"
import type { TimedActor } from "#ledger/timeline/actors"
import { type Segment, type SegmentKind, segmentsOf } from "#ledger/timeline/segments"
import { worded } from "#protocol/words"
import { runPath, timelinePath } from "../data/address.ts"
import { duration, nameOf, percent } from "../format.ts"
import { Badge } from "../ui/badge.tsx"
import { EntityLink } from "../ui/entity-link.tsx"
import { SiteLinks } from "../ui/site-links.tsx"

const SEGMENT_NAMES: Readonly<Record<SegmentKind, string>> = {
  queued: "Queued",
  source: "Source",
  waiting: "Waiting",
  saving: "Saving",
  draft: "Draft",
}

/** A push never waits for a source. */
export const legendOf = ({ kind }: RunRef): Readonly<Record<string, string>> =>
  Object.fromEntries(Object.entries(SEGMENT_NAMES).filter(([segment]) => kind !== "push" || segment !== "source"))

export interface Bar {
  readonly actor: TimedActor & Partial<EntityUrls>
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
  if (state !== "saved") return <Badge state={change === "conflict" ? change : state} />
  return draftedAt === null ? <span class="muted">{worded(change ?? state)}</span> : <Badge state="drafted" />
}

function Wait({ run, bar: { actor, waitedFor } }: { run: RunRef; bar: Bar }): VNode {
  if (actor.cycle)
    return (
      <Link class="wait cycle-text" href={runPath(run, "/graph", { focus: actor.uuid })}>
        Its cycle
      </Link>
    )
  if (!waitedFor) return <span class="wait" />
  return (
    <Link class="wait muted" href={timelinePath(waitedFor.uuid, run)} title={nameOf(waitedFor)}>
      <bdi>{nameOf(waitedFor)}</bdi>
    </Link>
  )
}

interface BarsProps {
  readonly run: RunRef
  readonly bars: ReadonlyArray<Bar>
  /** The time that the axis counts from. The bars are stretched to fill the width. */
  readonly zero: number
  readonly showsWaits?: boolean
}

/** A waterfall: one row for each actor, on one axis of time. */
export function Bars({ run, bars, zero, showsWaits }: BarsProps): VNode {
  const all = bars.flatMap(({ segments }) => segments)
  const start = all.reduce((least, { from }) => Math.min(least, from), all[0]?.from ?? zero)
  const end = all.reduce((most, { to }) => Math.max(most, to), start + 1)
  const across = (ms: number): string => percent(ms / (end - start))
  const ticks = ticksOf(Math.max(0, start - zero), end - zero)
  const leftOf = (tick: number): string => across(zero + tick - start)

  const showsLinks = showsWaits && run.kind === "push"

  return (
    <div class={`waterfall${showsWaits ? " with-waits" : ""}${showsLinks ? " with-links" : ""}`}>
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
        {showsLinks && <span class="wait">Open on</span>}
        <span class="numeric">Took</span>
      </div>
      <ol>
        {bars.map((bar, at) => {
          const { actor, segments } = bar
          const parts = segments.map(({ kind, from, to }) => `${SEGMENT_NAMES[kind]} ${duration(to - from)}`)
          return (
            <li key={`${actor.id} ${at}`} class="bar-row">
              <EntityLink entity={actor} href={timelinePath(actor.uuid, run)} />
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
              {showsWaits && <Wait run={run} bar={bar} />}
              {showsLinks && (
                <span class="wait">
                  <SiteLinks of={actor} />
                </span>
              )}
              <span class="numeric muted">{duration(segments.reduce((sum, { from, to }) => sum + to - from, 0))}</span>
              {actor.change === "conflict" && <p class="bar-reason warn-text">{actor.reason}</p>}
            </li>
          )
        })}
      </ol>
    </div>
  )
}
