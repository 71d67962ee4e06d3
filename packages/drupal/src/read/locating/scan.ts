import * as Effect from "effect/Effect"
import { keyOf } from "#protocol/locator"
import type { SourceError } from "../../http/transport.ts"
import type { Param } from "../../urls.ts"
import type { Context } from "../api.ts"
import { describe } from "../describe.ts"
import { fieldsOf } from "../fields.ts"
import { isSortedBy, pageParams, readPlain, spanOf, sparse } from "../request.ts"
import { type Named, PAGE_SIZE } from "../source.ts"

const MAX_SCAN_PAGES = 100
const RECENT_EDITS = 10

export interface Scan {
  readonly type: string
  readonly language: string
  /** `private`: the files whose URIs sort before `public://`. `recent-alias`: the entities edited last. */
  readonly by: "number" | "alias" | "recent-alias" | "private" | "file"
}

/** Gives the names seen in a collection by `keyOf`, having read on until it saw all of `keys`, or the end. */
export type Scanner = (scan: Scan, keys: ReadonlyArray<string>) => Effect.Effect<Scanned, SourceError>

interface Scanned {
  readonly names: ReadonlyMap<string, Named>
  /** Why it could not read on. The next call tries again. */
  readonly trouble: SourceError | undefined
}

interface Progress {
  readonly turn: Effect.Semaphore
  readonly names: Map<string, Named>
  /** The sorts left to try; the first is in use. */
  readonly sorts: Array<string>
  offset: number
  pagesLeft: number
}

/** For names that no filter finds. Each collection is read once, sparsely, and only as far as needed. */
export function makeScanner(context: Context): Scanner {
  const { site } = context
  const scans = new Map<string, Progress>()

  const readOn = (
    { type, language, by }: Scan,
    progress: Progress,
  ): Effect.Effect<SourceError | undefined, SourceError> =>
    Effect.gen(function* () {
      const { id, name } = fieldsOf(site, type)
      const [sort] = progress.sorts
      const params: Array<Param> = [...pageParams(progress.offset, by === "recent-alias" ? RECENT_EDITS : PAGE_SIZE)]
      if (sort !== undefined) params.push(["sort", sort])
      const fields = by === "number" ? id : [name(by.endsWith("alias") ? "path" : "uri")]
      const reply = yield* readPlain(context, { type, language, params }, [sparse(type, fields)], true)
      if (reply.kind === "trouble") {
        const mayBeTheSort = reply.ofQuery && sort !== undefined && progress.offset === 0
        return mayBeTheSort ? void progress.sorts.shift() : reply.error
      }
      if (reply.kind === "refusal") {
        if (reply.status !== 400 || progress.sorts.shift() === undefined) progress.pagesLeft = 0
        return undefined
      }
      let pastPrivate = false
      for (const resource of reply.document.data)
        for (const locator of describe(site, resource, language).locators) {
          const key = keyOf(locator)
          if (!progress.names.has(key)) progress.names.set(key, { uuid: resource.id, type: resource.type })
          pastPrivate = locator.kind === "file" && locator.uri.startsWith("public:")
        }
      const span = spanOf(reply.document, progress.offset, PAGE_SIZE)
      const isByUri = sort === `${name("uri")}.value` && isSortedBy(reply.document, sort)
      const ended = span === null || (by === "private" && isByUri && pastPrivate)
      progress.offset += span ?? 0
      progress.pagesLeft = ended ? 0 : progress.pagesLeft - 1
      return undefined
    })

  function progressOf({ type, language, by }: Scan): Progress {
    const key = JSON.stringify([type, language, by])
    const { id, name } = fieldsOf(site, type)
    const first = by === "private" ? [`${name("uri")}.value`] : by === "recent-alias" ? [`-${name("changed")}`] : []
    const progress = scans.get(key) ?? {
      turn: Effect.unsafeMakeSemaphore(1),
      names: new Map(),
      sorts: [...first, ...id, "id"],
      offset: 0,
      pagesLeft: by === "recent-alias" ? 1 : MAX_SCAN_PAGES,
    }
    scans.set(key, progress)
    return progress
  }

  return (scan, keys) => {
    const progress = progressOf(scan)
    return progress.turn.withPermits(1)(
      Effect.gen(function* () {
        const { names } = progress
        let trouble: SourceError | undefined
        while (!trouble && progress.pagesLeft > 0 && !keys.every((key) => names.has(key)))
          trouble = yield* readOn(scan, progress)
        return { names, trouble }
      }),
    )
  }
}
