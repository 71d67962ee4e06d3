import {
  type Attributes,
  type Context,
  type Link,
  ROOT_CONTEXT,
  type SpanContext,
  SpanKind,
  SpanStatusCode,
  trace,
} from "@opentelemetry/api"
import { OTLPTraceExporter as JsonExporter } from "@opentelemetry/exporter-trace-otlp-http"
import { OTLPTraceExporter as ProtobufExporter } from "@opentelemetry/exporter-trace-otlp-proto"
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources"
import { AlwaysOnSampler, BasicTracerProvider, type ReadableSpan } from "@opentelemetry/sdk-trace-base"
import { version } from "../../../package.json"
import type { Sample } from "./run-trace.ts"
import { scrub } from "./scrub.ts"

export type Protocol = "http/json" | "http/protobuf"

export interface SpanEvent {
  readonly name: string
  readonly at: number
  readonly attributes?: Attributes
}

/** A span that is over. Times are in milliseconds since 1970. */
export interface PastSpan {
  readonly name: string
  readonly context: SpanContext
  readonly parent: SpanContext | undefined
  readonly isConsumer: boolean
  readonly from: number
  readonly to: number
  readonly attributes: Attributes
  readonly links?: ReadonlyArray<Link>
  readonly events?: ReadonlyArray<SpanEvent>
  readonly error?: string | null
}

/** The HTTP status with which the collector refused the spans, or how else it went. */
export type Outcome = "sent" | "unreachable" | number

export interface Exporter {
  /** As `OTEL_TRACES_SAMPLER` says. */
  readonly sample: Sample
  readonly send: (spans: ReadonlyArray<PastSpan>) => Promise<Outcome>
}

/** Enough for a pull's span to link to each of its traces, up to half a million actors. */
export const MAX_LINKS = 1000

const within = (parent: SpanContext | undefined): Context =>
  parent ? trace.setSpanContext(ROOT_CONTEXT, parent) : ROOT_CONTEXT

/** Every text passes through here on its way out. */
const scrubbed = (attributes: Attributes = {}): Attributes =>
  Object.fromEntries(
    Object.entries(attributes).map(([key, value]) => [key, typeof value === "string" ? scrub(value) : value]),
  )

export function openExporter(protocol: Protocol, processId: string): Exporter {
  const otlp = protocol === "http/json" ? new JsonExporter() : new ProtobufExporter()
  // No detector of the process: its arguments can hold a secret.
  const own = { "service.name": "ferry", "service.version": version, "service.instance.id": processId }
  const resource = defaultResource()
    .merge(resourceFromAttributes(own))
    .merge(detectResources({ detectors: [envDetector] }))

  let next = { traceId: "", spanId: "" }
  const idGenerator = { generateTraceId: () => next.traceId, generateSpanId: () => next.spanId }
  const ended: Array<ReadableSpan> = []
  const done = (): Promise<void> => Promise.resolve()
  const sampler = new BasicTracerProvider({ idGenerator }).getTracer("ferry")
  const recorder = new BasicTracerProvider({
    resource,
    idGenerator,
    sampler: new AlwaysOnSampler(),
    spanLimits: { linkCountLimit: MAX_LINKS },
    spanProcessors: [{ onStart: () => {}, onEnd: (span) => ended.push(span), forceFlush: done, shutdown: done }],
  }).getTracer("ferry", version)

  function record(past: PastSpan): void {
    next = past.context
    const options = {
      kind: past.isConsumer ? SpanKind.CONSUMER : SpanKind.INTERNAL,
      startTime: past.from,
      attributes: scrubbed(past.attributes),
      links: [...(past.links ?? [])],
    }
    const span = recorder.startSpan(scrub(past.name), options, within(past.parent))
    for (const { name, at, attributes } of past.events ?? []) span.addEvent(name, scrubbed(attributes), at)
    if (past.error) span.setStatus({ code: SpanStatusCode.ERROR, message: scrub(past.error) })
    span.end(Math.max(past.to, past.from))
  }

  return {
    sample(traceId, parent) {
      next = { traceId, spanId: traceId.slice(0, 16) }
      return sampler.startSpan("pull", {}, within(parent)).isRecording()
    },
    send: (spans) =>
      new Promise((resolve) => {
        spans.forEach(record)
        otlp.export(ended.splice(0), ({ error }) => {
          const status = (error as { code?: unknown } | undefined)?.code
          resolve(!error ? "sent" : typeof status === "number" ? status : "unreachable")
        })
      }),
  }
}
