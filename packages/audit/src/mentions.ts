/** Names of files and entities in any text. They show what may be in use where no reference says so. */
import { isObject, type Json } from "#protocol/json"
import { storable } from "#protocol/text"
import { decodePath } from "#protocol/url"

const UUID = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/gi
const LAST_SEGMENT = /\/([^/\\"<>?#\n]{1,800})/g
const EXTENSION = /\.[a-z0-9]{1,8}(?![a-z0-9])/g
const MAX_NAME_CHARS = 255

const plain = (name: string): string => storable(name).normalize().toLowerCase()

/** The name under which a file is mentioned. */
export const fileNameOf = (uri: string): string => plain(uri.slice(uri.lastIndexOf("/") + 1)).slice(0, MAX_NAME_CHARS)

/** Adds each UUID in a value, and each file name that follows a slash, on whatever host and in whatever folder. */
export function addMentions(value: Json | undefined, names: Set<string>): void {
  const open = [value]
  while (open.length > 0) {
    const next = open.pop()
    if (typeof next === "string") addFromText(next, names)
    else if (Array.isArray(next)) for (const part of next as ReadonlyArray<Json>) open.push(part)
    else if (isObject(next)) for (const key in next) if (key !== "processed" || !("value" in next)) open.push(next[key])
  }
}

function addFromText(text: string, names: Set<string>): void {
  for (const [uuid] of text.matchAll(UUID)) names.add(uuid.toLowerCase())
  for (const [, segment = ""] of text.matchAll(LAST_SEGMENT)) {
    if (!segment.includes(".")) continue
    const name = plain(decodePath(segment).replaceAll("&amp;", "&")).slice(0, MAX_NAME_CHARS)
    // Where a name ends is not known: prose may follow it, or an image style's second extension.
    for (const { 0: extension, index } of name.matchAll(EXTENSION)) names.add(name.slice(0, index + extension.length))
  }
}
