import * as Effect from "effect/Effect"
import { type Db, queryOne } from "#database/sql"
import { unreadLanguageText } from "#protocol/survey"
import { type Coverage, readCoverage, type TypeGap, type WholePull } from "./record.ts"

/** Something that the store cannot know of a remote, and that could be using what looks unused. */
export interface BlindSpot {
  /** `partial`: no pull took the whole site, or the store has changed in part since one did. */
  readonly kind: "unpublished" | "type" | "language" | "layout_builder" | "configuration" | "partial"
  /** In plain words, with the way to mend it. */
  readonly message: string
  /** The type or the language. */
  readonly name?: string
}

type Spots = ReadonlyArray<BlindSpot>

const MAX_NAMED_TYPES = 10

const LAYOUTS: BlindSpot = {
  kind: "layout_builder",
  message:
    "JSON:API does not serve Layout Builder's sections, so what a layout places is not known. Check such pages on the site.",
}

function configurationSpot(personalTypes: ReadonlyArray<string>): BlindSpot {
  const people = personalTypes.length > 0 ? `, or people's data (${personalTypes.join(", ")})` : ""
  return {
    kind: "configuration",
    message: `Configuration and themes are not read, and can use a logo or a field's default image. Nor are the site's past revisions and pending drafts${people}. Check those on the site.`,
  }
}

function wholePullCommand({ remote, url, isRemoved }: Coverage): string {
  const source = isRemoved ? url : remote
  return `ferry pull ${source} --all --lang all`
}

const loginAdvice = ({ remote }: Coverage): string =>
  `Give ${remote} an administrator's login (see: ferry remote set --help), and pull again.`

function partialSpots(coverage: Coverage): Spots {
  const { remote, url, whole, isUnrecorded, hasChanged, unfinished } = coverage
  const partial = (what: string): BlindSpot => ({
    kind: "partial",
    message: `${what} Pull the whole site with: ${wholePullCommand(coverage)}`,
  })
  if (isUnrecorded) return [partial(`An earlier release pulled ${remote}, and did not record how much it took.`)]
  if (whole?.url !== url)
    return [partial(`No pull has taken all of ${remote}, so blocks, menu links, files and languages may be missing.`)]
  if (hasChanged)
    return [partial(`Only part of ${remote} was brought up to date since pull ${whole.pull} took it all.`)]
  if (unfinished === null) return []
  return [{ kind: "partial", message: `Pull ${unfinished} has not ended. Wait, or run: ferry resume ${unfinished}` }]
}

function unpublishedSpots(coverage: Coverage, whole: WholePull): Spots {
  const hidden = whole.gaps.flatMap(({ type, cause }) => (cause === "some_hidden" ? type : []))
  const more = hidden.length > MAX_NAMED_TYPES ? ", …" : ""
  const hid = hidden.length > 0 ? ` The site hid some of ${hidden.slice(0, MAX_NAMED_TYPES).join(", ")}${more}.` : ""
  const spot = (message: string): Spots => [{ kind: "unpublished", message }]
  if (!whole.loggedIn)
    return spot(`Without a login, unpublished and private content is not seen.${hid} ${loginAdvice(coverage)}`)
  if (!whole.seesUnpublished)
    return spot(`This login may not see all unpublished and private content.${hid} ${loginAdvice(coverage)}`)
  return hid === "" ? [] : spot(`Even an administrator does not see everything.${hid} Check those on the site.`)
}

function typeText(coverage: Coverage, whole: WholePull, { type, cause, reason }: TypeGap): string | null {
  switch (cause) {
    case "unlisted":
      return `${type} could not be listed: ${reason}`
    case "all_hidden":
      return `The site hides all of ${type}. ${whole.seesUnpublished ? "Check it on the site." : loginAdvice(coverage)}`
    case "failed":
      return `Some of ${type} failed in pull ${whole.lastTry}. Pull again with: ${wholePullCommand(coverage)}`
    case "skipped":
      return `Some of ${type} was skipped, as by a policy or a processor. Lift that, and pull again.`
    case "some_hidden":
      return null
  }
}

function languageSpots(coverage: Coverage, { languages, unreadLanguages, gaps }: WholePull): Spots {
  if (unreadLanguages === null) {
    const read = `the default language${languages.length > 0 ? ` and ${languages.join(", ")}` : ""}`
    const message = `The pull asked only for ${read}, and the site may have more. Find them with: ${wholePullCommand(coverage)}`
    return [{ kind: "language", message }]
  }
  return unreadLanguages
    .filter(({ code, type }) => code !== null || !gaps.some((gap) => gap.type === type && gap.cause === "unlisted"))
    .map((one) => ({
      kind: "language",
      message: unreadLanguageText(one),
      ...(one.code !== null && { name: one.code }),
    }))
}

export function spotsIn(coverage: Coverage): Spots {
  const { whole, url } = coverage
  if (whole?.url !== url) return [...partialSpots(coverage), LAYOUTS, configurationSpot([])]
  return [
    ...partialSpots(coverage),
    ...unpublishedSpots(coverage, whole),
    ...whole.gaps.flatMap((gap): BlindSpot | [] => {
      const message = typeText(coverage, whole, gap)
      return message === null ? [] : { kind: "type", message, name: gap.type }
    }),
    ...languageSpots(coverage, whole),
    ...(whole.mayHaveLayouts ? [LAYOUTS] : []),
    configurationSpot(whole.personalTypes),
  ]
}

const NOT_PULLED: Spots = [
  { kind: "partial", message: "Nothing was pulled yet. Pull a whole site with: ferry pull URL --all --lang all" },
]

function spotsOfAll(coverages: ReadonlyArray<Coverage>): Spots {
  if (coverages.length === 0) return NOT_PULLED
  return coverages.flatMap((coverage) =>
    spotsIn(coverage).map((spot) =>
      coverages.length > 1 ? { ...spot, message: `${coverage.remote}: ${spot.message}` } : spot,
    ),
  )
}

/** What the store cannot know of a remote after its pulls so far. Never empty: no pull reads configuration. */
export const blindSpotsOf = (remoteId: number): Db<Spots> => Effect.map(readCoverage(remoteId), spotsOfAll)

/** The same for each remote that was pulled. Where there are several, each message starts with its remote. */
export const blindSpotsOfStore: Db<Spots> = Effect.map(readCoverage(null), spotsOfAll)

/** The same for the remote that a stored entity came from. */
export const blindSpotsOfEntity = (id: number): Db<Spots> =>
  Effect.flatMap(
    queryOne<{ remoteId: number }>(`select remote_id as "remoteId" from ferry_data.entities where id = $1`, [id]),
    (row) => (row ? blindSpotsOf(row.remoteId) : blindSpotsOfStore),
  )
