/** Reads what the tests need of a Markdown page: its links, its anchors, and the steps of a guide. */
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { ROOT } from "../../scripts/bundle.js"

const FENCED = /^ *```.*\n[^]*?^ *```$/gm

export const readPage = (path: string): string => readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n")

/** The targets of inline links, images and link definitions, without those on other sites. */
export function linksOf(markdown: string): Array<string> {
  const prose = markdown.replace(FENCED, "").replace(/`[^`]*`/g, "")
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)/gm)]
    .map(([, inline, defined]) => inline ?? defined)
    .filter((target) => !/^[a-z]+:/.test(target))
}

/** The anchors that GitHub gives the headings. */
export function anchorsOf(markdown: string): Array<string> {
  const slugs = [...markdown.replace(FENCED, "").matchAll(/^#+ +(.*)/gm)].map(([, heading]) =>
    heading
      .replace(/\]\([^)]*\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  )
  return slugs.map((slug, at) => {
    const before = slugs.slice(0, at).filter((other) => other === slug).length
    return before === 0 ? slug : `${slug}-${before}`
  })
}

export type Step =
  | { readonly kind: "command"; readonly command: string; readonly shown: string }
  | { readonly kind: "meanwhile"; readonly event: string }
  | { readonly kind: "file"; readonly name: string; readonly text: string }

const MARK_OR_BLOCK = /^<!-- meanwhile: (.*) -->$|^(?:<!-- (not run|file): (.+) -->\n\n)?```(.*)\n([^]*?)^```$/gm

/**
 * The steps of a guide. In a `console` block, `$ ` starts a command, a last `\` or an open `"` continues it, and the
 * rest is its output. Any other block follows `<!-- file: NAME -->`, which saves it, or `<!-- not run: WHY -->`.
 * `<!-- meanwhile: EVENT -->` names something that happens on a site.
 */
export const stepsOf = (markdown: string): Array<Step> =>
  [...markdown.matchAll(MARK_OR_BLOCK)].flatMap(([, event, mark, name, language, text]): Array<Step> => {
    if (event) return [{ kind: "meanwhile", event }]
    if (mark === "not run") return []
    if (mark === "file") return [{ kind: "file", name, text }]
    if (language !== "console" || !text.startsWith("$ ")) throw new Error(`This block is not run or marked:\n${text}`)
    return text
      .split(/^\$ /m)
      .slice(1)
      .map((part) => {
        const [command] = part.match(/^(?:\\\n|'[^']*'|"[^"]*"|[^\n])*/)!
        return { kind: "command", command, shown: part.slice(command.length).trim() && part.slice(command.length + 1) }
      })
  })
