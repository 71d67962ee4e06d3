import { messageOf } from "#protocol/errors"
import { BigNumber, isObject } from "#protocol/json"
import { printable, shorten } from "#protocol/text"
import type { Links } from "./rewrite-types.ts"
import { firstIssue, RESULTS, TargetSchema } from "./schemas.ts"
import type { Stage } from "./types.ts"

/** A processor threw, ran out of time or returned what its stage does not allow. */
export class ProcessorError extends Error {
  override readonly name = "ProcessorError"

  constructor(
    readonly processor: string,
    readonly stage: Stage | "create",
    cause: unknown,
  ) {
    super(`Processor ${processor} failed in ${stage}: ${describeThrown(cause)}`, { cause })
  }
}

/** A thrown value as one line. Anything can be thrown, even an object that cannot be made a string. */
export function describeThrown(thrown: unknown): string {
  try {
    return printable(shorten(messageOf(thrown), 500))
  } catch {
    return "it threw a value that cannot be shown"
  }
}

/** Runs a user's code, and stops waiting for it at the limit. The code itself cannot be stopped. */
export async function withinLimit(run: () => unknown, timeoutMs: number): Promise<unknown> {
  const result = run()
  if (typeof (result as PromiseLike<unknown> | null | undefined)?.then !== "function") return result
  let timer: NodeJS.Timeout | undefined
  const limit = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`it did not finish within ${timeoutMs / 1000} s`)), timeoutMs)
  })
  try {
    return await Promise.race([result, limit])
  } finally {
    clearTimeout(timer)
  }
}

export function checkResult(stage: Stage, result: unknown): unknown {
  const { data, error } = RESULTS[stage].safeParse(result)
  if (error) throw new Error(firstIssue(error, "its result"))
  return data
}

/** What a user's hook gets for `links`: it checks each target, and hands out copies. */
export const guardLinks = (links: Links): Links => ({
  destination: links.destination,
  find(target) {
    const { data, error } = TargetSchema.safeParse(target)
    if (error) throw new Error(firstIssue(error, "links.find: target"))
    return copyOf(links.find(data))
  },
})

/** A deep copy of JSON. Unlike `structuredClone` it keeps the class of a big number. */
export function copyOf<A>(value: A, finish: (part: object) => object = (part) => part): A {
  if (Array.isArray(value)) return finish(value.map((part: unknown) => copyOf(part, finish))) as A
  if (isObject(value))
    return finish(Object.fromEntries(Object.entries(value).map(([k, v]) => [k, copyOf(v, finish)]))) as A
  return value instanceof BigNumber ? (finish(new BigNumber(value.text)) as A) : value
}
