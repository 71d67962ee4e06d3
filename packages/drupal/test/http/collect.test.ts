import { expect, it } from "vitest"
import { connect, serve } from "./support.ts"

it("keeps large answers whole and apart while they take turns in one buffer", async () => {
  const bodyOf = (path: string) => JSON.stringify(path.repeat(10 * 2 ** 20))
  const site = await serve(({ url }, response) => response.end(bodyOf(url)))
  const client = await connect(site.url)
  const paths = ["/a", "/b", "/c", "/d"]
  const whole = await Promise.all(paths.map(async (path) => (await client.get(path)).body === bodyOf(path)))
  expect(whole).toEqual([true, true, true, true])
})
