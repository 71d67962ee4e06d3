import type { Locator } from "#protocol/locator"
import { numberLocator } from "./routes.ts"
import { indexOf } from "./site-index.ts"
import type { ProcessorContext } from "./types.ts"
import { readUrl } from "./urls.ts"

/** How one site reads a name that a person typed. */
export interface Reading {
  /** What it may name, the likeliest first. */
  readonly locators: ReadonlyArray<Locator>
  /** Whether the name has the site's host in it. */
  readonly hasHost: boolean
}

const NUMBERED = /^\/?([a-z]\w*)[/:](\d+)$/i

/** People add and drop `www.` freely. */
function withWwwTwin(context: ProcessorContext): ProcessorContext {
  const { host } = new URL(context.site.url)
  return { ...context, hosts: [...context.hosts, host.startsWith("www.") ? host.slice(4) : `www.${host}`] }
}

/** Reads a URL with or without its scheme, an alias, a file's URI, or a path such as `node/5` or `paragraph/7`. */
export function readTypedName(text: string, given: ProcessorContext): Reading {
  const context = withWwwTwin(given)
  const absolute = readUrl(/^(https?:)?\/\//i.test(text) || text.startsWith("/") ? text : `//${text}`, context)
  if (absolute?.form === "host") return { locators: absolute.locator ? [absolute.locator] : [], hasHost: true }

  const [, word = "", digits = ""] = NUMBERED.exec(text) ?? []
  const entityType = word.toLowerCase()
  const isType = Object.values(context.site.types).some((type) => type.entityType === entityType)
  // A path may be written with the site's base path or without it.
  const belowRoot =
    text.startsWith("/") && indexOf(context).basePath !== "" ? readUrl(`internal:${text}`, context) : null
  const locators = [
    isType ? numberLocator(entityType, digits) : null,
    readUrl(text, context)?.locator,
    belowRoot?.locator,
  ]
  return { locators: locators.filter((locator) => locator != null), hasHost: false }
}
