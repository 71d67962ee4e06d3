import { execFile, spawnSync } from "node:child_process"
import { createPrivateKey } from "node:crypto"
import { once } from "node:events"
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { type AddressInfo, connect, createServer, type ListenOptions, type Server, type Socket } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { promisify } from "node:util"
import * as Effect from "effect/Effect"
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest"
import { openStore } from "#cli/library"
import { targetOf } from "#database/address/target"
import { unmigratedDatabaseLayer } from "#database/connection"
import { KNOWN_SCHEMA } from "#database/migrate"
import { probeDatabase } from "#database/probe"
import { query as ask } from "#database/sql"
import { ring, startSimulator } from "#simulator/index"
import { hasOpenssl, makeAuthority } from "../../../test/support/certificate.ts"
import { runFerry } from "../../../test/support/ferry.ts"
import { query, startNats, startPostgres, type TestServer } from "../../../test/support/servers.ts"

const HBA = `host all ferry all scram-sha-256
  hostssl all secure all scram-sha-256
  hostnossl all clear all scram-sha-256
  host all anyway,odd,reader all scram-sha-256
  host all trusted all trust
  host all texty all password
  hostssl all certified all cert`

const SESSION = `select current_user || ' ' || current_database() || case when ssl then ' tls' else ' plain' end as session
  from pg_stat_ssl where pid = pg_backend_pid()`

const psqlVersion = Number(/\d+/.exec(String(spawnSync("psql", ["--version"]).stdout))?.[0] ?? 0)

type Variables = Record<string, string>
/** An address, the session that it gives or the reason why it gives none, and its environment. */
type Case = [address: string, outcome: string | RegExp, env?: Variables]

const secure = "postgres://secure:pw@localhost:PORT/db"
const byNumber = "postgres://secure:pw@127.0.0.1:PORT/db"
const as = (user: string) => `postgres://${user}:pw@localhost:PORT/db`
const certified = "postgres://certified@localhost:PORT/db?sslmode=require&sslcert=DIR/certified.crt"

const AS_IN_PSQL: Array<Case> = [
  [secure, "secure db tls"],
  [as("clear"), "clear db plain"],
  [`${secure}?sslmode=disable`, /no encryption/],
  [`${secure}?sslmode=allow`, "secure db tls"],
  [`${as("anyway")}?sslmode=allow`, "anyway db plain"],
  [`${as("anyway")}?sslmode=prefer`, "anyway db tls"],
  [`${as("anyway")}?sslmode=prefer&sslrootcert=DIR/other.crt`, "anyway db plain"],
  [`${as("clear")}?sslmode=require`, /pg_hba/],
  [`${secure}?sslmode=require`, "secure db tls"],
  [`${secure}?ssl=true`, "secure db tls"],
  [`${byNumber}?sslmode=require&sslrootcert=DIR/ca.crt`, "secure db tls"],
  [`${secure}?sslmode=require&sslrootcert=DIR/other.crt`, /certificate.*sslrootcert/],
  [`${secure}?sslmode=require`, /certificate/, { HOME: "DIR/other-home" }],
  [`${secure}?sslmode=verify-ca`, /certificate/],
  [`${byNumber}?sslmode=verify-ca&sslrootcert=DIR/ca.crt`, "secure db tls"],
  [`${secure}?sslmode=verify-full&sslrootcert=DIR/ca.crt`, "secure db tls"],
  [`${secure}?sslmode=verify-full`, "secure db tls", { HOME: "DIR/home" }],
  [`${byNumber}?sslmode=verify-full&sslrootcert=DIR/ca.crt`, /not for 127.0.0.1/],
  [`${secure}?sslmode=verify-full&sslrootcert=DIR/ca.crt&hostaddr=127.0.0.1`, "secure db tls"],
  [`${secure}?sslmode=verify-ca&sslrootcert=DIR/ca.crt&sslcrl=DIR/empty.crl`, "secure db tls"],
  [`${secure}?sslmode=verify-ca&sslrootcert=DIR/ca.crt&sslcrl=DIR/revoked.crl`, /certificate revoked/],
  [`${secure}?sslmode=required`, /sslmode is supported only as/],
  [`${secure}?sslmod=verify-full`, /sslmod is not supported/],
  [`${secure}?gssencmode=require`, /gssencmode/],
  [secure, /no encryption/, { PGSSLMODE: "disable" }],
  [byNumber, /not for/, { PGSSLMODE: "verify-full", PGSSLROOTCERT: "DIR/ca.crt" }],
  [`${certified}&sslkey=DIR/certified.key`, "certified db tls"],
  [`${certified}&sslkey=DIR/locked.key&sslpassword=open`, "certified db tls"],
  [`${certified}&sslkey=DIR/locked.key&sslpassword=hush`, /sslpassword/],
  ["postgres://certified@localhost:PORT/db", "certified db tls", { HOME: "DIR/home" }],
  [`${secure}?sslmode=require&channel_binding=require`, "secure db tls"],
  [`${as("clear")}?channel_binding=require`, /channel_binding/],
  [`${as("trusted")}?channel_binding=require`, /channel_binding/],
  [`${as("texty")}?channel_binding=require`, /channel_binding/],
  ["postgres://secure:hush@localhost:PORT/db?sslmode=require", /password authentication failed/],
  ["postgresql://odd:p%40%2F%3A+%C3%A9?#@localhost:PORT/a%20b%2Fc", "odd a b/c tls"],
  ["postgres://?host=localhost&port=PORT&dbname=db&user=odd&password=p%40/:+é?%23", "odd db tls"],
  ["postgres://secure:pw@localhost:PORT", "secure secure tls"],
  ["host=localhost port = PORT user=odd password='p@/:+é?#' dbname=a\\ b/c", "odd a b/c tls"],
  [
    "postgres://",
    "secure db tls",
    { PGHOST: "localhost", PGPORT: "PORT", PGUSER: "secure", PGPASSWORD: "pw", PGDATABASE: "db" },
  ],
  ["postgres://odd@localhost:PORT/db", "odd db tls", { HOME: "DIR/home" }],
  ["postgres://secure@localhost:PORT/db?sslmode=require", /asks for a password/],
  ["service=store", "secure db tls", { HOME: "DIR/home" }],
  ["service=none", /service none is not defined/],
  ["postgres://anyway:pw@/db?host=DIR&port=PORT&sslmode=require", "anyway db plain"],
  ["postgres://anyway:pw@ESCAPED:PORT/db", "anyway db plain"],
  ["postgres://secure:pw@ESCAPED%2Fhome:PORT,localhost:PORT/db?target_session_attrs=read-write", "secure db tls"],
  ["postgres://secure:pw@127.0.0.1:MUTE,localhost:PORT/db?connect_timeout=1", "secure db tls"],
  [`${as("reader")}?target_session_attrs=read-write`, /not read-write/],
  [`${secure}?target_session_attrs=standby`, /not standby/],
  [`${secure}?target_session_attrs=prefer-standby`, "secure db tls"],
  [`${secure}?options=-c%20default_transaction_read_only%3Don&target_session_attrs=read-only`, "secure db tls"],
]

