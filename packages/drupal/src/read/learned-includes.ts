import { createHash } from "node:crypto"
import * as z from "zod"
import type { Site } from "#protocol/site"
import { fieldsOf, own } from "./fields.ts"
import type { LearnedIncludes } from "./source.ts"

const MAX_NAMES = 200
const Names = z.array(z.string().max(1000)).max(MAX_NAMES).default([])

const TypeHints = z.object({
  /** The `include` paths that lead to its paragraphs. */
  includes: Names,
  /** The paragraph types seen on those paths. */
  partTypes: Names,
  /** Its paragraphs have a wrong `parent_id`, so stamps need the relationships. */
  strayParts: z.boolean().optional(),
  /** A first page of it was read, to learn those paths. */
  scouted: z.boolean().optional(),
  filterable: z.boolean().optional(),
  /** It is configuration that shows more than a label, so none of it is read. */
  config: z.boolean().optional(),
  /** Its documents have no `changed`. */
  unstamped: z.boolean().optional(),
  /** Hashes of aliases that a scan of all its entities did not find. */
  lacks: z.array(z.string().max(20)).max(MAX_NAMES).optional(),
})
export type TypeHints = z.infer<typeof TypeHints>

const NOTHING: TypeHints = { includes: [], partTypes: [] }
const hashOf = (text: string): string => createHash("sha256").update(text).digest("base64url").slice(0, 10)
const NEVER_FILTERED = new Set(["paragraph", "user"])
const ALWAYS_FILTERED = new Set(["node", "taxonomy_term", "media"])

/** What the reader knows of each resource type. A wrong hint costs requests, never an entity. */
export class LearnedTypes {
  readonly #site: Site
  readonly #types = new Map<string, TypeHints>()
  readonly #refusedIncludes = new Set<string>()
  readonly #refusedGuesses = new Set<string>()

  constructor(site: Site, learnedIncludes: LearnedIncludes) {
    this.#site = site
    for (const type of Object.keys(site.types)) {
      const hints = TypeHints.safeParse(own(learnedIncludes, type)).data
      if (hints) this.#types.set(type, hints)
    }
  }

  of(type: string): TypeHints {
    return this.#types.get(type) ?? NOTHING
  }

  learn(type: string, hints: Partial<TypeHints>): void {
    if (Object.hasOwn(this.#site.types, type)) this.#types.set(type, { ...this.of(type), ...hints })
  }

  /** Notes a path to a paragraph. False where `include` cannot take that path. */
  learnPart(type: string, path: string, partType: string): boolean {
    const { includes, partTypes } = this.of(type)
    if (!partTypes.includes(partType) && partTypes.length < MAX_NAMES)
      this.learn(type, { partTypes: [...partTypes, partType] })
    if (includes.some((known) => known === path || known.startsWith(`${path}.`))) return true
    if (includes.length >= MAX_NAMES || path.length > 1000 || this.#refusedIncludes.has(`${type} ${path}`)) return false
    this.learn(type, { includes: [...includes.filter((known) => !path.startsWith(`${known}.`)), path] })
    return true
  }

  /** Longer paths, learned on other types, that this one may have too: bundles mostly allow the same paragraphs. */
  guesses(type: string): ReadonlyArray<string> {
    if (this.#refusedGuesses.has(type)) return []
    const { includes } = this.of(type)
    const all = new Set([...this.#types.values()].flatMap((hints) => hints.includes))
    return [...all].filter((path) => includes.some((known) => path.startsWith(`${known}.`)))
  }

  refuseGuesses(type: string): void {
    this.#refusedGuesses.add(type)
  }

  refuseIncludes(type: string, paths: ReadonlyArray<string>): void {
    for (const path of paths) this.#refusedIncludes.add(`${type} ${path}`)
    this.learn(type, { includes: this.of(type).includes.filter((known) => !paths.includes(known)) })
  }

  lacked(type: string, key: string): boolean {
    return this.of(type).lacks?.includes(hashOf(key)) ?? false
  }

  learnLack(type: string, key: string): void {
    this.learn(type, { lacks: [...(this.of(type).lacks ?? []), hashOf(key)].slice(-MAX_NAMES) })
  }

  /** Whether a filter finds entities of this type at all; undefined until one has been tried. */
  filterable(type: string): boolean | undefined {
    const { entityType } = fieldsOf(this.#site, type)
    if (NEVER_FILTERED.has(entityType)) return false
    return this.of(type).filterable ?? (ALWAYS_FILTERED.has(entityType) || undefined)
  }

  /** Whether a filter drops nothing that this client may view. */
  filterIsHarmless(type: string): boolean {
    const { entityType } = fieldsOf(this.#site, type)
    return !this.#site.loggedIn && ALWAYS_FILTERED.has(entityType) && this.filterable(type) === true
  }

  toJson(): LearnedIncludes {
    return Object.fromEntries(this.#types)
  }
}
