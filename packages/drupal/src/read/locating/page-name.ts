import { Parser } from "htmlparser2"
import type { Locator } from "#protocol/locator"
import { parseBody } from "../document.ts"
import type { Site } from "#protocol/site"
import { bundlesOf, property, textOf } from "../fields.ts"
import type { Answer } from "../../http/transport.ts"

export interface PageName {
  /** The entity whose page this is, where the page says. */
  readonly entity: (Locator & { readonly kind: "number" }) | null
  /** Drupal's internal path of the page, such as `node/5` or `search`; null where the theme does not print it. */
  readonly currentPath: string | null
}

const ENTITY_PATH = /(?:^|\/)(node|media|user|taxonomy\/term|page)\/(\d{1,20})$/

function entityAt(site: Site, path: string | null | undefined, whole: boolean): PageName["entity"] {
  const [match, kind, number] = ENTITY_PATH.exec(path ?? "") ?? []
  if (kind === undefined || number === undefined || (whole && match !== path)) return null
  if (kind !== "page") return { kind: "number", entityType: kind.replace("/", "_"), number }
  // Without Canvas, `page/5` is as likely a view's.
  return bundlesOf(site, "canvas_page").length > 0 ? { kind: "number", entityType: "canvas_page", number } : null
}

/** Reads which entity an HTML page shows. */
export function nameOfPage(site: Site, { url, headers, body }: Answer): PageName {
  let shortlink = /<([^<>]{1,2000})>;\s*rel="?shortlink/.exec(headers.link ?? "")?.[1]
  let settings = ""
  let inSettings = false
  const parser = new Parser({
    onopentag(name, attributes) {
      if (name === "link" && attributes.rel?.toLowerCase().split(/\s+/).includes("shortlink"))
        shortlink ??= attributes.href
      inSettings = name === "script" && settings === "" && attributes["data-drupal-selector"] === "drupal-settings-json"
    },
    ontext(text) {
      if (inSettings) settings += text
    },
    onclosetag() {
      inSettings = false
    },
  })
  parser.end(body)
  const currentPath = textOf(property(parseBody(settings)?.path, "currentPath"))
  const shortPath = shortlink === undefined ? null : URL.parse(shortlink, url)?.pathname
  // Metatag may put an alias such as /media/2024 into the shortlink, while `currentPath` is never an alias.
  return { entity: entityAt(site, currentPath, true) ?? entityAt(site, shortPath, false), currentPath }
}
