import { printable, shorten } from "#protocol/text"
import { MAX_WARNINGS } from "../limits.ts"
import type { Links, Placement } from "../rewrite-types.ts"
import type { ProcessorContext, Target } from "../types.ts"

/** A destination that is no Drupal site. It names whole URLs, where Drupal gets each in the form that it had. */
export interface FrontEnd {
  /** Of an entity's page or file, if it has one. `language` is the code that the link names, or "" for the default. */
  readonly urlOf: (placement: Placement, language: string | null) => string | null
  /** Of a decoded path that is no entity's, such as `/` or a view's. */
  readonly pageUrl: (path: string, language: string | null) => string
}

/** What rewriting one field needs. */
export interface Job {
  /** The source's. */
  readonly context: ProcessorContext
  readonly links: Links
  readonly frontEnd?: FrontEnd
  /** Puts the field's name before the message. */
  readonly warn: (message: string) => void
}

/** Where a target that can only be an entity is on the destination, if it is there. No redirect stands in for it. */
export function placementOf(target: Target, { links }: Job): Placement | null {
  const answer = links.find(target)
  return typeof answer === "string" || answer.isIndirect ? null : answer
}

export const quoted = (written: string): string => `"${shorten(written.trim(), 300)}"`

export const notThere = ({ links }: Job): string => `is not on ${links.destination.remote}`

export interface Warnings {
  readonly add: (message: string) => void
  readonly list: () => Array<string>
}

/** The warnings of one translation: each once, on one line, and only a count past the limit. */
export function collectWarnings(): Warnings {
  const kept = new Set<string>()
  let more = 0
  return {
    add(message) {
      const line = printable(shorten(message, 1000))
      if (kept.size < MAX_WARNINGS) kept.add(line)
      else if (!kept.has(line)) more++
    },
    list: () => (more === 0 ? [...kept] : [...kept, `and ${more} more`]),
  }
}
