import { inspect } from "node:util"
import * as Either from "effect/Either"
import { afterEach, expect, it, vi } from "vitest"
import { proxyFor } from "#drupal/http/proxy"
import { startProxy } from "../../../../test/support/fronts.ts"
import { connect, serve } from "./support.ts"

afterEach(() => void vi.unstubAllEnvs())

it("sends each path as it is through HTTP_PROXY, and not where NO_PROXY lists the host", async () => {
  const site = await serve((_, response) => response.end("{}"))
  const proxy = await startProxy(site.url)
  vi.stubEnv("HTTP_PROXY", proxy.url)
  const client = await connect(site.url)
  const paths = ["/a?b%5Bc%5D=d", "//elsewhere.invalid/x"]
  for (const path of paths) expect((await client.get(path)).body).toBe("{}")
  vi.stubEnv("NO_PROXY", "other.invalid,127.0.0.1")
  await (await connect(site.url)).get("/direct")
  expect(proxy.seen).toEqual(paths.map((path) => `GET ${site.url}${path}`))
  expect(site.seen.map(({ url }) => url)).toEqual([...paths, "/direct"])
})

it("takes no refusal or outage of the proxy for the site's answer, and hides its password", async () => {
  const [site, closed] = [await serve((_, response) => response.end("{}")), await serve(() => {})]
  await closed.close()
  const proxy = await startProxy(closed.url)
  const secure = site.url.replace("http:", "https:")
  for (const [variable, value, url, message] of [
    ["HTTP_PROXY", `http://ann:hush-wrong@${proxy.host}`, site.url, /proxy .* refused .*407/],
    ["HTTPS_PROXY", `ann:hush-wrong@${proxy.host}`, secure, /proxy .* refused .*407/],
    ["HTTPS_PROXY", proxy.url, secure, /proxy .* refused .*403/],
    ["HTTPS_PROXY", `http://ann:hush@${closed.host}`, secure, /proxy .* cannot be reached/],
    ["HTTP_PROXY", `socks5://ann:hush@${proxy.host}`, site.url, /no http or https URL/],
  ] as const) {
    vi.stubEnv(variable, value)
    const error = await (await connect(url, { retries: 1 })).failure("/")
    expect(error.message).toMatch(message)
    expect(inspect(error, { depth: 9 })).not.toContain("hush")
  }
  expect(site.seen).toEqual([])
})

it("exempts the subdomains of a name in NO_PROXY", () => {
  vi.stubEnv("HTTPS_PROXY", "http://proxy.invalid:3128")
  vi.stubEnv("NO_PROXY", "town.invalid")
  const hosts = ["town.invalid", "www.town.invalid", "a.b.town.invalid:8443", "newtown.invalid"]
  const proxies = hosts.map((host) => Either.getOrThrow(proxyFor(new URL(`https://${host}`)))?.host)
  expect(proxies).toEqual([undefined, undefined, undefined, "proxy.invalid:3128"])
})
