import fc from "fast-check"
import { describe, expect, it } from "vitest"
import { adapt, limitOf, type Pace, startPace } from "../../src/http/adaptive.ts"
import { delayMs, MAX_DELAY_MS, MAX_RETRY_AFTER_MS, retryAfterMs } from "../../src/http/backoff.ts"
import { endsEarly } from "../../src/http/json-end.ts"

describe("the adaptive limit", () => {
  const timed = (pace: Pace, durationMs: number, bytes: number) =>
    adapt(pace, { kind: "timed", epoch: pace.epoch, durationMs, bytes })

  /** The limit after each of `count` answers. */
  function limits(start: Pace, count: number, next: (pace: Pace, i: number) => Pace): Array<number> {
    let pace = start
    return Array.from({ length: count }, (_, i) => limitOf((pace = next(pace, i))))
  }

  it("halves once for a burst of refusals, and never falls below one", () => {
    expect(limits(startPace(8), 3, (pace) => adapt(pace, { kind: "overload", epoch: 0 }))).toEqual([4, 4, 4])
    expect(limits(startPace(8), 4, (pace) => adapt(pace, { kind: "overload", epoch: pace.epoch }))).toEqual([
      4, 2, 1, 1,
    ])
  })

  it("recovers by about one slot a round, up to the ceiling", () => {
    const halved = adapt(startPace(4), { kind: "overload", epoch: 0 })
    expect(limits(halved, 8, (pace) => adapt(pace, { kind: "served", epoch: 1 }))).toEqual([2, 2, 3, 3, 3, 4, 4, 4])
  })

  it("stays at the ceiling for a steady cost per entity, in answers of any size and order", () => {
    const run = fc.tuple(fc.integer({ min: 1, max: 500 }), fc.integer({ min: 1500, max: 4000 }), fc.nat(30))
    fc.assert(
      fc.property(fc.array(run, { maxLength: 50 }), (runs) => {
        let pace = startPace(4)
        for (const [entities, bytesEach, repeats] of runs) {
          for (let i = 0; i <= repeats; i++) pace = timed(pace, 40 * entities, entities * bytesEach)
          expect(limitOf(pace)).toBe(4)
        }
      }),
      { seed: 1 },
    )
  })

  it("ignores slow answers among quick ones", () => {
    const seen = limits(startPace(4), 200, (pace, i) => timed(pace, i % 5 === 0 ? 100 : 5000, 50_000))
    expect(Math.min(...seen)).toBe(4)
  })

  it("gives way once to a permanent step in latency, then recovers", () => {
    const seen = limits(startPace(4), 100, (pace, i) => timed(pace, i < 20 ? 100 : 5000, 50_000))
    expect([Math.min(...seen), seen.at(-1)]).toEqual([3, 4])
  })

  it("keeps falling while latency keeps rising", () => {
    expect(limits(startPace(8), 60, (pace, i) => timed(pace, 300 * 1.15 ** i, 50_000)).at(-1)).toBeLessThanOrEqual(3)
  })
})

describe("back-off", () => {
  it("starts quick and is capped", () => {
    expect([delayMs(0, 0), delayMs(0, 1), delayMs(99, 0)]).toEqual([200, 150, MAX_DELAY_MS])
  })

  it("reads Retry-After in seconds, or as a date by the server's clock", () => {
    const [now, later] = ["Mon, 01 Jan 2001 00:00:00 GMT", "Mon, 01 Jan 2001 00:00:30 GMT"]
    expect(retryAfterMs("3", undefined, 0)).toBe(3000)
    expect(retryAfterMs(later, now, Date.now())).toBe(30_000)
    expect(retryAfterMs(later, undefined, Date.parse(now))).toBe(30_000)
    expect(retryAfterMs(now, later, 0)).toBe(0)
    expect(retryAfterMs("86400", now, 0)).toBe(MAX_RETRY_AFTER_MS)
    for (const junk of ["", "-1", "soon 1"]) expect(retryAfterMs(junk, now, 0)).toBeUndefined()
  })
})

describe("cut-off JSON", () => {
  it("is any proper prefix of a document, and no whole one", () => {
    fc.assert(
      fc.property(fc.jsonValue(), (data) => {
        const body = Buffer.from(JSON.stringify({ data, text: '\\"}]' }))
        for (let end = 0; end <= body.length; end++) expect(endsEarly(body.subarray(0, end))).toBe(end < body.length)
      }),
      { seed: 1 },
    )
  })

  it("is not a web page", () => expect(endsEarly(Buffer.from(" <html>{"))).toBe(false))
})
