import * as Effect from "effect/Effect"
import type { Processor } from "#processors/types"
import { UsageError } from "#protocol/errors"
import type { PullOptions } from "#protocol/pull"
import type { Remote } from "#protocol/remote"
import { entityTypeOf, type Site } from "#protocol/site"

/** Whether to follow a reference of the kind `via` to a target of `type`. Either is null where it is not known. */
export type Follows = (via: string | null, type: string | null) => boolean

/**
 * Kinds and types are judged apart, and both must pass. The pull's rules come before the remote's, a resource type
 * before its entity type, and `follow` before `noFollow`. Users are opt-in.
 */
export function followRules(remote: Remote, options: PullOptions, site: Site): Follows {
  function allows(names: ReadonlyArray<string>): boolean {
    for (const { follow, noFollow } of [options, remote.settings])
      for (const name of names) {
        if (follow.includes(name)) return true
        if (noFollow.includes(name)) return false
      }
    return !names.includes("user")
  }
  const followsABundle = (entityType: string): boolean =>
    [...options.follow, ...remote.settings.follow].some((rule) => rule.startsWith(`${entityType}--`))
  // Where the bundle is not known yet, the target's own actor judges again once it is.
  const allowsType = (type: string): boolean => allows([type, entityTypeOf(site, type)]) || followsABundle(type)
  return (via, type) => (via === null || allows([via])) && (type === null || allowsType(type))
}

const KINDS = ["relationship", "link", "embed", "text_link", "file_link", "block", "parent", "config"]
/** Allowed on a site that lacks them, so that one command line serves many sites. */
const USUAL_TYPES = ["node", "taxonomy_term", "media", "file", "user", "paragraph", "block_content", "comment"]

/** Refuses a mistyped rule, which would do nothing. A user's reference finder may name kinds of its own. */
export function checkFollowRules(
  options: PullOptions,
  site: Site,
  processors: ReadonlyArray<Processor>,
): Effect.Effect<void, UsageError> {
  if (processors.some(({ hooks }) => hooks.findReferences)) return Effect.void
  const types = Object.entries(site.types).flatMap(([type, { entityType }]) => [type, entityType])
  const known = new Set([...KINDS, ...USUAL_TYPES, ...types])
  for (const [field, flag] of [
    ["follow", "--follow"],
    ["noFollow", "--no-follow"],
  ] as const) {
    const rule = options[field].find((one) => !known.has(one))
    if (rule === undefined) continue
    const message = `${flag}: "${rule}" is no type of this site. Give a kind (${KINDS.join(", ")}), or a type from: ferry channels ${site.url}`
    return new UsageError({ field, message })
  }
  return Effect.void
}
