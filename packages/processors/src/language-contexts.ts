import type { ProcessorContext } from "./types.ts"

/**
 * The context in which a translation's links are read. A language with a domain of its own is shown there, so a link
 * with no host leads to that domain.
 */
export function languageContexts(context: ProcessorContext): (langcode: string) => ProcessorContext {
  const { site } = context
  const hosts = Object.freeze([...context.hosts, new URL(site.url).host])
  const contexts = new Map(
    Object.entries(site.languageUrls ?? {}).map(([code, url]) => [
      code,
      Object.freeze({ ...context, hosts, site: Object.freeze({ ...site, url }) }),
    ]),
  )
  return (langcode) => contexts.get(langcode) ?? context
}
