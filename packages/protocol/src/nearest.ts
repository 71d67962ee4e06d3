import { levensteinDistance } from "@effect/cli/AutoCorrect"
import { defaultConfig } from "@effect/cli/CliConfig"
import { printable, shorten } from "./text.ts"

const MAX_NEAREST = 3
const MAX_LISTED = 20

/** The edits between two names, or between the typed one and a part of the known one, such as a type's bundle. */
function distanceOf(typed: string, known: string): number {
  if (typed.length > 2 && known.includes(typed)) return 1
  const spellings = [known, ...known.split(known.includes("--") ? "--" : "-")]
  return Math.min(...spellings.map((spelling) => levensteinDistance(typed, spelling, defaultConfig)))
}

/** The known names that a mistyped one most likely stands for. */
export function nearest(typed: string, known: Iterable<string>): ReadonlyArray<string> {
  const text = typed.toLowerCase()
  const near = [...new Set(known)]
    .map((name) => ({ name, distance: distanceOf(text, name.toLowerCase()) }))
    .filter(({ distance }) => distance <= Math.min(3, Math.ceil(text.length / 3)))
  const least = Math.min(...near.map(({ distance }) => distance))
  return near.flatMap(({ name, distance }) => (distance === least ? name : [])).slice(0, MAX_NEAREST)
}

const quoted = (names: ReadonlyArray<string>): Array<string> => names.map((name) => shorten(printable(name), 60))

/** A sentence, after a space, with the nearest names. Where none is near it lists `offered`, if there are any. */
export function suggestion(typed: string, known: ReadonlyArray<string>, offered = known): string {
  const near = nearest(typed, known)
  if (near.length > 0) return ` Did you mean ${quoted(near).join(" or ")}?`
  const all = [...new Set(offered)]
  const more = all.length > MAX_LISTED ? ` and ${all.length - MAX_LISTED} more` : ""
  return all.length === 0 ? "" : ` It has ${quoted(all.slice(0, MAX_LISTED)).join(", ")}${more}.`
}
