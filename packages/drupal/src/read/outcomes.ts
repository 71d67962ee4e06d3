import * as Effect from "effect/Effect"
import { identifiersOf, type Resource } from "#protocol/resource"
import { configuration } from "./absent.ts"
import type { Context } from "./api.ts"
import { describe } from "./describe.ts"
import type { Document } from "./document.ts"
import { attribute, changedOf, isConfig, isParagraph, revisionOf, textOf } from "./fields.ts"
import { type Family, gatherParts } from "./parts.ts"
import type { Query } from "./request.ts"
import type { Detail, Found, Outcome } from "./source.ts"
import { childrenByParent, childrenByRelationship, stampOf } from "./stamp.ts"
import type { SourceError } from "../http/transport.ts"

/** Entities in an answer, and how they were asked for. */
export interface Served {
  readonly resources: ReadonlyArray<Resource>
  readonly document: Document
  readonly language: string
  readonly detail: Detail
  /** The query that gave them, if it can be asked again with another `include`. */
  readonly origin: Query | null
}

const hasMissingTarget = ({ relationships }: Resource): boolean =>
  Object.values(relationships).some((data) => identifiersOf(data).some(({ id }) => id === "missing"))

/** Whether the full documents could change while all that a stamp is made of stays the same. */
const isUnsettled = ({ host, parts }: Family): boolean =>
  hasMissingTarget(host) ||
  parts.some((part) =>
    "outcome" in part ? part.outcome !== "forbidden" : part.warning !== undefined || hasMissingTarget(part.resource),
  )

/** One outcome for each resource: at the detail `full`, after reading the paragraphs that the answer lacks. */
export function outcomesOf(context: Context, served: Served): Effect.Effect<ReadonlyArray<Outcome>, SourceError> {
  const { site, learned } = context
  const { document, language, detail, origin } = served

  const found = (resource: Resource, stamp: string | null, parts: ReadonlyArray<Outcome>): Found => {
    const { label, locators } = describe(site, resource, language)
    const langcode = textOf(attribute(site, resource, "langcode"))
    return {
      outcome: "found",
      uuid: resource.id,
      type: resource.type,
      langcode: langcode !== null && /^[\w-]{1,32}$/.test(langcode) ? langcode : "und",
      label,
      locators,
      stamp,
      changed: changedOf(site, resource),
      sourceRevision: revisionOf(site, resource),
      seenAt: document.moment?.to ?? null,
      resource: detail === "full" ? resource : null,
      parts,
    }
  }

  return Effect.gen(function* () {
    const hosts = served.resources.filter((resource) => !isConfig(site, resource))
    const config = served.resources
      .filter((resource) => isConfig(site, resource))
      .map(({ id, type }) => configuration(id, type))
    for (const type of new Set(hosts.map((host) => host.type))) {
      const unstamped = hosts.every((host) => host.type !== type || changedOf(site, host) === null)
      if (unstamped !== (learned.of(type).unstamped ?? false)) learned.learn(type, { unstamped })
    }

    if (detail === "stamps") {
      const paragraphs = document.included.filter(({ type }) => isParagraph(site, type))
      // Whether relationships were asked for is read from the answer, since `strayParts` may have changed meanwhile.
      const linked = hosts.some((host) => Object.keys(host.relationships).length > 0)
      const children = (linked ? childrenByRelationship : childrenByParent)(site, paragraphs)
      return [...hosts.map((host) => found(host, stampOf(site, host, children, document.moment), [])), ...config]
    }

    const { families, pool } = yield* gatherParts(context, origin, language, hosts, document)
    // A sparse read sees the newest revisions, so the stamp is made of those and not of the pinned ones.
    const newest = [...document.included, ...[...pool.values()].flatMap((entry) => ("outcome" in entry ? [] : entry))]
    const children = childrenByRelationship(site, newest)
    const whole = families.map((family) => {
      const parts = family.parts.map((part): Outcome => {
        if ("outcome" in part) return part
        const paragraph = found(part.resource, null, [])
        return part.warning === undefined ? paragraph : { ...paragraph, warning: part.warning }
      })
      const stamp = isUnsettled(family) ? null : stampOf(site, family.host, children, document.moment)
      return found(family.host, stamp, parts)
    })
    return [...whole, ...config]
  })
}
