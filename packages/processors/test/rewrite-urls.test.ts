import { describe, expect, it } from "vitest"
import { rewrite } from "./destination.ts"

const OLD = "/sites/town/files"
const NEW = "/sites/city/files"

/** Each case is a URL, what it becomes, and whether that warns. It is tried in a link field and in a text. */
function check(cases: Array<[string, string, boolean?]>, sites: Parameters<typeof rewrite>[1] = {}): void {
  const fields = (uri: string) => ({
    link: { uri, title: "/node/5" },
    body: { value: `<a href="${uri.replaceAll("&", "&amp;")}">`, format: "html" },
  })
  it.each(cases)("%s becomes %s", async (before, after, warns = false) => {
    const { attributes, warnings } = await rewrite(fields(before), sites)
    expect(attributes).toEqual(fields(after))
    expect(warnings.map((warning) => warning.split(":")[0])).toEqual(warns ? ["link", "body"] : [])
    for (const warning of warnings) expect(warning).toContain(`"${before}"`)
  })
}

describe("numbers", () =>
  check([
    ["/node/5", "/node/70"],
    [" /node/005/?a=5&b#5 ", " /node/70/?a=5&b#5 "],
    ["../node/5", "../node/70"],
    ["node/5/edit", "node/70/edit"],
    ["/node/5/revisions", "/node/70/revisions"],
    ["/media/4/edit", "/media/40/edit"],
    ["/taxonomy/term/3/all", "/taxonomy/term/30/all"],
    ["/comment/7#comment-7", "/comment/17#comment-17"],
    ["/group/2", "/group/20"],
    ["/index.php/deutsch/node/5", "/index.php/de/node/70"],
    ["/de/node/5", "/de/node/70"],
    ["/en/node/5", "/node/70"],
    ["/fr/node/5", "/node/70"],
    ["entity:taxonomy_term/3#a", "entity:taxonomy_term/30#a"],
    ["internal:/node/5?a=1#b", "internal:/node/70?a=1#b"],
    ["base:node/5", "base:node/70"],
    ["route:entity.node.edit_form;node=5", "route:entity.node.edit_form;node=70"],
    ["http://www.town.test/node/5", "https://city.test/node/70"],
    ["//backend:8080/node/5", "//city.test/node/70"],
  ]))

describe("aliases and pages", () =>
  check([
    ["/team?a#b", "/team?a#b"],
    ["/deutsch/team", "/de/team"],
    ["/en/über uns/", "/über uns/"],
    ["https://town.test/%C3%BCber%20uns", "https://city.test/%C3%BCber%20uns"],
    ["internal:/taken#a", "internal:/node/70#a"],
    ["/deutsch/taken", "/de/node/70"],
    ["/de/taken", "/de/node/70"],
    ["/deutsch/news", "/de/news"],
    ...["https://town.test/news", "https://other.test/node/5", "/", "#a", "", "route:<nolink>", "/user/login"].map(
      (url): [string, string] => [url, url],
    ),
  ]))

describe("files", () =>
  check([
    [`${OLD}/a%20b.png#page=2`, `${NEW}/a%20b.png#page=2`],
    [`internal:${OLD}/a b.png`, `internal:${NEW}/a b.png`],
    [`${OLD}/moved.pdf?v=2`, `${NEW}/it%27s%20%28moved%29_0.pdf?v=2`],
    ["public://moved.pdf", "public://it's (moved)_0.pdf"],
    ["https://cdn.town.test/cdn/ff/t/1/public/a%20b.png", `https://city.test${NEW}/a%20b.png`],
    ["/deutsch/system/files/p.png", "/de/system/files/p_0.png"],
    ["/system/files?file=p.png&a=1", "/system/files/p_0.png?a=1"],
    [`${OLD}/styles/large/public/a%20b.png.webp?itok=x#a`, `${NEW}/a%20b.png#a`, true],
    ["/system/files/styles/large/private/p.png?a=1&itok=x&b", "/system/files/p_0.png?a=1&b", true],
  ]))

describe("targets that the destination lacks", () =>
  check([
    ["/deutsch/node/6?a#b", "https://town.test/deutsch/node/6?a#b", true],
    ["../gone", "https://town.test/gone", true],
    ["internal:/node/6", "https://town.test/node/6", true],
    ["entity:taxonomy_term/6#a", "https://town.test/taxonomy/term/6#a", true],
    ["route:entity.node.canonical;node=6", "https://town.test/node/6", true],
    ["route:entity.node.revision;node=5&node_revision=9", "https://town.test/node/5", true],
    ["/node/5/revisions/9/view", "https://town.test/node/5/revisions/9/view", true],
    ["/user/3", "https://town.test/user/3", true],
    ["/comment/reply/node/5/comment", "https://town.test/comment/reply/node/5/comment", true],
    ["//www.town.test/node/6", "//www.town.test/node/6", true],
    ["https:/node/6", "https://town.test/node/6", true],
    ["public://x y.pdf", `https://town.test${OLD}/x%20y.pdf`, true],
    [`${OLD}/styles/s/public/x.png?itok=x`, `https://town.test${OLD}/styles/s/public/x.png?itok=x`, true],
  ]))

describe("a destination with a base path, a prefix for each language and a file host", () =>
  check(
    [
      ["/node/5", "/cms/english/node/70"],
      ["node/5", "english/node/70"],
      ["internal:/node/5", "internal:/node/70"],
      ["/deutsch/team", "/cms/node/70"],
      ["/", "/cms/"],
      ["/core/misc/a.svg", "/cms/core/misc/a.svg"],
      ["deutsch/a:b", "./a:b"],
      ["https://town.test/team", "https://city.test/cms/english/team"],
      [`internal:${OLD}/a%20b.png`, "https://files.test/x/a%20b.png"],
      ["/system/files/p.png", "/cms/system/files/p_0.png"],
    ],
    {
      site: { languages: { "": "", en: "", de: "deutsch" } },
      destination: {
        url: "https://city.test/cms",
        languages: { en: "english" },
        publicFilesUrl: "https://files.test/x/",
      },
    },
  ))

describe("a source with a base path", () =>
  check(
    [
      ["/cms/node/5", "/node/70"],
      ["/cms", "/"],
      ["/cms//news", "/news"],
      ["/cms/sites/default/files/a%20b.png", `${NEW}/a%20b.png`],
      ["internal:/node/6", "https://town.test/cms/node/6", true],
      ["/node/5", "https://town.test/node/5", true],
      ["/shop", "/shop"],
    ],
    { site: { url: "https://town.test/cms", publicFilesPath: null } },
  ))
