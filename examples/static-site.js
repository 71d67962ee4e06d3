// Builds a static site from the store. Run it where you ran `ferry pull` or `ferry demo`, and serve the folder:
//   node examples/static-site.js [FOLDER]
import { mkdir, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { openStore } from "entity-ferry"

const folder = process.argv[2] ?? "site"
const escape = (text) => String(text ?? "").replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`)
const link = (url, label) => `<a href="${escape(url)}">${escape(label)}</a>`

/** The markup of one field's value. */
function render(value) {
  if (Array.isArray(value)) return value.map(render).join("\n")
  if (typeof value !== "object" || value === null) return value ? `<p>${escape(value)}</p>` : ""
  // Drupal's text format has filtered `processed`. `value` is as the editor typed it.
  if ("format" in value) return value.processed ?? ""
  if (value.fields?.filemime?.startsWith("image/"))
    return `<img src="${escape(value.url)}" alt="${escape(value.meta?.alt)}">`
  if (/^(paragraph|media)--/.test(value.type) && !value.unresolved) return renderFields(value)
  return value.url ? `<p>${link(value.url, value.label || value.title || value.url)}</p>` : ""
}

const renderFields = ({ fields }) =>
  Object.entries(fields)
    .filter(([name]) => /^(body|description|field_.*)$/.test(name))
    .map(([, value]) => render(value))
    .join("\n")

async function writePage(url, langcode, title, content) {
  const place = join(folder, decodeURIComponent(url))
  await mkdir(place, { recursive: true })
  await writeFile(
    join(place, "index.html"),
    `<!doctype html><html lang="${escape(langcode)}"><meta charset="utf-8"><title>${escape(title)}</title>
<style>body { font: 18px/1.5 sans-serif; max-width: 40em; margin: 2em auto } img { max-width: 100% }</style>
<nav>${link("/", "All pages")}</nav><h1>${escape(title)}</h1>\n${content}\n</html>\n`,
  )
}

const store = await openStore()
try {
  const index = []
  for await (const page of store.documents({ depth: 1, copyFilesTo: join(folder, "files") })) {
    await writePage(page.url, page.langcode, page.label, renderFields(page))
    index.push(`<li lang="${escape(page.langcode)}">${link(page.url, page.label)}</li>`)
    for (const warning of page.warnings ?? []) console.error(`${page.url}: ${warning}`)
  }
  await writePage("/", "en", "All pages", `<ul>\n${index.join("\n")}\n</ul>`)
  console.log(`Wrote ${index.length} pages into ${folder}.`)
} finally {
  await store.close()
}
