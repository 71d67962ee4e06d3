import { once } from "node:events"
import { type AddressInfo, createServer } from "node:net"
import { connect, headers, type NatsConnection } from "nats"
import { onTestFinished } from "vitest"
import { type Environment, type Running, startFerry } from "../support/ferry.ts"

/** For `expect.poll`: so long that only a hang reaches it. */
export const PATIENTLY = { timeout: 90_000, interval: 50 }

export const jsonLines = <Line = Record<string, unknown>>(text: string): Array<Line> =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line) as Line)

/** A `ferry` process that does not outlive the test. */
export function startForTest(args: ReadonlyArray<string>, env: Environment): Running {
  const running = startFerry(args, env)
  onTestFinished(async () => void (running.child.kill("SIGKILL"), await running.done))
  return running
}

/** Starts `ferry up` or `ferry run`, and waits until it is ready. */
export async function startService(args: ReadonlyArray<string>, env: Environment) {
  const running = startForTest(args, { FERRY_OPS_PORT: "0", FERRY_CONSOLE_PORT: "0", ...env })
  const [line] = await running.waitForStderr(/^.*"Ready: .*\n/m)
  const { ops, process: id } = JSON.parse(line) as { ops: string; process: string }
  return {
    ...{ ...running, ops, id },
    async get(path: string, init?: RequestInit) {
      const response = await fetch(ops + path, init)
      return { status: response.status, body: (await response.json()) as unknown }
    },
    /** Each sample, by its name with its labels. */
    async metrics(): Promise<Record<string, number>> {
      const text = await (await fetch(`${ops}/metrics`)).text()
      return Object.fromEntries([...text.matchAll(/^(\w.*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]))
    },
    stop: () => (running.child.kill("SIGTERM"), running.done),
  }
}

function clientOf(natsUrl: string): Promise<NatsConnection> {
  const { host, username, password } = new URL(natsUrl)
  return connect({ servers: host, user: username, pass: password })
}

/** Collects the `traceparent` header of each message on a subject, until the test ends. */
export async function traceparentsOn(natsUrl: string, subject: string): Promise<Array<string | undefined>> {
  const client = await clientOf(natsUrl)
  onTestFinished(() => client.close())
  const heard: Array<string | undefined> = []
  client.subscribe(subject, { callback: (_, message) => heard.push(message.headers?.get("traceparent")) })
  await client.flush()
  return heard
}

/** Publishes on `ferry.pull` with a plain NATS client. */
export async function publishPull(natsUrl: string, request: object, traceparent?: string): Promise<void> {
  const client = await clientOf(natsUrl)
  const context = headers()
  if (traceparent) context.set("traceparent", traceparent)
  client.publish("ferry.pull", JSON.stringify(request), traceparent ? { headers: context } : {})
  await client.drain()
}

/** Sends a request with a plain NATS client, and gives the answer. */
export async function ask(natsUrl: string, subject: string, request: object): Promise<unknown> {
  const client = await clientOf(natsUrl)
  onTestFinished(() => client.close())
  return (await client.request(subject, JSON.stringify(request), { timeout: PATIENTLY.timeout })).json()
}

/** A port that is free now, for a process that has to be told its port. */
export async function freePort(): Promise<number> {
  const server = createServer()
  await once(server.listen(0, "127.0.0.1"), "listening")
  const { port } = server.address() as AddressInfo
  await once(server.close(), "close")
  return port
}
