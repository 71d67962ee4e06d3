import { existsSync, readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { fileURLToPath } from "node:url"
import { Script } from "node:vm"

const HASH_CHARS = 64

type Program = (require: NodeJS.Require, importMetaUrl: string, importModule: (url: string) => Promise<unknown>) => void

/**
 * Runs the bundle of `program.ts`, with the bytecode that the build compiled. That spares about half of a start, and
 * Node 20 has no such cache for ES modules. V8 refuses another version's bytecode and compiles anew, but it knows a
 * source only by its length. So the bytecode begins with the hash that the source ends with.
 */
export function loadProgram(): void {
  const [filename, cacheFile] = ["program.cjs", "program.cache"].map((name) =>
    fileURLToPath(new URL(name, import.meta.url)),
  ) as [string, string]
  const source = readFileSync(filename, "utf8")
  const cache = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined
  const fits = cache?.toString("latin1", 0, HASH_CHARS) === source.slice(-HASH_CHARS)
  const script = new Script(source, { filename, cachedData: fits ? cache.subarray(HASH_CHARS) : undefined })
  const program = script.runInThisContext() as Program
  // Node 20 has no `navigator`, and `pg` then loads all of `fetch` to learn whether it runs on Cloudflare.
  const lacksNavigator = !("navigator" in globalThis)
  if (lacksNavigator) Reflect.set(globalThis, "navigator", { userAgent: "Node.js/20" })
  program(createRequire(import.meta.url), import.meta.url, (url) => import(url))
  if (lacksNavigator) Reflect.deleteProperty(globalThis, "navigator")
}
