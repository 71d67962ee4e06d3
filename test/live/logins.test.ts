import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, onTestFinished, test } from "vitest"
import { Exported } from "../e2e/exported.ts"
import { runFerry } from "../support/ferry.ts"
import { startTlsFront } from "../support/fronts.ts"
import { createDatabase, startNats } from "../support/servers.ts"
import { administrator, sources } from "./variables.ts"

const login = (kind: string) => ["--auth", kind, "--user", administrator.name, "--password-env", "SITE_PASSWORD"]
const GATE = ["--gate-user", "stage", "--gate-password-env", "GATE_PASSWORD"]

test.for(sources)(
  "%s gives the same content by cookie, by Basic and through a gate",
  { timeout: 900_000 },
  async (source) => {
    const [front, nats] = await Promise.all([startTlsFront(source), startNats()])
    onTestFinished(nats.stop)

    /** Pulls over HTTPS into an empty store. */
    async function pull(flags: ReadonlyArray<string>) {
      const [database, folder] = [await createDatabase(), mkdtempSync(join(tmpdir(), "ferry-live-"))]
      onTestFinished(() => (rmSync(folder, { recursive: true }), database.drop()))
      const env = {
        ...{ FERRY_DATABASE_URL: database.url, FERRY_NATS_URL: nats.url, FERRY_DATA_DIR: folder },
        ...{ NODE_EXTRA_CA_CERTS: front.cert, SITE_PASSWORD: administrator.password, GATE_PASSWORD: "curtain" },
      }
      async function ferry(...args: Array<string>) {
        const { code, stdout, stderr } = await runFerry(args, env)
        expect(code, stderr + stdout.slice(0, 1000)).toBe(0)
        return stdout
      }
      await ferry("remote", "add", "site", front.url, ...flags)
      const { entities, warnings } = JSON.parse(await ferry("pull", "site", "--json"))
      const store = new Exported((await ferry("export")).trim().split("\n"))
      return { uuids: store.content, content: store.reachedFrom(store.content), entities, warnings }
    }

    const withBody = ({ content }: { content: object }) =>
      Object.entries(content).flatMap(([name, { body }]) => (body ? name : []))
    const [visitor, cookie, basic] = await Promise.all([pull([]), pull(login("cookie")), pull(login("basic"))])
    expect(visitor.uuids).not.toEqual([])
    expect(cookie.uuids).toEqual(expect.arrayContaining(visitor.uuids))
    expect(withBody(cookie)).toEqual(expect.arrayContaining(withBody(visitor)))
    expect(basic).toEqual(cookie)
    front.gate.authorization = `Basic ${btoa("stage:curtain")}`
    expect(await pull([...login("basic"), ...GATE])).toEqual(cookie)
  },
)
