/** libpq's password file and service file. */
import { existsSync, readFileSync, statSync } from "node:fs"
import type { Parameters } from "./parse.ts"

const linesOf = (path: string): Array<string> =>
  existsSync(path)
    ? readFileSync(path, "utf8")
        .replace(/^\uFEFF/, "")
        .split(/\r?\n/)
    : []

const FIELD = String.raw`((?:\\.|[^:\\])*)`
const ENTRY = new RegExp(`^(?!#)${Array(5).fill(FIELD).join(":")}`)
const unescaped = (field: string): string => field.replace(/\\(.)/g, "$1")

/** The password of the first line that matches a host, port, database and user. */
export function passwordIn(path: string, wanted: ReadonlyArray<string>): string | undefined {
  if (process.platform !== "win32" && existsSync(path) && statSync(path).mode & 0o077)
    throw new Error(`the password file ${path} is open to others, and needs mode 0600`)
  for (const line of linesOf(path)) {
    const fields = ENTRY.exec(line)?.slice(1)
    if (fields && wanted.every((value, at) => fields[at] === "*" || unescaped(fields[at]!) === value))
      return unescaped(fields[4]!)
  }
  return undefined
}

/** The parameters of a service, from the first file that has it. */
export function serviceIn(paths: ReadonlyArray<string>, name: string): Parameters {
  for (const path of paths) {
    const lines = linesOf(path).map((line) => line.trim())
    const start = lines.indexOf(`[${name}]`)
    if (start < 0) continue
    const found: Record<string, string> = {}
    for (const line of lines.slice(start + 1)) {
      if (line.startsWith("[")) break
      if (line === "" || line.startsWith("#")) continue
      const [, key, value = ""] = /^(\w+)=(.*)$/.exec(line) ?? []
      if (!key) throw new Error(`the service ${name} in ${path} has a line that is not keyword=value`)
      found[key] ??= value
    }
    return found
  }
  throw new Error(`the service ${name} is not defined in ${paths.join(" or ")}`)
}
