import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest"
import { chain, htmlReply, type Simulator, startSimulator } from "#simulator/index"
import { type Outcome, runFerry } from "../support/ferry.ts"
import { ferry } from "./command.ts"
import { openWorld, type World } from "./harness.ts"

let world: World
/** Its port was ours a moment ago, and nothing listens there now. */
let closed: Simulator
beforeAll(async () => {
  world = await openWorld(chain(2))
  closed = await startSimulator(chain(1))
  await closed.close()
})
afterAll(() => world.close())

function expectOneLine({ code, stdout, stderr }: Outcome, expected: number, line: RegExp): void {
  expect({ code, stdout, stderr }).toEqual({ code: expected, stdout: "", stderr: expect.stringMatching(line) })
  expect(stderr).toMatch(/^[^\n]{1,500}\n$/)
  expect(stderr).not.toContain("hunter2")
}

test.each([
  ["pull ftp://drupal.invalid", /not the address of a site.*https:/],
  ["pull https://ada:hunter2@drupal.invalid", /Leave the login out.*remote add/],
  ["pull ada:hunter2@127.0.0.1", /Leave the login out.*remote add/],
  ["pull sitte", /no remote "sitte". Did you mean site\?/],
  ["pull node/5", /not the address of a site/],
  ["pull site --channel news", /news.*pages/],
  ["pull site --type node--nothing", /node--nothing.*node--page/],
  ["pull site --follow nothing", /--follow.*nothing.*text_link/],
  ["pull site --no-follow medai", /--no-follow.*medai/],
  ["pull site --uuid 12345", /--uuid: must be a UUID/],
  ["pull site --uuids-from nowhere.csv", /nowhere\.csv/],
  ["pull site --depth -1", /--depth/],
  ["pull site --lang 12", /--lang: must be a language/],
  ["pull site --id a/b", /--id/],
  ["pull site --force-prune", /needs --prune/],
  ["pull site --prnue", /--prnue/],
  ["pull", /url or remote/],
  ["remote add site https://drupal.invalid", /taken.*remote set/],
  ["remote add other https://drupal.invalid --auth basic --user ada", /--password-env or --password-file/],
  ["remote add other https://drupal.invalid --auth magic", /--auth.*basic.*oauth-password/],
  ["remote add other https://drupal.invalid --user ada", /--auth.*basic/],
  ["remote add other https://drupal.invalid --password=hunter2", /--password/],
  ["remote set site --auth bearer --token-env A --token-file b", /--token-env.*--token-file/],
  ["remote set site --concurrency 0", /--concurrency: must be at least 1/],
  ["remote set site --policy never", /--policy.*create-only/],
  ["remote set site --type-name pages", /--type-name.*node--article/],
  ["status nothing", /no pull "nothing".*ferry status/],
  ["retry nothing", /no pull "nothing"/],
  ["schedule set site --every soon", /--every: must be a time/],
  ["policy set 5 skip", /is not in the store.*node\/5/],
  ["clean --older-than 3", /--older-than: must be a time/],
])("wrong usage: ferry %s", async (line, message) => {
  expectOneLine(await ferry(world.env, ...line.split(" ")), 2, message)
})

test("a bad value in a list of UUIDs is named with its line", async () => {
  const list = join(world.folder, "list.txt")
  writeFileSync(list, "6f1c2a9e-3b7d-4c58-9e10-2d4f6a8b0c1e\n\n6f1c2a9e-3b7d\n")
  expectOneLine(await ferry(world.env, "pull", "site", "--uuids-from", list), 2, /line 3/i)
})

test.each([
  ["an HTML page", {}, /HTML/],
  ["JSON:API switched off", { jsonApi: false, entityShare: false }, /JSON:API/],
  ["a listing that repeats for ever", { samePageForever: true, pageSize: 2 }, /same page|repeat/],
])("a source with %s", async (what, settings, message) => {
  const drupal = await startSimulator(chain(5, settings))
  onTestFinished(drupal.close)
  if (what === "an HTML page") drupal.intercept(() => htmlReply(200, "Welcome"))
  const { code, stderr } = await ferry(world.env, "pull", drupal.url)
  // Progress is sampled, so it may also show the closing phase of the failed pull.
  const progress = /^(Listing|Indexing): \d+ of \d+ entit.*\n/gm
  expectOneLine({ code, stdout: "", stderr: stderr.replace(progress, "") }, 1, message)
})

test("an address where nothing listens leaves no remote behind", async () => {
  expectOneLine(await ferry(world.env, "pull", closed.url), 1, /refused/i)
  expect((await ferry(world.env, "remote", "list")).stdout).not.toContain(`:${closed.port}`)
})

test.each([
  ["FERRY_DATABASE_URL", "postgres"],
  ["FERRY_NATS_URL", "nats"],
])("the built command names %s when that server is not there", async (variable, scheme) => {
  const env = { ...world.env, [variable]: `${scheme}://ada:hunter2@127.0.0.1:${closed.port}` }
  expectOneLine(await runFerry(["pull", "site"], env), 1, new RegExp(variable))
})
