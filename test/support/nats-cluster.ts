import { spawn } from "node:child_process"
import { randomBytes } from "node:crypto"
import { once } from "node:events"
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { type AddressInfo, createServer } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { findNatsServer } from "#embedded/nats-binary"
import { until } from "../faults/until.ts"

export interface NatsNode {
  readonly name: string
  /** This node alone, with a user and a password. */
  readonly url: string
  readonly isUp: () => boolean
  /** Starts it with the data that it had, and waits until it takes clients. */
  readonly start: () => Promise<void>
  /** `kill -9`. */
  readonly kill: () => Promise<void>
  /** Reads a page of its monitoring port, such as `jsz`. */
  readonly monitor: <Page>(page: string) => Promise<Page>
}

export interface NatsCluster {
  /** The addresses of all nodes, separated by commas. */
  readonly url: string
  readonly nodes: ReadonlyArray<NatsNode>
  /** The node that creates streams and consumers. Waits out an election. */
  readonly metaLeader: () => Promise<NatsNode>
  /** The node that leads a stream whose name matches. Waits for such a stream, and out an election. */
  readonly streamLeader: (name: RegExp) => Promise<NatsNode>
  /** The node that has the most connections from Ferry. */
  readonly busiest: () => Promise<NatsNode>
  readonly stop: () => Promise<void>
}

interface Group {
  readonly leader?: string
}

interface Jsz {
  readonly meta_cluster?: Group
  readonly account_details?: Array<{ readonly stream_detail?: Array<{ name: string; cluster?: Group }> }>
}

const NODES = 3
/** Kills the server once standard input closes, as it also does when this process dies. */
const WHILE_INPUT_IS_OPEN = 'exec 3<&0; { read -r _ <&3; kill -KILL $$; } >/dev/null 2>&1 & exec "$@"'

async function freePorts(count: number): Promise<Array<number>> {
  const probes = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"))
  await Promise.all(probes.map((probe) => once(probe, "listening")))
  const ports = probes.map((probe) => (probe.address() as AddressInfo).port)
  await Promise.all(probes.map((probe) => once(probe.close(), "close")))
  return ports
}

function runServer(binary: string, folder: string): { ready: Promise<void>; kill: () => Promise<unknown> } {
  const child = spawn("/bin/sh", ["-c", WHILE_INPUT_IS_OPEN, "sh", binary, "--config", "nats.conf"], { cwd: folder })
  const exited = once(child, "exit")
  let log = ""
  const ready = new Promise<void>((resolve, reject) => {
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      log = log.slice(-2000) + text
      if (log.includes("Server is ready")) resolve()
    })
    void exited.then(() => reject(new Error(`A NATS node did not start: ${log}`)))
  })
  child.stdin.on("error", () => {})
  return { ready, kill: () => (child.stdin.end(), exited) }
}

/** Three NATS nodes with JetStream, of the caller's own. Returns once they have a leader. */
export async function startNatsCluster(): Promise<NatsCluster> {
  const binary = await findNatsServer({ say: console.error })
  const root = mkdtempSync(join(tmpdir(), "ferry-test-cluster-"))
  const password = `p${randomBytes(12).toString("hex")}`
  const ports = await freePorts(3 * NODES)
  const routePorts = ports.splice(0, NODES)

  const nodes = routePorts.map((routePort, at): NatsNode => {
    const [name, [port, httpPort]] = [`node-${at + 1}`, ports.splice(0, 2)]
    const folder = join(root, name)
    const routes = routePorts.filter((other) => other !== routePort).map((other) => `"nats://127.0.0.1:${other}"`)
    mkdirSync(folder)
    writeFileSync(
      join(folder, "nats.conf"),
      `server_name: ${name}
      listen: "127.0.0.1:${port}"
      http: "127.0.0.1:${httpPort}"
      jetstream { store_dir: "." }
      authorization { user: ferry, password: "${password}", timeout: 30 }
      cluster { name: "${password.slice(0, 8)}", listen: "127.0.0.1:${routePort}", routes: [${routes.join(", ")}] }`,
    )
    let server: ReturnType<typeof runServer> | undefined
    let isUp = false
    return {
      name,
      url: `nats://ferry:${password}@127.0.0.1:${port}`,
      isUp: () => isUp,
      async start() {
        server = runServer(binary, folder)
        await server.ready
        isUp = true
      },
      async kill() {
        isUp = false
        await server?.kill()
      },
      monitor: async <Page>(page: string) => (await fetch(`http://127.0.0.1:${httpPort}/${page}`)).json() as Page,
    }
  })

  /** Only a node's word about itself counts, since a follower still names a leader that has died. */
  const leaderOf = (what: string, groupsOf: (page: Jsz) => Array<Group | undefined>): Promise<NatsNode> =>
    until(`${what} has a leader`, async () => {
      for (const node of nodes.filter(({ isUp }) => isUp()))
        if (groupsOf(await node.monitor<Jsz>("jsz?streams=true")).some((group) => group?.leader === node.name))
          return node
      return undefined
    })

  const cluster: NatsCluster = {
    url: nodes.map(({ url }) => url).join(","),
    nodes,
    metaLeader: () => leaderOf("the cluster", (page) => [page.meta_cluster]),
    streamLeader: (name) =>
      leaderOf(`the stream ${name.source}`, ({ account_details = [] }) =>
        account_details
          .flatMap(({ stream_detail = [] }) => stream_detail)
          .map((stream) => (name.test(stream.name) ? stream.cluster : undefined)),
      ),
    async busiest() {
      const counted = await Promise.all(
        nodes.map(async (node) => {
          const page = node.isUp() ? await node.monitor<{ connections: Array<{ name?: string }> }>("connz") : undefined
          return { node, count: page?.connections.filter(({ name }) => name === "ferry").length ?? -1 }
        }),
      )
      return counted.reduce((most, one) => (one.count > most.count ? one : most)).node
    },
    async stop() {
      await Promise.all(nodes.map(({ kill }) => kill()))
      rmSync(root, { recursive: true, force: true })
    },
  }
  try {
    await Promise.all(nodes.map(({ start }) => start()))
    await cluster.metaLeader()
    return cluster
  } catch (error) {
    await cluster.stop()
    throw error
  }
}
