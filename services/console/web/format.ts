import type { Mention } from "#ledger/problems"
import { worded } from "#protocol/words"

export { size } from "#protocol/words"

export function duration(ms: number): string {
  if (ms < 999.5) return ms > 0 && ms < 0.5 ? "<1 ms" : `${Math.max(0, Math.round(ms))} ms`
  const seconds = Math.round(ms / 1000)
  if (seconds < 60) return `${Number((ms / 1000).toFixed(seconds < 10 ? 2 : 1))} s`
  const minutes = Math.floor(seconds / 60)
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}

const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" })

export const moment = (time: string | number): string => MOMENT.format(new Date(time))

export const percent = (share: number): string => `${Math.min(Math.max(share, 0), 1) * 100}%`

/** Paragraphs, and entities that never arrived, have no label. */
export function nameOf({ label, type, uuid }: Mention): string {
  const [entityType = "entity", bundle = entityType] = type?.split("--") ?? []
  const kind = entityType === "paragraph" && bundle !== entityType ? `${bundle} paragraph` : bundle
  return label || `${worded(kind)} ${uuid.slice(0, 8)}`
}
