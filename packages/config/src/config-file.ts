import { stat } from "node:fs/promises"
import { resolve } from "node:path"
import { pathToFileURL } from "node:url"
import * as z from "zod"
import { FerryError } from "#protocol/errors"
import { describeThrown, withinLimit } from "#processors/guard"
import { HOOK_TIMEOUT_MS } from "#processors/limits"
import { checkProcessors } from "#processors/registry"
import { firstIssue } from "#processors/schemas"
import type { Processor } from "#processors/types"
import { importModule } from "./import-module.ts"

export interface Config {
  readonly processors: ReadonlyArray<Processor>
  /** As written: the usage index checks it. */
  readonly usage: unknown
}

const USUAL_NAMES = ["ferry.config.js", "ferry.config.mjs"]

const Exported = z.strictObject({
  processors: z.array(z.unknown()).max(1000).default([]),
  usage: z.unknown().optional(),
})

/** Runs the named ES module, or else the usual one in the working folder if there is one. Rejects with a `FerryError`. */
export async function loadConfig(path: string | undefined): Promise<Config> {
  if (path !== undefined) {
    if (await isFile(path)) return load(resolve(path))
    throw new FerryError({ message: `There is no config file at ${resolve(path)}. Check the path.` })
  }
  const found: Array<string> = []
  for (const name of USUAL_NAMES) if (await isFile(name)) found.push(name)
  if (found.length > 1) throw new FerryError({ message: `Both ${found.join(" and ")} are here. Remove one of them.` })
  return found[0] === undefined ? { processors: [], usage: undefined } : load(resolve(found[0]))
}

const isFile = (path: string): Promise<boolean> =>
  stat(path).then(
    (entry) => entry.isFile(),
    () => false,
  )

async function load(file: string): Promise<Config> {
  const refusal = (problem: string): FerryError => new FerryError({ message: `Config file ${file}: ${problem}` })
  const url = pathToFileURL(file).href
  const module = (await withinLimit(() => importModule(url), HOOK_TIMEOUT_MS).catch((cause: unknown) => {
    throw refusal(`${describeThrown(cause)}. It must be an ES module that Node can run; try it with node.`)
  })) as { readonly default?: unknown }
  if (module.default === undefined) throw refusal("it has no default export. Add `export default { processors: [] }`.")
  const { data, error } = Exported.safeParse(module.default)
  if (error) throw refusal(`${firstIssue(error, "default export")}. It may hold \`processors\` and \`usage\`.`)
  const { processors, usage } = data
  try {
    checkProcessors(processors)
  } catch (cause) {
    throw refusal(describeThrown(cause))
  }
  return { processors, usage }
}
