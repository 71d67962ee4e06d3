import * as Data from "effect/Data"
import type * as Effect from "effect/Effect"
import type * as Stream from "effect/Stream"

/** The source could not give an answer. The message is one line with cause and next step, and holds no secret. */
export class SourceError extends Data.TaggedError("SourceError")<{
  readonly reason:
    "unreachable" | "timeout" | "status" | "login" | "gate" | "foreign_host" | "too_large" | "malformed" | "maintenance"
  readonly message: string
  readonly status?: number
  /** Another try may succeed. `use` sets it to have a download tried again; the transport never fails with it set. */
  readonly passing?: boolean
  /** The site was reached, but the connection was reset or closed before the answer was whole. */
  readonly brokeOff?: boolean
  /** The wait that the source asked for in `Retry-After`. */
  readonly retryAfterMs?: number
}> {}

export interface Answer {
  readonly status: number
  /** The address that answered, after redirects. */
  readonly url: string
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string | undefined>>
  readonly body: string
}

export interface GetOptions {
  /** What is asked for. A `json` answer with status 200 that ends early is a passing fault. */
  readonly accept: "json" | "html"
  /** Fewer retries than the remote's setting, for a guess or for a request that can be split instead. */
  readonly retries?: number
  /** Drupal's maintenance mode fails the request at once, where it would be retried as any other 503. */
  readonly failInMaintenance?: boolean
  /** Sent without the remote's login, though with what its gate needs. */
  readonly anonymous?: boolean
  /** For asking what is at an address: a redirect is the answer, and a body that is no HTML is not read. */
  readonly isVisit?: boolean
}

export interface PostOptions extends Omit<GetOptions, "accept"> {
  /** JSON text, or bytes. */
  readonly body: string | Uint8Array
}

export interface BodyAnswer extends Omit<Answer, "body"> {
  readonly body: Stream.Stream<Uint8Array, SourceError>
  /** Set where the server compressed the body unasked: the same body, unpacked. Read one of the two. */
  readonly unpacked?: Stream.Stream<Uint8Array, SourceError>
}

/** One try of one request. Each redirect is one too, and so is a login (as `json`). */
export interface Attempt {
  readonly kind: "json" | "html" | "file"
  /** The path alone: a query can hold a secret. */
  readonly path: string
  readonly status: number | null
  readonly durationMs: number
  readonly bytes: number
  /** Set where this try met a passing fault and another follows. */
  readonly retryBecause?: string
  /** What stood around the JSON of the answer, in words. */
  readonly strayOutput?: string
}

/** HTTP to one remote: its login, redirects, limits, back-off and concurrency. */
export interface Transport {
  /**
   * Retries passing faults (429, 5xx, resets, time-outs, cut-off bodies), and fails once the retries are spent.
   * Any other status is an answer. A URL or redirect off the remote's origin fails with `foreign_host`.
   */
  readonly get: (url: string, options: GetOptions) => Effect.Effect<Answer, SourceError>
  /**
   * As `get` for JSON, so only for a request that is safe to repeat. A cookie login adds its CSRF token. A redirect that
   * keeps the path's last segment, as to a language prefix, gets the same body and query. Any other is the answer.
   */
  readonly post: (url: string, options: PostOptions) => Effect.Effect<Answer, SourceError>
  /**
   * Requests a file body from the remote's origin or one of its file hosts, and holds a request slot while `use` runs.
   * `headers` is asked before each try, so that a retry can ask for the rest. A passing fault, in the request or in
   * the body's stream, runs `use` again.
   */
  readonly download: <A, E>(
    url: string,
    headers: Effect.Effect<Readonly<Record<string, string>>>,
    use: (answer: BodyAnswer) => Effect.Effect<A, E | SourceError>,
  ) => Effect.Effect<A, E | SourceError>
  /**
   * Asks the remote's origin or one of its listed hosts what is at an address, and reads no body. A redirect is the
   * answer. Only a GET is tried again, and only once.
   */
  readonly probe: (url: string, method: "HEAD" | "GET") => Effect.Effect<Omit<Answer, "body">, SourceError>
  /** The same connection, login and limits, reporting each try to `observer` as well. */
  readonly observed: (observer: (attempt: Attempt) => void) => Transport
}

/** Holds one of the remote's request slots, which all processes share, while a request runs. */
export type SharedSlot = <A, E>(request: Effect.Effect<A, E>) => Effect.Effect<A, E>
