import type { SimulatedRequest } from "./http.ts"

export interface LoggedRequest extends SimulatedRequest {
  /** 0 until it is answered, and for a reset or a hang. */
  status: number
  /** Of the body. */
  bytes: number
  /** The UUIDs of the resources that were served. */
  entities: ReadonlyArray<string>
}

export interface Counts {
  /** Requests: all of them, and by kind. */
  total: number
  api: number
  files: number
  other: number
  /** Body bytes: of all answers, and of API answers. */
  bytes: number
  apiBytes: number
  /** Resources served, included ones too. */
  entities: number
  /** The most requests that were open at once, queued ones too. */
  peakConcurrency: number
}

const ZERO: Counts = {
  total: 0,
  api: 0,
  files: 0,
  other: 0,
  bytes: 0,
  apiBytes: 0,
  entities: 0,
  peakConcurrency: 0,
}

/** The log and the counters of one server. */
export class Traffic {
  readonly requests: LoggedRequest[] = []
  readonly counts: Counts = { ...ZERO }
  private open = 0

  constructor(private readonly log: boolean) {}

  arrived(request: SimulatedRequest): LoggedRequest {
    const { counts } = this
    counts.total++
    counts[request.kind]++
    counts.peakConcurrency = Math.max(counts.peakConcurrency, ++this.open)
    const entry = { ...request, status: 0, bytes: 0, entities: [] }
    if (this.log) this.requests.push(entry)
    return entry
  }

  answered(entry: LoggedRequest, status: number, entities: ReadonlyArray<string>): void {
    Object.assign(entry, { status, entities })
    this.counts.entities += entities.length
  }

  sent(entry: LoggedRequest, bytes: number): void {
    entry.bytes += bytes
    this.counts.bytes += bytes
    if (entry.kind === "api") this.counts.apiBytes += bytes
  }

  left(): void {
    this.open--
  }

  clear(): void {
    this.requests.length = 0
    Object.assign(this.counts, ZERO)
  }
}
