import { readdirSync } from "node:fs"
import { join } from "node:path"
import { expect, onTestFinished, test } from "vitest"
import { demoSite, destinationFor, redirectModule, type SimulatedSite, startSimulator } from "#simulator/index"
import { ROOT } from "../../scripts/bundle.js"
import { readPage, stepsOf } from "./markdown.ts"
import { isAsShown } from "./shown.ts"
import { openTerminal, type Terminal } from "./terminal.ts"

interface Setting {
  readonly terminal: Terminal
  /** What each `<!-- meanwhile: EVENT -->` does. */
  readonly events?: Readonly<Record<string, () => void>>
}

async function serve(site: SimulatedSite) {
  const served = await startSimulator(site)
  onTestFinished(served.close)
  return served
}

const titled = (site: SimulatedSite, title: string) =>
  [...site.content.byUuid.values()].find(({ current }) => current.translations[0].label === title)!

const ADMIN = { logins: { users: { admin: "secret" } } }

/** The demo site as its administrator sees it, with nothing hidden. */
function administeredSite(): SimulatedSite {
  const site = demoSite({ ...ADMIN, brokenCollections: {} })
  const role = site.addConfig("user_role", "administrator", { attributes: { is_admin: true } })
  site.link(site.content.owner, "roles", [role])
  site.setAccess(titled(site, "Lantern Night (still a secret)"), "members")
  return site
}

const SETTINGS: Readonly<Record<string, () => Promise<Setting>>> = {
  async "copy-a-site.md"() {
    const source = administeredSite()
    const copy = destinationFor(source, { logins: { users: { ferry: "another" } } })
    const sites = {
      "https://old.example.org": (await serve(source)).url,
      "https://new.example.org": (await serve(copy)).url,
    }
    return {
      terminal: await openTerminal(sites, { OLD_PASSWORD: "secret", NEW_PASSWORD: "another" }),
      events: {
        "both sites are edited"() {
          const market = titled(source, "Saturday Market")
          source.update(titled(source, "The Fog Bell"), { label: "The Old Fog Bell" })
          source.update(market, { label: "Weekend Market" })
          source.remove(titled(source, "A Word About the Gulls"))
          copy.update(market, { label: "Quay Market" })
        },
      },
    }
  },

  async "audit-a-site.md"() {
    const site = administeredSite()
    site.defineType("entity_view_display--entity_view_display")
    site.addFile("documents/fares-2019.pdf", { body: "x".repeat(482_000) })
    site.addMedia(site.addFile("2019/old-pier.jpg", { body: "x".repeat(1_310_000) }), { label: "The old pier" })
    const links = (...hrefs: Array<string>) => hrefs.map((href) => `<a href="${href}">See here</a>`).join(" ")
    const page = site.add("node--page", { label: "Getting Here", body: links("/bus-times", "/boats") })
    const served = await serve(site)
    // The simulator cannot filter displays, so this answers that none uses Layout Builder.
    served.intercept(({ url, path }, answer) => (url.includes("layout_builder.enabled") ? answer(path) : undefined))
    served.intercept(redirectModule({ "/boats": "/the-island-ferry" }))
    return {
      terminal: await openTerminal({ "https://example.org": served.url }, { SITE_PASSWORD: "secret" }),
      events: { "the links are mended": () => site.update(page, { body: links("/the-island-ferry") }) },
    }
  },

  async "feed-a-front-end.md"() {
    return { terminal: await openTerminal({ "https://example.org": (await serve(demoSite())).url }) }
  },

  async "run-for-a-team.md"() {
    const { url } = await serve(demoSite(ADMIN))
    return { terminal: await openTerminal({ "https://example.org": url }, { SITE_PASSWORD: "secret" }) }
  },
}

test.each(readdirSync(join(ROOT, "docs", "guides")))("the commands of %s print what it shows", async (guide) => {
  const { terminal, events = {} } = await SETTINGS[guide]()
  const steps = stepsOf(readPage(join("docs", "guides", guide)))
  expect(steps).not.toEqual([])
  for (const [at, step] of steps.entries()) {
    if (step.kind === "meanwhile") events[step.event]()
    if (step.kind === "file") terminal.save(step.name, step.text)
    if (step.kind !== "command" || step.command === "echo $?") continue
    const { code, stdout, stderr } = await terminal.run(step.command)
    const next = steps[at + 1]
    const shownCode = next?.kind === "command" && next.command === "echo $?" ? Number(next.shown) : 0
    expect.soft(code, `${step.command}\n${stderr}`).toBe(shownCode)
    if (!isAsShown(stdout, step.shown)) expect.soft(stdout, step.command).toBe(step.shown)
  }
})

test("only what varies or is left out may differ from the output shown", () => {
  const output = "Pull 20260101-120000-ab12cd from old: done after 0.4 s\n  3 created, 0 updated\n  0 failed\n"
  const heading = "Pull 20270202-130000-ffffff from old: done after 12.0 s\n"
  expect(isAsShown(output, `${heading}  3 created, …\n…\n`)).toBe(true)
  for (const shown of [`${heading}  4 created, …\n…\n`, `${heading}  3 created, …\n`, ""])
    expect(isAsShown(output, shown), shown).toBe(false)
})
