import * as Effect from "effect/Effect"
import { expect, it, onTestFinished, vi } from "vitest"
import type * as z from "zod"
import type { Auth } from "#protocol/remote"
import { faults, SimulatedSite, type SiteOptions, startSimulator } from "#simulator/index"
import { BODY, connect, HALF, makeFolder, stored } from "./support.ts"

const secret = { env: "SITE_SECRET" }
const LOGINS: Array<z.input<typeof Auth>> = [
  { kind: "basic", user: "ann", password: secret },
  { kind: "cookie", user: "ann", password: secret },
  { kind: "bearer", token: secret },
  { kind: "header", header: "X-Key", token: secret },
  { kind: "oauth-client", clientId: "ferry", clientSecret: secret },
  { kind: "oauth-password", clientId: "ferry", clientSecret: secret, user: "ann", password: secret },
]

async function setUp(auth: z.input<typeof Auth>, options: SiteOptions = {}, expiresAfterUses?: number) {
  vi.stubEnv("SITE_SECRET", "hush")
  const oauth = { clients: { ferry: "hush" }, expiresAfterUses }
  const logins = { users: { ann: "hush" }, bearer: "hush", header: { name: "X-Key", value: "hush" }, oauth }
  const site = new SimulatedSite({ basePath: "/cms", logins, ...options })
  const file = site.addFile("a b.pdf", { private: true, access: "members", body: BODY })
  const drupal = await startSimulator(site)
  onTestFinished(() => drupal.close())
  const client = await connect(drupal.url, { auth })
  const download = makeFolder().store.download(client.transport, { url: file.url, key: "k", expectedSize: BODY.length })
  return { drupal, client, download }
}

it.each(LOGINS)("fetches a private file with $kind, through a break and a log-out", async (auth) => {
  const { drupal, client, download } = await setUp(auth, {
    privateFilesNeedCookie: auth.kind === "basic",
    apiOnlyLogins: auth.kind !== "header",
  })
  expect(await client.run(download)).toEqual(stored(BODY))
  drupal.intercept(faults.cutOff({ afterBytes: HALF }))
  expect(await client.run(download)).toEqual(stored(BODY))
  expect(client.attempts.at(-1)?.status).toBe(206)
  drupal.logOut()
  expect(await client.run(download)).toEqual(stored(BODY))
})

it("loses a private file, with the reason, where the header is allowed on the API alone", async () => {
  const { client, download } = await setUp(LOGINS[3]!, { apiOnlyLogins: true })
  expect(await client.run(download)).toEqual({ lost: "the server answered 403" })
})

it.each(LOGINS.slice(4))("stays logged in with $kind while tokens run out under load", async (auth) => {
  const { drupal, client } = await setUp(auth, {}, 3)
  const index = client.transport.get(`${drupal.url}/jsonapi`, { accept: "json" })
  const answers = await client.run(Effect.all(Array(40).fill(index) as Array<typeof index>, { concurrency: 8 }))
  expect(answers.filter(({ body }) => body.includes('"me"'))).toHaveLength(40)
})
