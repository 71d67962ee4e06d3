import * as Effect from "effect/Effect"
import type { DbReturn } from "#database/sql"
import type { FoundReference, ProcessorContext } from "#processors/types"
import { hostedLocatorOfUrl, locatorOfUrl } from "#processors/urls"
import type { Locator } from "#protocol/locator"
import { isLocator, locatorKey, type ResolveLocators } from "./locators.ts"
import { type Name, REDIRECT } from "./sql/names.ts"

const MAX_REDIRECTS = 10

/** Where a link leads. */
export interface LinkTarget {
  /** A string says why the source could not tell. */
  readonly name: Pick<Name, "uuid" | "answer"> | string
  /** The last URL, if the link goes through redirects. */
  readonly redirect?: string | undefined
}

type Names = ReadonlyMap<string, Name | string>

/** The URL or URI of a link, as the editor wrote it. */
export function writtenLink({ meta }: FoundReference): string | null {
  const written = meta?.href ?? meta?.uri
  return typeof written === "string" ? written : null
}

/** The names under which a link's target is sought, in order. */
function candidatesOf(
  found: FoundReference,
  target: Locator,
  langcode: string,
  context: ProcessorContext,
): ReadonlyArray<Locator> {
  const written = writtenLink(found)
  if (written === null) return [target]
  if (target.kind === "file" && context.fileHosts.length > 0)
    return [target, hostedLocatorOfUrl(written, context) ?? target]
  if (target.kind !== "alias" || target.language !== "" || !/^\s*internal:/i.test(written)) return [target]
  // Drupal reads the alias of an `internal:` URI in the language of the page that shows it.
  const { languages } = context.site
  const isKnown = Object.hasOwn(languages, langcode)
  if (["", "und", "zxx"].includes(langcode) || (isKnown ? languages[langcode] : langcode) === languages[""])
    return [target]
  const inOwnLanguage = { ...target, language: langcode }
  // A language that the pull does not know may be the default one.
  return isKnown ? [inOwnLanguage, target] : [target, inOwnLanguage]
}

/** Follows a link's redirects as far as `names` tells. Gives the locator that has to be looked up next, if any. */
function follow(start: Locator, isUrl: boolean, names: Names, context: ProcessorContext): LinkTarget | Locator {
  let locator: Locator | null = start
  let redirect: string | undefined
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const name: Name | string | undefined = names.get(locatorKey(locator))
    if (name === undefined) return locator
    if (typeof name === "string" || !name.answer.startsWith(REDIRECT)) return { name, redirect }
    // Only a browser is redirected. An embed of a removed entity shows nothing.
    if (!isUrl) return { name: { uuid: null, answer: "unknown" } }
    redirect = name.answer.slice(REDIRECT.length)
    locator = locatorOfUrl(redirect, context)
    if (locator === null) return { name: { uuid: null, answer: "page" }, redirect }
  }
  return { name: `It redirects in a loop, or more than ${MAX_REDIRECTS} times. Check the site's redirect rules.` }
}

const isUnknown = (step: LinkTarget | Locator): boolean =>
  "name" in step && typeof step.name !== "string" && step.name.uuid === null && step.name.answer === "unknown"

/** Finds the target of each reference that has a locator. `found` is by langcode. */
export const findLinkTargets = Effect.fnUntraced(function* (
  found: ReadonlyMap<string, ReadonlyArray<FoundReference>>,
  resolveLocators: ResolveLocators,
  context: ProcessorContext,
): DbReturn<ReadonlyMap<FoundReference, LinkTarget>> {
  const targets = new Map<FoundReference, LinkTarget>()
  const names = new Map<string, Name | string>()
  let open = [...found].flatMap(([langcode, references]) =>
    references.flatMap((reference) => {
      const { target } = reference
      return isLocator(target) ? [{ reference, candidates: candidatesOf(reference, target, langcode, context) }] : []
    }),
  )
  while (open.length > 0) {
    const needed: Array<Locator> = []
    open = open.filter(({ reference, candidates }) => {
      const isUrl = reference.via !== "embed" && writtenLink(reference) !== null
      const steps = candidates.map((candidate) => follow(candidate, isUrl, names, context))
      const step = steps.find((one) => !isUnknown(one)) ?? (steps[0] as LinkTarget)
      if ("name" in step) targets.set(reference, step)
      else needed.push(step)
      return !("name" in step)
    })
    for (const [key, name] of yield* resolveLocators(needed)) names.set(key, name)
  }
  return targets
})
