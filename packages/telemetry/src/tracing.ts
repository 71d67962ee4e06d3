import type { SqlClient } from "@effect/sql/SqlClient"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { Settings } from "#config/settings"
import { TraceContext } from "#runtime/trace-context"
import type { Protocol } from "./exporter.ts"

type Choice = { readonly protocol: Protocol } | { readonly problem: string } | null

/** What the standard variables ask for. Null where they ask for no traces. The library reads the others itself. */
export function chooseTracing(env: Readonly<Record<string, string | undefined>>): Choice {
  const read = (name: string): string | undefined => env[name]?.trim() || undefined
  const nameOf = (what: string): string =>
    read(`OTEL_EXPORTER_OTLP_TRACES_${what}`) ? `OTEL_EXPORTER_OTLP_TRACES_${what}` : `OTEL_EXPORTER_OTLP_${what}`
  const [endpoint, protocol = "http/json"] = [read(nameOf("ENDPOINT")), read(nameOf("PROTOCOL"))]
  const exporters = read("OTEL_TRACES_EXPORTER")?.toLowerCase()

  if (read("OTEL_SDK_DISABLED")?.toLowerCase() === "true") return null
  if (exporters ? !exporters.split(/\s*,\s*/).includes("otlp") : !endpoint) return null
  if (endpoint && !(/^https?:\/\//i.test(endpoint) && URL.canParse(endpoint)))
    return { problem: `${nameOf("ENDPOINT")} is not an address such as http://localhost:4318` }
  return protocol === "http/json" || protocol === "http/protobuf"
    ? { protocol }
    : { problem: `${nameOf("PROTOCOL")} must be http/json or http/protobuf` }
}

/**
 * Exports this process's spans, where the environment asks for it. No Effect tracer is installed: it would export the
 * libraries' own spans too, with SQL, query strings and headers.
 */
export const tracingLayer: Layer.Layer<never, never, SqlClient | Settings> = Layer.suspend(() => {
  const choice = chooseTracing(process.env)
  if (choice === null) return Layer.empty
  // These variables are often set for a whole machine, so one that does not suit must not stop an import.
  if ("problem" in choice) return Layer.effectDiscard(Effect.logWarning(`No traces are sent: ${choice.problem}.`))
  return Layer.scoped(
    TraceContext,
    Effect.flatMap(
      Effect.promise(() => import("./tracer.ts")),
      ({ startTracer }) => startTracer(choice.protocol),
    ),
  )
})
