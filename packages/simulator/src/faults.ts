import { STATUS_CODES } from "node:http"
import { setTimeout as sleep } from "node:timers/promises"
import { htmlReply, type Interceptor, type Reply, type SimulatedRequest } from "./http.ts"
import { Random } from "./random.ts"
import type { Ref } from "./specs.ts"

export interface Selector {
  /** A kind of request, a pattern for its decoded path, or a test. Default: any request. */
  readonly when?: SimulatedRequest["kind"] | RegExp | ((request: SimulatedRequest) => boolean)
  /** How many matching requests pass first. */
  readonly after?: number
  /** How many it strikes. Default 1, except where a fault says otherwise; `Infinity` for all. */
  readonly times?: number
}

function select({ when, after = 0, times }: Selector, defaultTimes: number, strike: Interceptor): Interceptor {
  let seen = 0
  const matches = (request: SimulatedRequest): boolean => {
    if (when instanceof RegExp) return request.path.search(when) >= 0
    return typeof when === "function" ? when(request) : when === undefined || when === request.kind
  }
  return (request, answer) => {
    if (!matches(request) || ++seen <= after || seen > after + (times ?? defaultTimes)) return undefined
    return strike(request, answer)
  }
}

/** In HTML, as a proxy or a dying PHP process answers. */
function errorPage(code: number, headers: Reply["headers"] = {}): Reply {
  const reply = htmlReply(code, STATUS_CODES[code] ?? "Error")
  return { ...reply, headers: { ...reply.headers, ...headers } }
}

export const status = (code: number, selector: Selector = {}): Interceptor => select(selector, 1, () => errorPage(code))

/** 429. `retryAfter` is seconds or an HTTP date. Default 1. */
export const rateLimit = (options: Selector & { readonly retryAfter?: number | string } = {}): Interceptor =>
  select(options, 1, () => errorPage(429, { "retry-after": String(options.retryAfter ?? 1) }))

export const redirect = (location: string, selector: Selector = {}): Interceptor =>
  select(selector, 1, () => errorPage(302, { location }))

export const reset = (selector: Selector = {}): Interceptor =>
  select(selector, 1, () => ({ status: 0, fault: "reset" }))

/** Never answers. */
export const hang = (selector: Selector = {}): Interceptor => select(selector, 1, () => ({ status: 0, fault: "hang" }))

/** Closes the connection part of the way through the body. */
export const cutOff = (options: Selector & { readonly afterBytes?: number } = {}): Interceptor =>
  select(options, 1, (_request, answer) => ({ ...answer(), fault: "cut", afterBytes: options.afterBytes }))

/** Falls silent part of the way through the body. */
export const stall = (options: Selector & { readonly afterBytes?: number } = {}): Interceptor =>
  select(options, 1, (_request, answer) => ({ ...answer(), fault: "stall", afterBytes: options.afterBytes }))

/** Delays every matching request. */
export const slow = (ms: number, selector: Selector = {}): Interceptor =>
  select(selector, Infinity, () => sleep(ms, undefined, { ref: false }))

/** 503 for `ms` from the first matching request. For refused connections, use the simulator's `down` and `up`. */
export function downFor(ms: number, selector: Selector = {}): Interceptor {
  let until: number | undefined
  return select(selector, Infinity, () =>
    performance.now() < (until ??= performance.now() + ms) ? errorPage(503) : undefined,
  )
}

/** Fails every answer that would hold this entity, a whole listing too, as when its normalizer throws. */
export function failFor(entity: Ref | string, options: Selector & { readonly status?: number } = {}): Interceptor {
  const uuid = typeof entity === "string" ? entity : entity.uuid
  const strike = select(options, Infinity, () => errorPage(options.status ?? 500))
  return (request, answer) =>
    request.kind === "api" && answer().entities?.includes(uuid) ? strike(request, answer) : undefined
}

export type FaultKind = "429" | "500" | "502" | "503" | "reset" | "cut" | "hang"

export interface RandomFaults extends Selector {
  readonly seed: number | string
  /** The share of requests that are struck. Default 0.1. */
  readonly rate?: number
  /** Default: all but `hang`, which costs the client its whole time-out. */
  readonly kinds?: ReadonlyArray<FaultKind>
}

/** The same seed strikes the same positions in the sequence of requests. `times` limits the faults. */
export function random(options: RandomFaults): Interceptor {
  const { rate = 0.1, kinds = ["429", "500", "502", "503", "reset", "cut"] } = options
  const draws = new Random(options.seed)
  let left = options.times ?? Infinity
  return select({ ...options, times: Infinity }, Infinity, (_request, answer) => {
    if (!draws.chance(rate) || left-- <= 0) return undefined
    const kind = draws.pick(kinds)
    if (kind === "cut") return { ...answer(), fault: kind }
    if (kind === "reset" || kind === "hang") return { status: 0, fault: kind }
    return errorPage(Number(kind), kind === "429" ? { "retry-after": "0" } : {})
  })
}

export interface Gate extends Interceptor {
  /** Resolves when the first request is held. */
  readonly reached: Promise<SimulatedRequest>
  readonly open: () => void
}

/** Holds every matching request until `open`, so that a test can act at an exact point of a pull. */
export function gate(selector: Selector = {}): Gate {
  let open!: () => void
  let reach!: (request: SimulatedRequest) => void
  const opened = new Promise<void>((resolve) => (open = resolve))
  const reached = new Promise<SimulatedRequest>((resolve) => (reach = resolve))
  const hold = select(selector, Infinity, (request) => {
    reach(request)
    return opened
  })
  return Object.assign(hold, { reached, open })
}
