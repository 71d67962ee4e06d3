const START_SECONDS = Date.UTC(2025, 0, 1) / 1000
const SETTLE_SECONDS = 3600

/**
 * The site's time in Unix seconds, for both `changed` and the Date header. It ignores the machine's clock, so
 * runs repeat exactly: each edit takes a second, and an hour passes between an edit and the next reading.
 */
export class Clock {
  private seconds = START_SECONDS
  private frozen = false
  private edited = false

  now(): number {
    if (this.edited) this.seconds += SETTLE_SECONDS
    this.edited = false
    return this.seconds
  }

  /** The time of an edit that is being made. */
  stamp(): number {
    if (this.frozen) return this.seconds
    this.edited = true
    return ++this.seconds
  }

  /** From here on, edits and answers all fall in one second, until `advance` or `thaw`. */
  freeze(): void {
    this.now()
    this.frozen = true
  }

  thaw(): void {
    this.frozen = false
    this.edited = true
  }

  /** A negative number turns the clock back. */
  advance(seconds: number): void {
    this.set(this.now() + seconds)
  }

  set(unixSeconds: number): void {
    this.seconds = Math.floor(unixSeconds)
    this.edited = false
  }

  /** Sets the clock this far ahead of the machine's, or behind it if negative. */
  skew(seconds: number): void {
    this.set(Date.now() / 1000 + seconds)
  }
}

let lastSeconds = NaN
let lastText = ""

/** As Drupal writes it. One resource repeats the same time, hence the memo. */
export function isoTime(unixSeconds: number): string {
  if (unixSeconds !== lastSeconds) {
    lastSeconds = unixSeconds
    lastText = `${new Date(unixSeconds * 1000).toISOString().slice(0, 19)}+00:00`
  }
  return lastText
}

export const httpTime = (unixSeconds: number): string => new Date(unixSeconds * 1000).toUTCString()
