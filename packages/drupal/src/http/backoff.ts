import type { SourceError } from "./transport.ts"

const FIRST_DELAY_MS = 200
export const MAX_DELAY_MS = 15_000
export const MAX_RETRY_AFTER_MS = 120_000
/** The most retries of a 500. They are few, because Drupal also answers 500 to what it will never serve. */
const MAX_RETRIES_OF_500 = 3
/** The most retries that are not counted because a resumed download received more bytes. */
const MAX_FREE_RETRIES = 1000

export const isPassingStatus = (status: number): boolean => status === 408 || status === 429 || status >= 500

/** The wait before retry number `retry`, from 0. Eight of them add up to about a minute. `random` is in [0, 1). */
export const delayMs = (retry: number, random: number): number =>
  Math.min(MAX_DELAY_MS, FIRST_DELAY_MS * 3 ** retry) * (1 - random / 4)

/** Reads `Retry-After`. A date counts from the server's own `Date`, since its clock may differ from ours. */
export function retryAfterMs(value: string | undefined, date: string | undefined, nowMs: number): number | undefined {
  if (value === undefined) return undefined
  let waitMs = NaN
  if (/^\d+(\.\d+)?$/.test(value)) waitMs = Number(value) * 1000
  // Date.parse finds a date in almost anything, so ask for a time of day.
  else if (/\d\d:\d\d:\d\d/.test(value)) waitMs = Date.parse(value) - (Date.parse(date ?? "") || nowMs)
  return Number.isNaN(waitMs) ? undefined : Math.min(MAX_RETRY_AFTER_MS, Math.max(0, waitMs))
}

export const isPlain500 = (fault: SourceError): boolean =>
  (fault.status === 500 || fault.status === 501) && fault.retryAfterMs === undefined

/** The retries that one request has used. */
export interface Spent {
  readonly retries: number
  readonly of500: number
  readonly free: number
}

export const NONE_SPENT: Spent = { retries: 0, of500: 0, free: 0 }

/** What is spent once a passing fault is retried, or null where no retry is left. */
export function spend(spent: Spent, allowed: number, fault: SourceError, madeProgress: boolean): Spent | null {
  if (madeProgress && allowed > 0 && spent.free < MAX_FREE_RETRIES) return { ...spent, free: spent.free + 1 }
  const of500 = spent.of500 + (isPlain500(fault) ? 1 : 0)
  if (spent.retries >= allowed || of500 > MAX_RETRIES_OF_500) return null
  return { ...spent, retries: spent.retries + 1, of500 }
}