const SINCE_PSQL_17: Array<Case> = [
  [`${secure}?sslrootcert=system`, "secure db tls", { SSL_CERT_FILE: "DIR/ca.crt" }],
  [`${byNumber}?sslrootcert=system`, /not for/, { SSL_CERT_FILE: "DIR/ca.crt" }],
  [`${secure}?sslrootcert=system`, /certificate/],
  [`${secure}?sslrootcert=system&sslmode=require`, /needs sslmode=verify-full/],
  [`${secure}?sslnegotiation=direct`, /needs sslmode=require/],
  [`${secure}?require_auth=scram-sha-256`, "secure db tls"],
  [`${as("texty")}?require_auth=!password`, /require_auth/],
  [`${as("trusted")}?require_auth=scram-sha-256`, /require_auth/],
]

const UNLIKE_PSQL: Array<Case> = [
  [`${secure}?sslmode=no-verify`, "secure db tls", { HOME: "DIR/other-home" }],
  [`${secure}?ssl=no-verify`, "secure db tls"],
  [`${secure}?ssl=1`, /certificate/],
  [`${as("anyway")}?ssl=0`, "anyway db plain"],
  [`${secure}?sslmode=require&uselibpqcompat=true&schema=public&statement_timeout=9000\r\n`, "secure db tls"],
  [`${secure}?options=-c+default_transaction_read_only%3Don&target_session_attrs=read-only`, "secure db tls"],
  [`${secure}?sslmode=require&sslrootcert=DIR/mistyped.crt`, /sslrootcert file .* cannot be read/],
  ["postgres://secure:hush/hush@localhost:PORT/db", /is not an address/],
  ["mysql://secure:hush@localhost:PORT/db?a=b", /is not an address/],
]

