import { suggestion } from "./nearest.ts"
import type { Site } from "./site.ts"

export interface KnownType {
  /** The resource type, as the site names it. */
  readonly type: string
  readonly entityType: string
  readonly bundle: string
}

export const typesOfSite = ({ types }: Site): ReadonlyArray<KnownType> =>
  Object.entries(types).map(([type, { entityType, bundle }]) => ({ type, entityType, bundle }))

/** `Node: Landing page` as `node--landing_page`. */
const machineName = (typed: string): string =>
  typed
    .trim()
    .toLowerCase()
    .split(/\s*(?:--|[:/.])\s*/)
    .map((part) => part.replace(/[ -]+/g, "_"))
    .join("--")

/**
 * The entity type or resource types that a typed name stands for: `media`, `node--article`, `node:article`,
 * `node/article` or `Article`. It gives several only where it is ambiguous, as a bundle of two entity types is.
 */
export function typesMeant(typed: string, known: ReadonlyArray<KnownType>): ReadonlyArray<string> {
  if (known.some(({ type, entityType }) => typed === entityType || typed === type)) return [typed]
  const name = machineName(typed)
  if (known.some(({ entityType }) => entityType === name)) return [name]
  const inFull = known.filter((one) => [machineName(one.type), `${one.entityType}--${one.bundle}`].includes(name))
  const meant = inFull.length > 0 ? inFull : known.filter(({ bundle }) => bundle === name)
  return [...new Set(meant.map(({ type }) => type))]
}

/** A sentence on what an unknown type may have been meant as. */
export function typeSuggestion(typed: string, known: ReadonlyArray<KnownType>): string {
  const name = machineName(typed)
  const entityTypes = known.map(({ entityType }) => entityType)
  const siblings = known.filter(({ entityType }) => entityType === name.split("--")[0]).map(({ type }) => type)
  const names = [...entityTypes, ...known.map(({ type }) => type)]
  return suggestion(name, names, siblings.length > 0 ? siblings : entityTypes)
}

export const ambiguousType = (typed: string, meant: ReadonlyArray<string>): string =>
  `"${typed}" could be ${meant.join(" or ")}. Give one of those.`
