import * as Effect from "effect/Effect"
import type { Db, DbReturn } from "#database/sql"
import type { SourceError } from "#drupal/http/transport"
import type { Located } from "#drupal/read/source"
import { quoted } from "#drupal/urls"
import { readTypedName } from "#processors/typed-names"
import { FerryError, UsageError } from "#protocol/errors"
import { isUuid } from "#protocol/resource"
import { findUuid } from "#store/usage/find"
import { contextOf } from "#store/usage/rules"
import type { PullContext } from "./context.ts"

const MAX_REDIRECTS = 10

/** Asks the source which entity a name stands for, through any redirects. */
const locate = Effect.fnUntraced(function* (
  { remote, site, source }: PullContext,
  name: string,
): DbReturn<string, SourceError | FerryError | UsageError> {
  if (isUuid(name.toLowerCase()) || /^\d+$/.test(name)) return yield* findUuid(name)
  const refuse = (problem: string): UsageError =>
    new UsageError({ field: "entities", message: `"${quoted(name, 200)}" ${problem}` })
  for (let text = name, hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const { locators } = readTypedName(text, contextOf(remote, site))
    if (locators.length === 0)
      return yield* refuse(`${hops > 0 ? "redirects to" : "is"} no page or file of an entity on ${site.url}.`)
    const answer: Located = (yield* source.locate(locators)).find((one) => one !== "unknown") ?? "unknown"
    if (answer === "page")
      return yield* refuse(`is a page of ${site.url} but no entity's, as a view is. Select its content with --type.`)
    if (answer === "unknown")
      return yield* refuse(`is not on ${site.url}, or is hidden from ${site.loggedIn ? "this login" : "visitors"}.`)
    if ("failure" in answer) return yield* new FerryError({ message: answer.failure })
    if ("uuid" in answer) return answer.uuid
    text = answer.redirect
  }
  return yield* refuse(`redirects in a loop, or more than ${MAX_REDIRECTS} times.`)
})

/** The UUIDs of the entities that a pull selects by URL, alias or number. */
export const namedUuids = (context: PullContext): Db<ReadonlyArray<string>, SourceError | FerryError | UsageError> => {
  const { pull, remote, access } = context
  const { entities = [] } = pull.options
  const asking = Effect.forEach(entities, (name) => locate(context, name), { concurrency: remote.settings.concurrency })
  return entities.length > 0 ? access.tracked([], asking) : Effect.succeed([])
}
