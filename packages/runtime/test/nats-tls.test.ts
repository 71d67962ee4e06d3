import { spawn } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, onTestFinished, test } from "vitest"
import { findNatsServer } from "#embedded/nats-binary"
import { ring, startSimulator } from "#simulator/index"
import { hasOpenssl, makeCertificate } from "../../../test/support/certificate.ts"
import { type Environment, runFerry } from "../../../test/support/ferry.ts"
import { createDatabase } from "../../../test/support/servers.ts"
import { until } from "../../../test/faults/until.ts"

test.runIf(hasOpenssl())("a pull runs over TLS, and refuses a NATS that it cannot trust", async () => {
  const folder = mkdtempSync(join(tmpdir(), "ferry-tls-"))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const [server, client] = [makeCertificate(folder, "server"), makeCertificate(folder, "client")]

  // The server's own time-outs of 2 s are too short for a busy machine.
  const config = `tls { cert_file: "${server.cert}", key_file: "${server.key}", ca_file: "${client.cert}",
    verify: true, timeout: 60 }
    authorization { token: "s3cret", timeout: 60 }`
  writeFileSync(join(folder, "nats.conf"), config)
  const options = ["-js", "-sd", folder, "-a", "127.0.0.1", "-p", "-1", "-c", join(folder, "nats.conf")]
  const nats = spawn(await findNatsServer({ say: console.error }), options)
  onTestFinished(() => void nats.kill("SIGKILL"))
  let log = ""
  nats.stderr.on("data", (text) => (log += text))
  const [, port] = await until("NATS is ready", () => /client connections on [\d.]+:(\d+)[^]*is ready/.exec(log))

  const database = await createDatabase()
  onTestFinished(database.drop)

  const source = await startSimulator(ring(5))
  onTestFinished(source.close)
  const pull = (changes: Environment): ReturnType<typeof runFerry> =>
    runFerry(["pull", source.url, "--json"], {
      FERRY_DATA_DIR: folder,
      FERRY_DATABASE_URL: database.url,
      FERRY_NATS_URL: `tls://s3cret@localhost:${port}`,
      FERRY_NATS_CA_FILE: server.cert,
      FERRY_NATS_CERT_FILE: client.cert,
      FERRY_NATS_KEY_FILE: client.key,
      ...changes,
    })

  const { stdout, stderr } = await pull({})
  expect(stdout, stderr).toContain('"created":5')
  for (const [changes, line] of [
    [{ FERRY_NATS_CA_FILE: client.cert }, /^Cannot reach NATS .*certificate.*\n$/],
    [{ FERRY_NATS_CERT_FILE: "", FERRY_NATS_KEY_FILE: "" }, /^Cannot reach NATS .*\n$/],
    [{ FERRY_NATS_URL: `tls://wrong@localhost:${port}` }, /^Cannot reach NATS (?!.*wrong).*Authorization.*\n$/],
  ] as const)
    expect(await pull(changes)).toMatchObject({ code: 1, stderr: expect.stringMatching(line) })
})
