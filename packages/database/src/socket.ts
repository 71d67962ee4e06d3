/** Opens the socket to a server, and agrees on TLS. `pg` would neither fall back nor check as libpq does. */
import { once } from "node:events"
import { connect, isIP, type Socket } from "node:net"
import * as tls from "node:tls"
import { codeOf, messageOf } from "#protocol/errors"
import type { Certificates } from "./address/certificates.ts"
import type { Server, Target } from "./address/target.ts"

/** `offer` asks for TLS, and goes on without it if the server has none. */
export type Encryption = "none" | "offer" | "insist"

/** The server has TLS, but no session came of it. */
export class HandshakeError extends Error {
  readonly code: string | undefined
  constructor(cause: unknown) {
    const code = codeOf(cause)
    const isUntrusted = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY)/.test(code ?? "")
    const reason = (cause as { reason?: string }).reason ?? messageOf(cause)
    super(`TLS: ${reason.trim()}${isUntrusted ? " (name the authority of the certificate in sslrootcert)" : ""}`)
    this.code = code
  }
}

const SSL_REQUEST = Buffer.from([0, 0, 0, 8, 4, 210, 22, 47])

let latest: { readonly files: string; readonly context: tls.SecureContext } | undefined

/** Parsing a system's authorities takes longer than connecting does. */
function contextOf(certificates: Certificates): tls.SecureContext {
  const options = certificates.read()
  const files = JSON.stringify(options)
  if (latest?.files !== files) latest = { files, context: tls.createSecureContext(options) }
  return latest.context
}

/** Unlike Node, libpq also finds an IP address among a certificate's names. */
function checkName(host: string, certificate: tls.PeerCertificate): Error | undefined {
  const names = certificate.subjectaltname?.split(", ") ?? []
  const isCommonName = certificate.subject?.CN === host && !names.some((name) => name.startsWith("IP Address:"))
  if (isIP(host) && (isCommonName || names.includes(`DNS:${host}`))) return undefined
  const error = tls.checkServerIdentity(host, certificate)
  return error && Object.assign(error, { reason: `the server's certificate is not for ${host}` })
}

async function secure(socket: Socket, { parameters, certificates }: Target, { host }: Server): Promise<Socket> {
  try {
    const { verification } = certificates!
    const secured = tls.connect({
      socket,
      host,
      ...(!isIP(host) && parameters.sslsni !== "0" && { servername: host }),
      secureContext: contextOf(certificates!),
      ALPNProtocols: ["postgresql"],
      rejectUnauthorized: verification !== "unverified",
      checkServerIdentity: (_, shown) => (verification === "verify-full" ? checkName(host, shown) : undefined),
    })
    await once(
      secured.on("error", () => {}),
      "secureConnect",
    )
    if (parameters.sslnegotiation === "direct" && secured.alpnProtocol !== "postgresql")
      throw new Error("the server does not take sslnegotiation=direct")
    return secured
  } catch (error) {
    throw new HandshakeError(error)
  }
}

const answerOf = (socket: Socket): Promise<string> =>
  new Promise((resolve, reject) => {
    socket.once("data", (bytes: Buffer) => resolve(bytes.toString("latin1"))).once("error", reject)
    socket.once("close", () => reject(new Error("the server closed the connection")))
  })

export function dial({ parameters }: Target, { address, port, isSocket }: Server): Socket {
  const keepAlive = Number(parameters.keepalives ?? 1) !== 0
  const keepAliveInitialDelay = Math.max(Number(parameters.keepalives_idle ?? 0), 0) * 1000
  const to = isSocket ? { path: address } : { host: address, port, keepAlive, keepAliveInitialDelay }
  return connect({ ...to, noDelay: true }).on("error", () => {})
}

/** The stream on which to log in: the dialled socket, or TLS over it. */
export async function negotiate(socket: Socket, target: Target, server: Server, wish: Encryption): Promise<Socket> {
  await once(socket, "connect")
  if (wish === "none") return socket
  if (target.parameters.sslnegotiation === "direct") return secure(socket, target, server)
  socket.write(SSL_REQUEST)
  const answer = await answerOf(socket)
  if (answer === "S") return secure(socket, target, server)
  if (answer !== "N") throw new Error("the server's answer to a request for TLS is not PostgreSQL's")
  if (wish === "insist") throw new Error(`the server has no TLS, which sslmode=${target.sslmode} asks for`)
  return socket
}
