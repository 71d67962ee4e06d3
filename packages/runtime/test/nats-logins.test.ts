import { writeFileSync } from "node:fs"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import { nkeys } from "nats"
import { afterAll, beforeAll, expect, test } from "vitest"
import { busLayer, type BusSettings, call } from "#runtime/nats/connection"
import { announce } from "#runtime/nats/events"
import { probeBus } from "#runtime/nats/probe"
import { type ConfiguredNats, startConfiguredNats } from "../../../test/support/configured-nats.ts"

interface Key {
  getPublicKey(): string
  getSeed(): Uint8Array
  sign(data: Uint8Array): Uint8Array
}

const [operator, system, account]: [Key, Key, Key] = [
  nkeys.createOperator(),
  nkeys.createAccount(),
  nkeys.createAccount(),
]
const [user, stranger]: [Key, Key] = [nkeys.createUser(), nkeys.createUser()]
const seedOf = (key: Key) => Buffer.from(key.getSeed()).toString()

function jwt(issuer: Key, subject: Key, nats: object, more = {}): string {
  const claims = { iat: 1, iss: issuer.getPublicKey(), sub: subject.getPublicKey(), nats: { version: 2, ...nats } }
  const text = [
    { typ: "JWT", alg: "ed25519-nkey" },
    { ...claims, ...more },
  ]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".")
  return `${text}.${Buffer.from(issuer.sign(Buffer.from(text))).toString("base64url")}`
}

const UNLIMITED = { subs: -1, data: -1, payload: -1 }

/** As `nsc generate creds` writes it. */
const creds = ({ issuer = account, seed = user, claims = {} } = {}) => `-----BEGIN NATS USER JWT-----
${jwt(issuer, user, { type: "user", ...UNLIMITED }, claims)}
------END NATS USER JWT------

************************* IMPORTANT *************************
NKEY Seed printed below can be used to sign and prove identity.
NKEYs are sensitive and should be treated as secrets.

-----BEGIN USER NKEY SEED-----
${seedOf(seed)}
------END USER NKEY SEED------

*************************************************************
`

let [hosted, keyed]: Array<ConfiguredNats> = []

beforeAll(async () => {
  const R1 = { mem_storage: 0, disk_storage: 80_000_000, streams: 10, consumer: 10, max_bytes_required: true }
  const accountJwt = (key: Key, limits = {}) =>
    `${key.getPublicKey()}: "${jwt(operator, key, { type: "account", limits: { ...UNLIMITED, conn: -1, imports: -1, exports: -1, wildcards: true, ...limits } })}"`
  ;[hosted, keyed] = await Promise.all([
    startConfiguredNats(`jetstream { store_dir: "." }
      operator: "${jwt(operator, operator, { type: "operator" })}"
      system_account: ${system.getPublicKey()}
      authorization { timeout: 60 }
      resolver: MEMORY
      resolver_preload { ${accountJwt(system)}, ${accountJwt(account, { tiered_limits: { R1 } })} }`),
    startConfiguredNats(`jetstream { store_dir: "." }
      authorization { users: [{ nkey: ${user.getPublicKey()} }], timeout: 60 }`),
  ])
})
afterAll(() => Promise.all([hosted?.stop(), keyed?.stop()]))

let files = 0
function saved(content: string | Buffer): string {
  const path = join(hosted!.folder, `login-${files++}`)
  writeFileSync(path, content)
  return path
}

const asPeopleSave = (text: string) => [
  text,
  text.replace(/[\n*]+$/, ""),
  `\uFEFF${text.replaceAll("\n", " \r\n")}\r\n\r\n`,
  Buffer.from(`\uFEFF${text}`, "utf16le"),
]

const storeAnEvent = (settings: BusSettings) =>
  announce("ferry.event.test", {}).pipe(
    Effect.andThen(call(({ manager }) => manager.streams.info("FERRY_EVENTS"))),
    Effect.provide(busLayer(settings)),
    Effect.runPromise,
  )

test("a credentials file logs in to an operator's account, whose tier the streams fit", async () => {
  for (const [at, content] of asPeopleSave(creds()).entries())
    expect(await storeAnEvent({ url: hosted!.address, credsFile: saved(content) })).toMatchObject({
      state: { messages: at + 1 },
      config: { max_bytes: 10_000_000 },
    })
  expect(await Effect.runPromise(probeBus({ url: hosted!.address, credsFile: saved(creds()) }))).toMatchObject({
    servers: 1,
    streams: [{ name: "FERRY_EVENTS", replicas: 1 }],
    warnings: [expect.stringContaining("Raise max_consumers to 17")],
  })
})

test("a seed logs in as an nkey user", async () => {
  for (const [at, content] of asPeopleSave(`${seedOf(user)}\n`).entries())
    expect((await storeAnEvent({ url: keyed!.address, nkeyFile: saved(content) })).state.messages).toBe(at + 1)
})

test("each wrong login is one line with its cause and its setting, and no secret", async () => {
  const seed = seedOf(user)
  const cases: Array<[Partial<BusSettings>, RegExp]> = [
    [{}, /Authorization.*set FERRY_NATS_CREDS_FILE/],
    [{ credsFile: join(hosted!.folder, "absent") }, /^Cannot read .*FERRY_NATS_CREDS_FILE.*ENOENT/],
    [{ credsFile: hosted!.folder }, /^Cannot read .*EISDIR/],
    [{ nkeyFile: seed }, /^Cannot read .*FERRY_NATS_NKEY_FILE/],
    [{ credsFile: saved("") }, /no valid seed/],
    [{ nkeyFile: saved(seed.slice(0, 20) + [...seed.slice(20)].reverse().join("")) }, /no valid seed/],
    [{ nkeyFile: saved(seedOf(account)) }, /no valid seed of a user/],
    [{ credsFile: saved(seed) }, /no user JWT.*FERRY_NATS_NKEY_FILE/],
    [{ nkeyFile: saved(creds()) }, /is a credentials file/],
    [{ credsFile: saved(creds({ seed: stranger })) }, /seed of another/],
    [{ credsFile: saved(creds({ claims: { exp: 86_400 } })) }, /expired at 1970-01-02/],
    [{ credsFile: saved(creds()), nkeyFile: saved(seed) }, /both set/],
    [{ credsFile: saved(creds()), url: `nats://a:b@${hosted!.address}` }, /has a login too/],
    [{ credsFile: saved(creds({ issuer: nkeys.createAccount() })) }, /Authorization.*Check FERRY_NATS_CREDS_FILE\.$/],
    [{ nkeyFile: saved(seedOf(stranger)), url: keyed!.address }, /Authorization.*Check FERRY_NATS_NKEY_FILE\.$/],
  ]
  for (const [settings, line] of cases) {
    const { message } = await Effect.runPromise(Effect.flip(probeBus({ url: hosted!.address, ...settings })))
    expect(message).toMatch(line)
    expect(message).not.toMatch(/\n|[A-Z2-7]{20}|eyJ/)
  }
})
