import * as Effect from "effect/Effect"
import type { Remote } from "#protocol/remote"
import type { Site } from "#protocol/site"
import type { SourceError, Transport } from "../../http/transport.ts"
import { apiRoot } from "../../urls.ts"
import { readIndex } from "./api-index.ts"
import { knock } from "./find-api.ts"

/** What the index does not show, such as a renamed field, is learned anew at least this often. */
const MAX_AGE_MS = 24 * 3600 * 1000

function stillApplies(known: Site, { url, settings }: Remote, languages: ReadonlyArray<string>): boolean {
  const age = Date.now() - (known.learnedAt ?? 0)
  const isPlain = Object.entries(known.types).every(
    ([name, type]) => name === `${type.entityType}--${type.bundle}` && !type.fields,
  )
  const hasLanguages = languages.every((language) => {
    const [code = "", prefix = code] = language.split("=")
    return known.languages[code] === prefix
  })
  const sameSettings =
    known.url === url &&
    known.apiPrefix === (settings.apiPrefix ?? "/jsonapi") &&
    known.loggedIn === (settings.auth !== undefined) &&
    Object.keys(settings.typeNames).length === 0
  return age >= 0 && age < MAX_AGE_MS && isPlain && hasLanguages && sameSettings && known.publicFilesPath !== null
}

/** Whether a recent description of a site with no renamings still holds, as far as one request for its index shows. */
export function isUnchanged(
  known: Site,
  remote: Remote,
  transport: Transport,
  languages: ReadonlyArray<string>,
): Effect.Effect<boolean, SourceError> {
  if (!stillApplies(known, remote, languages)) return Effect.succeed(false)
  return Effect.map(knock(transport, known.url + known.apiPrefix), (answer) => {
    const index = answer && readIndex(answer)
    return (
      index?.loggedIn === known.loggedIn &&
      index.self?.href === apiRoot(known, "") &&
      index.collections.size === Object.keys(known.types).length &&
      Object.keys(known.types).every((type) => index.collections.has(type))
    )
  })
}
