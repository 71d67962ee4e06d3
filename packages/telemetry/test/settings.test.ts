import { expect, test } from "vitest"
import { parseTraceparent } from "#telemetry/run-trace"
import { scrub } from "#telemetry/scrub"
import { chooseTracing } from "#telemetry/tracing"

const ENDPOINT = { OTEL_EXPORTER_OTLP_ENDPOINT: "http://collector.invalid:4318" }

test.each([
  [{}, null],
  [{ OTEL_EXPORTER_OTLP_ENDPOINT: " ", OTEL_SERVICE_NAME: "ferry" }, null],
  [{ ...ENDPOINT, OTEL_SDK_DISABLED: "TRUE" }, null],
  [{ ...ENDPOINT, OTEL_TRACES_EXPORTER: "none" }, null],
  [ENDPOINT, { protocol: "http/json" }],
  [{ OTEL_TRACES_EXPORTER: "console, otlp" }, { protocol: "http/json" }],
  [
    { ...ENDPOINT, OTEL_EXPORTER_OTLP_PROTOCOL: "grpc", OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: "http/protobuf" },
    { protocol: "http/protobuf" },
  ],
  [{ ...ENDPOINT, OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" }, { problem: expect.stringMatching(/^\w+_PROTOCOL must/) }],
  [{ OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: "jaeger:4318" }, { problem: expect.stringMatching(/^\w+_TRACES_ENDPOINT/) }],
])("tracing with %j", (env, choice) => {
  expect(chooseTracing(env)).toEqual(choice)
})

test.each([
  ["GET https://ada:hunter2@example.org/a?token=hunter2 gave 500", "GET https://…@example.org/a?… gave 500"],
  ["Who is ada@example.org? Nobody knows", "Who is ada@example.org? Nobody knows"],
])("%s is scrubbed to %s", (text, scrubbed) => {
  expect(scrub(text)).toBe(scrubbed)
})

test("a traceparent that is not valid is ignored", () => {
  const [trace, span] = ["4bf92f3577b34da6a3ce929d0e0e4736", "00f067aa0ba902b7"]
  expect(parseTraceparent(`00-${trace}-${span}-01`)).toMatchObject({ traceId: trace, spanId: span, traceFlags: 1 })
  for (const header of [null, "", `ff-${trace}-${span}-01`, `00-${"0".repeat(32)}-${span}-01`, `00-${trace}-${span}`])
    expect(parseTraceparent(header)).toBeUndefined()
})
