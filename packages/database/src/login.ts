import type { Socket } from "node:net"
import { TLSSocket } from "node:tls"
import pg from "pg"
import { codeOf, messageOf } from "#protocol/errors"
import { TIMEOUTS } from "./address/parameters.ts"
import type { Server, Target } from "./address/target.ts"
import { dial, type Encryption, HandshakeError, negotiate } from "./socket.ts"

const CONNECT_TIMEOUT_SECONDS = 10
const INT8_ARRAY_OID = 1016

/** Local IDs and counts stay far below 2^53, so `bigint` is read as a number. */
const types = new pg.TypeOverrides()
types.setTypeParser(pg.types.builtins.INT8, Number)
types.setTypeParser(INT8_ARRAY_OID, (text: string) => (text === "{}" ? [] : text.slice(1, -1).split(",").map(Number)))

export const socketOf = (client: pg.Client): Socket => client.connection.stream as Socket

export const reasonIn = (error: unknown): string =>
  messageOf(error instanceof AggregateError ? (error.errors[0] as unknown) : error)

/** One error for several attempts. It has the code of the first, by which an outage is known. */
export const joined = (errors: ReadonlyArray<unknown>, reasons = errors.map(reasonIn)): unknown =>
  new Set(reasons).size === 1
    ? errors[0]
    : Object.assign(new Error([...new Set(reasons)].join("; ")), { code: codeOf(errors[0]) })

function clientOn(stream: Socket, target: Target, server: Server): pg.Client {
  const { parameters, user, database } = target
  // `pg` connects its stream itself, and this one is connected already.
  const connected = Object.assign(stream, { connect: () => process.nextTick(() => stream.emit("connect")) })
  const config = {
    ...Object.fromEntries(TIMEOUTS.map((name) => [name, parameters[name]])),
    ...{ user, database, types, options: parameters.options, ssl: false, sslnegotiation: "postgres" },
    stream: () => connected,
    application_name: parameters.application_name ?? "ferry",
    enableChannelBinding: stream instanceof TLSSocket && parameters.channel_binding !== "disable",
    password: () => {
      const password = target.passwordFor(server)
      if (!password) throw new Error("it asks for a password, and none is in the address, PGPASSWORD or ~/.pgpass")
      return password
    },
  }
  return new pg.Client(config as pg.ClientConfig).on("error", () => {})
}

/** Logs in, and holds the server to `require_auth` and `channel_binding` before it is sent any password. */
async function authenticate(client: pg.Client, { logins, parameters }: Target): Promise<void> {
  const objection = (login: string, isBound = false): Error | undefined => {
    if (!logins.includes(login)) return new Error(`the server's way to log in is ${login}, which require_auth forbids`)
    if (isBound || parameters.channel_binding !== "require") return undefined
    return new Error("channel_binding=require needs a server that asks for SCRAM over TLS")
  }
  const state = { isAsked: false, isProving: false }
  const asked = (login: string) => (message: { mechanisms?: Array<string> }) => {
    Object.assign(state, { isAsked: true, isProving: login === "scram-sha-256" })
    const isBound = socketOf(client) instanceof TLSSocket && message.mechanisms?.includes("SCRAM-SHA-256-PLUS")
    const error = objection(login, isBound)
    if (error) socketOf(client).destroy(error)
  }
  client.connection
    .on("authenticationCleartextPassword", asked("password"))
    .on("authenticationMD5Password", asked("md5"))
    .on("authenticationSASL", asked("scram-sha-256"))
    .on("authenticationSASLFinal", () => (state.isProving = false))
  await client.connect()
  if (state.isProving) throw new Error("the server did not prove that it knows the password")
  const error = state.isAsked ? undefined : objection("none")
  if (error) throw error
}

/** Connects to one server. `allow` and `prefer` try the other way, with TLS or without, if the first is refused. */
export async function logIn(target: Target, server: Server): Promise<pg.Client> {
  const seconds = Number(target.parameters.connect_timeout ?? CONNECT_TIMEOUT_SECONDS)
  const sslmode = server.isSocket ? "disable" : target.sslmode
  const ways: Record<string, ReadonlyArray<Encryption>> = {
    disable: ["none"],
    allow: ["none", "offer"],
    prefer: ["offer", "none"],
  }
  const errors: Array<unknown> = []
  for (const wish of ways[sslmode] ?? ["insist"]) {
    const socket = dial(target, server)
    let stream = socket
    let timer: NodeJS.Timeout | undefined
    const late = new Promise<never>((_, reject) => {
      if (seconds > 0) timer = setTimeout(reject, seconds * 1000, new Error(`no answer within ${seconds} s`)).unref()
    })
    try {
      stream = await Promise.race([negotiate(socket, target, server, wish), late])
      const client = clientOn(stream, target, server)
      await Promise.race([authenticate(client, target), late])
      return client
    } catch (error) {
      for (const each of [stream, socket]) each.destroy()
      errors.push(error)
      const isRefused = error instanceof pg.DatabaseError && /^(28|08)/.test(error.code ?? "")
      const hasOtherWay = wish === "none" || stream !== socket
      if (!(error instanceof HandshakeError || (isRefused && hasOtherWay))) break
    } finally {
      clearTimeout(timer)
    }
  }
  throw joined(errors)
}
