import { once } from "node:events"
import { createServer, request as forward } from "node:http"
import type { AddressInfo } from "node:net"
import type { Simulator } from "./server.ts"

export interface Gateway {
  /** With the prefix. */
  readonly url: string
  readonly close: () => Promise<void>
}

/** An API gateway that serves a site below a prefix. Drupal does not know, so its links and redirects lack it. */
export async function startGateway({ origin }: Simulator, prefix: string): Promise<Gateway> {
  const server = createServer((request, response) => {
    const { url = "", method, headers } = request
    if (!url.startsWith(`${prefix}/`)) {
      response.writeHead(403, { "content-type": "application/json" }).end('{"message":"Forbidden"}')
      return
    }
    const passed = forward(origin + url.slice(prefix.length), { method, headers, agent: false }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    )
    request.pipe(passed.on("error", () => response.destroy()))
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`,
    async close() {
      server.close().closeAllConnections()
      await once(server, "close")
    },
  }
}