describe.runIf(hasOpenssl())("on a server with a private authority", () => {
  const folder = mkdtempSync(join(tmpdir(), "ferry-url-"))
  const words: Variables = { DIR: folder, ESCAPED: encodeURIComponent(folder) }
  const filled = (text: string) => text.replace(/DIR|ESCAPED|PORT|MUTE/g, (word) => words[word]!)
  const listeners: Array<Server> = []
  let postgres: TestServer

  async function listen(where: ListenOptions, accept: (socket: Socket) => void) {
    const listener = createServer((socket) => accept(socket.on("error", () => {})))
    await once(listener.listen(where), "listening")
    listeners.push(listener)
    return String((listener.address() as AddressInfo).port)
  }
  const forward = (socket: Socket) =>
    socket.pipe(connect(Number(words.PORT), "127.0.0.1").on("error", () => {})).pipe(socket)

  beforeAll(async () => {
    const authority = makeAuthority(folder, "ca")
    const [server, client] = [authority.sign("localhost"), authority.sign("certified")]
    authority.revoke("empty.crl")
    authority.revoke("revoked.crl", "localhost")
    postgres = await startPostgres()
    words.PORT = new URL(postgres.url).port

    const keep = (name: string, text: string | Buffer) => writeFileSync(join(folder, name), text, { mode: 0o600 })
    for (const home of ["home", "other-home"]) mkdirSync(join(folder, home, ".postgresql"), { recursive: true })
    copyFileSync(makeAuthority(folder, "other").cert, join(folder, "other-home/.postgresql/root.crt"))
    copyFileSync(authority.cert, join(folder, "home/.postgresql/root.crt"))
    copyFileSync(client.cert, join(folder, "home/.postgresql/postgresql.crt"))
    keep("home/.postgresql/postgresql.key", readFileSync(client.key))
    keep("home/.pgpass", "# Mine\r\nlocalhost:*:other:odd:wrong\r\nlocalhost:*:*:odd:p@/\\:+é?#\r\n")
    keep("home/.pg_service.conf", filled("[store]\nhost=localhost\nport=PORT\nuser=secure\npassword=pw\ndbname=db\n"))
    const locked = { format: "pem", type: "pkcs8", cipher: "aes-128-cbc", passphrase: "open" } as const
    keep("locked.key", createPrivateKey(readFileSync(client.key)).export(locked))

    // PostgreSQL wants a key that only its own user can read, so it writes the files itself.
    const files = { "server.crt": server.cert, "server.key": server.key, "ca.crt": authority.cert }
    const texts = Object.entries(files).map(([name, path]) => [name, readFileSync(path, "utf8")])
    for (const statement of [
      ...[...texts, ["pg_hba.conf", HBA]].map(
        ([name, text]) => `copy (select string_to_table('${text}', E'\\n')) to program 'umask 077; cat > ${name}'`,
      ),
      "alter system set ssl = on",
      "alter system set ssl_ca_file = 'ca.crt'",
      "secure clear anyway reader trusted texty certified".replace(/\w+/g, "create role $& login password 'pw';"),
      "create role odd login password 'p@/:+é?#'; alter role reader set default_transaction_read_only = on",
      ...["db", "secure", '"a b/c"'].map((name) => `create database ${name} owner secure`),
    ])
      await query(postgres.url, statement)
    await postgres.restart()

    await listen({ path: join(folder, `.s.PGSQL.${words.PORT}`) }, forward)
    words.MUTE = await listen({ host: "127.0.0.1", port: 0 }, (socket) => socket.resume())
  })

  afterAll(async () => {
    for (const listener of listeners) listener.close()
    await postgres.stop()
    rmSync(folder, { recursive: true, force: true })
  })

  const environmentOf = (env: Variables = {}): Variables => ({
    HOME: folder,
    ...Object.fromEntries(Object.entries(env).map(([name, value]) => [name, filled(value)])),
  })

  const inFerry = (address: string, env?: Variables, text = SESSION) =>
    ask<{ session: string }>(text).pipe(
      Effect.provide(unmigratedDatabaseLayer(filled(address), environmentOf(env))),
      Effect.match({ onSuccess: ([row]) => row?.session, onFailure: ({ message }) => message }),
      Effect.runPromise,
    )

  const inPsql = (address: string, env?: Variables) =>
    promisify(execFile)("psql", ["-XAtwc", SESSION, filled(address)], {
      // libpq finds no Kerberos ticket here, and so asks no server for one.
      env: { PATH: process.env.PATH, KRB5CCNAME: join(folder, "none"), ...environmentOf(env) },
    }).then(
      ({ stdout }) => stdout.trim(),
      () => "refused",
    )

  const check = (hasOracle: boolean) => async (row: Case) => {
    const [address, outcome, env] = row
    const [ours, theirs] = await Promise.all([inFerry(address, env), hasOracle && inPsql(address, env)])
    if (typeof outcome === "string") expect(ours).toBe(outcome)
    else expect([ours, ours]).toEqual([expect.stringMatching(outcome), expect.not.stringMatching(/hush|:pw|\n/)])
    if (hasOracle) expect(theirs).toBe(typeof outcome === "string" ? outcome : "refused")
  }
  test.for(AS_IN_PSQL)("%s gives %s, as in psql", check(psqlVersion >= 14))
  test.for(SINCE_PSQL_17)("%s gives %s, as in psql 17", check(psqlVersion >= 17))
  test.for(UNLIKE_PSQL)("%j gives %s", check(false))

  test("an IPv6 address is reached", async ({ skip }) => {
    const port = await listen({ host: "::1", port: 0 }, forward).catch(() => skip("This machine has no IPv6."))
    expect(await inFerry(`postgres://secure:pw@[::1]:${port}/db`)).toBe("secure db tls")
  })

  test("sslnegotiation=direct works where the server has it", async () => {
    const version = await inFerry(secure, {}, "select current_setting('server_version_num') as session")
    expect(await inFerry(`${secure}?sslmode=require&sslnegotiation=direct`)).toMatch(
      Number(version) >= 170_000 ? "secure db tls" : /TLS/,
    )
  })

  test.for(["channel_binding=require", "require_auth=scram-sha-256"])("%s keeps the password back", async (demand) => {
    let [heard, ended] = ["", Promise.resolve<unknown>(undefined)]
    const port = await listen({ host: "127.0.0.1", port: 0 }, (socket) => {
      ended = once(socket, "end")
      forward(socket).on("data", (bytes) => (heard += String(bytes)))
    })
    const refusal = await inFerry(`postgres://texty:hush@127.0.0.1:${port}/db?sslmode=disable&${demand}`)
    await ended
    expect(refusal).toContain(demand.split("=")[0])
    expect(heard).toContain("texty")
    expect(heard).not.toContain("hush")
  })

  test("only the address names the application", async () => {
    const text = "select current_setting('application_name') as session"
    expect(await inFerry(secure, { PGAPPNAME: "shared" }, text)).toBe("ferry")
    expect(await inFerry(`${secure}?application_name=nightly%20pull`, {}, text)).toBe("nightly pull")
  })

  test("a probe says how it is connected, and creates no store", async () => {
    const address = filled("postgres://secure:pw@localhost:PORT/secure?sslmode=verify-ca&sslrootcert=DIR/ca.crt")
    for (let time = 0; time < 2; time++)
      expect(await Effect.runPromise(probeDatabase(address, environmentOf()))).toEqual({
        ...{ address: filled("localhost:PORT"), version: expect.stringMatching(/^\d+\.\d+$/), encoding: "UTF8" },
        ...{ tls: "verify-ca", pooler: false, schema: 0, knownSchema: KNOWN_SCHEMA },
        warnings: [expect.stringContaining("host name")],
      })
  })

  test("the command and the library work as a plain role, and say in one line what is no longer checked", async () => {
    const [nats, source] = await Promise.all([startNats(), startSimulator(ring(5))])
    onTestFinished(async () => void (await Promise.all([nats.stop(), source.close()])))
    const databaseUrl = filled(`${secure}?sslmode=require`)
    const env = { HOME: folder, FERRY_DATA_DIR: folder, FERRY_DATABASE_URL: databaseUrl, FERRY_NATS_URL: nats.url }
    const { stdout, stderr } = await runFerry(["pull", source.url, "--json"], env)
    expect(JSON.parse(stdout)).toMatchObject({ created: 5 })
    const lines = stderr.split("\n").filter((line) => /ssl|warning/i.test(line))
    expect(lines).toEqual([expect.stringMatching(/sslmode=require no longer checks.*verify-full/)])

    vi.stubEnv("HOME", folder)
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {})
    onTestFinished(() => void (vi.unstubAllEnvs(), warn.mockRestore()))
    await (await openStore({ databaseUrl, dataDir: folder })).close()
    expect(warn.mock.calls).toEqual([lines])
  })
})

test.for<[string, RegExp | undefined, Variables?]>([
  ["", undefined],
  ["sslmode=disable", undefined],
  ["sslmode=verify-full", undefined],
  ["sslmode=verify-ca", undefined],
  ["sslmode=no-verify", undefined],
  ["sslmode=require&uselibpqcompat=true", undefined],
  ["sslmode=require&channel_binding=require", undefined],
  ["sslmode=require", /require no longer checks the server's certificate/],
  ["ssl=true", /no longer checks/],
  ["", /no longer checks/, { PGSSLMODE: "require" }],
  ["sslmode=prefer", /prefer no longer insists on TLS/],
  ["sslmode=allow", /allow no longer insists on TLS/],
  ["sslmode=prefer&uselibpqcompat=true", /no longer insists on TLS/],
  ["sslrootcert=ca.pem", /no longer insists on TLS/, { PGSSLMODE: "disable" }],
  ["schema=public", /schema in the address is unknown/],
])("?%s warns of %s", ([parameters, warning, env]) => {
  expect(targetOf(`postgres://me@localhost/db?${parameters}`, { HOME: import.meta.dirname, ...env })).toMatchObject({
    warnings: warning ? [expect.stringMatching(warning)] : [],
  })
})
