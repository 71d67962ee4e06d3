import { once } from "node:events"
import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import * as http from "node:http"
import * as https from "node:https"
import { type AddressInfo, connect, type Socket } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { pipeline } from "node:stream"
import { onTestFinished } from "vitest"
import { makeCertificate } from "./certificate.ts"

// Servers that stand between Ferry and a site, on loopback until the test ends.

async function listen(server: http.Server): Promise<string> {
  const sockets = new Set<Socket>()
  server.on("connection", (socket) => sockets.add(socket))
  await once(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  return `127.0.0.1:${(server.address() as AddressInfo).port}`
}

function forward(request: http.IncomingMessage, response: http.ServerResponse, origin: string, path?: string) {
  const { method, headers } = request
  const options = { method, headers, path, agent: false, servername: new URL(origin).hostname.replace(/^[\d.]+$/, "") }
  const onward = (origin.startsWith("https:") ? https : http).request(origin, options, (answer) => {
    // Drupal does not know that it is served over TLS.
    const location = answer.headers.location?.replace(`http://${headers.host}`, "")
    response.writeHead(answer.statusCode!, { ...answer.headers, ...(location && { location }) })
    pipeline(answer, response, () => {})
  })
  request.pipe(onward).on("error", () => response.destroy())
}

/** Serves a site over HTTPS. While `gate.authorization` is set, it demands that header and keeps it from the site. */
export async function startTlsFront(site: string) {
  const folder = mkdtempSync(join(tmpdir(), "ferry-front-"))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const { cert, key } = makeCertificate(folder, "front", "IP:127.0.0.1")
  const { origin, pathname } = new URL(site)
  const gate: { authorization?: string } = {}
  const server = https.createServer({ cert: readFileSync(cert), key: readFileSync(key) }, (request, response) => {
    if (gate.authorization !== undefined) {
      if (request.headers.authorization !== gate.authorization)
        return void response.writeHead(401, { "www-authenticate": 'Basic realm="Staging"' }).end()
      delete request.headers.authorization
    }
    forward(request, response, origin, request.url)
  })
  return { url: `https://${await listen(server)}${pathname.replace(/\/$/, "")}`, cert, gate }
}

/** A forward proxy that wants the login `ann:hush`, and leads to one host only. `seen` has the request lines. */
export async function startProxy(allowed: string) {
  const seen: Array<string> = []
  const target = new URL(allowed)
  function refusalOf({ method, url, headers }: http.IncomingMessage): number | undefined {
    seen.push(`${method} ${url}`)
    if (headers["proxy-authorization"] !== `Basic ${btoa("ann:hush")}`) return 407
    return url === target.host || url?.startsWith(`${target.origin}/`) ? undefined : 403
  }
  const server = http.createServer((request, response) => {
    const refusal = refusalOf(request)
    if (refusal) response.writeHead(refusal).end()
    else forward(request, response, target.origin, request.url?.slice(target.origin.length))
  })
  server.on("connect", (request, socket) => {
    const refusal = refusalOf(request)
    if (refusal) return void socket.on("error", () => {}).end(`HTTP/1.1 ${refusal} No\r\n\r\n`)
    socket.write("HTTP/1.1 200 OK\r\n\r\n")
    pipeline(socket, connect(Number(target.port), target.hostname), socket, () => {})
  })
  const host = await listen(server)
  return { host, url: `http://ann:hush@${host}`, seen }
}
