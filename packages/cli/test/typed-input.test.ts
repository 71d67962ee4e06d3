import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import { isRespelling } from "#drupal/read/discovery/typed-address"
import { writtenKey } from "#protocol/locator"
import { Language, RemoteSettings } from "#protocol/remote"
import { typesMeant, typeSuggestion } from "#protocol/type-names"
import { withScheme } from "#remotes/place-address"
import { remoteHolding } from "#remotes/spellings"
import { readAddress } from "../src/address.ts"
import { tidyArguments } from "../src/arguments.ts"
import { makeManual } from "../src/commands.ts"
import { secondsOf } from "../src/duration.ts"

const manual = makeManual()

// Nothing here makes a request.

const orNull = (effect) => Effect.runSync(Effect.orElseSucceed(effect, () => null))

test.each([
  ["90s", 90],
  ["15 min", 900],
  ["1h30m", 5400],
  ["1 Hour 30 minutes", 5400],
  ["1.5h", 5400],
  ["1w", 604_800],
  ...["", "15", "1M", "1 month", "1h30", "-1h", "1,5h", "600w"].map((text) => [text, null]),
])("the time %j is %j seconds", (text, seconds) => {
  expect(orNull(secondsOf("every", String(text)))).toBe(seconds)
})

test("a time needs no quotes", () => {
  const tidy = (line) => Effect.runSync(tidyArguments(manual, line.split(" "))).slice(2)
  expect(tidy("schedule set --every 15 min site")).toEqual(["--every", "15 min", "site"])
  expect(tidy("schedule set --every 15m d")).toEqual(["--every", "15m", "d"])
})

const TYPES = ["node--article", "node--landing_page", "media--image", "paragraph--image", "file--file"]
  .map((type) => ({ type, entityType: type.split("--")[0], bundle: type.split("--")[1] }))
  .concat({ type: "labels", entityType: "taxonomy_term", bundle: "tags" })

test.each([
  ...["article", "Article", "node:article", "node/article", "NODE--ARTICLE"].map((name) => [name, "node--article"]),
  ["Landing page", "node--landing_page"],
  ["Media", "media"],
  ["file", "file"],
  ["taxonomy_term:tags", "labels"],
  ["image", "media--image paragraph--image"],
  ["media:article", ""],
])("the type %s is %j", (typed, meant) => {
  expect(typesMeant(typed, TYPES).join(" ")).toBe(meant)
})

test("an unknown type gets the nearest, or else its siblings", () => {
  expect(typeSuggestion("artcle", TYPES)).toBe(" Did you mean node--article?")
  expect(typeSuggestion("node:event", TYPES)).toBe(" It has node--article, node--landing_page.")
})

test("a language code may be typed in any case, and a site's own capitals stay", () => {
  const typed = ["ES", "PT_BR", "en-GB", "DE=Deutsch"]
  expect(typed.map((code) => Language.parse(code))).toEqual(["es", "pt-br", "en-GB", "de=Deutsch"])
})

test("a locator is shown as people write it", () => {
  const keys = ["alias::/x:y", "alias:de:/x", "number:taxonomy_term:5", "file:public://a.png"]
  expect(keys.map(writtenKey)).toEqual(["/x:y", "/x (de)", "taxonomy/term/5", "public://a.png"])
})

const address = (text) => Effect.runSync(readAddress(text))
const remote = (name, url, more = {}) => ({ name, url, settings: RemoteSettings.parse({}), site: null, ...more })
const REMOTES = [
  remote("main", "https://site.invalid", { site: { apiPrefix: "/api", languages: { "": "", de: "deutsch" } } }),
  remote("twin", "https://site.invalid/jsonapi"),
  remote("inner", "https://site.invalid/cms"),
  remote("plain", "http://plain.invalid"),
]

test.each([
  ["HTTPS://Site.Invalid:443/", "main"],
  ["site.invalid", "main"],
  ["http://site.invalid:80/index.php", "main"],
  ["site.invalid/index.php/api/", "main"],
  ["site.invalid/deutsch/jsonapi", "main de=deutsch"],
  ["site.invalid/jsonapi", "twin"],
  ["site.invalid/cms/jsonapi", "inner"],
  ["site.invalid/cms/about", "inner page"],
  ["site.invalid/cmsx", "main page"],
  ["plain.invalid", "plain"],
  ["https://plain.invalid", ""],
  ["site.invalid:8443", ""],
])("%s lies on %j", (text, expected) => {
  const found = remoteHolding(address(text), REMOTES)
  expect([found?.remote.name, found?.language, found && !found.isSite && "page"].filter(Boolean).join(" ")).toBe(
    expected,
  )
})

test("an address without a scheme is never plain http off this machine", () => {
  for (const host of ["site.invalid", "site.invalid:8080/cms", "127.0.0.1.invalid", "localhost.invalid"])
    expect(Effect.runSync(withScheme(address(host)))).toBe(`https://${host}`)
})

test.each([
  ["http://site.invalid", "https://www.site.invalid", true],
  ["https://www.site.invalid", "https://site.invalid", true],
  ["https://site.invalid", "http://site.invalid", false],
  ["https://site.invalid", "https://login.site.invalid", false],
])("a redirect from %s to %s spells the same site: %s", (from, to, expected) => {
  expect(isRespelling(new URL(from), new URL(to))).toBe(expected)
})
