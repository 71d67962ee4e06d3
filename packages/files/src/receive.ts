import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { type BodyAnswer, SourceError } from "#drupal/http/transport"
import { type DiskError, onDisk } from "./disk.ts"
import type { PartialBody } from "./partial.ts"
import { continues, lengthOf, rangeOf, validatorOf } from "./ranges.ts"

export interface Wanted {
  readonly url: string
  /** The address for messages, without its query. */
  readonly shown: string
  readonly expectedSize: number | null
  readonly maxBytes: number
}

/** `restart`: the answer does not fit what we have. */
export type Received = "whole" | "restart" | { readonly lost: string }

const pathOf = (url: string): string => URL.parse(url, "http://site.invalid")?.pathname ?? ""

/** Whether a web page came in the file's place: a login form, or an error page with status 200. */
function isWebPageInstead(answer: BodyAnswer, wanted: Wanted, size: number): boolean {
  if (!/^text\/html\b/i.test(answer.headers["content-type"] ?? "") || size === wanted.expectedSize) return false
  const [asked, served] = [pathOf(wanted.url), pathOf(answer.url)]
  const isHtmlFile = (path: string): boolean => /\.[sx]?html?$/i.test(path)
  if (isHtmlFile(asked)) return asked !== served && !isHtmlFile(served)
  return wanted.expectedSize !== null || asked !== served || /\.\w+$/.test(asked)
}

/** Adds one answer to `partial`. A body that is still short is a passing fault, so the transport asks again. */
export const receive = Effect.fnUntraced(function* (
  answer: BodyAnswer,
  wanted: Wanted,
  partial: PartialBody,
): Effect.fn.Return<Received, SourceError | DiskError> {
  const { status, headers } = answer
  if (status === 416) return "restart"
  if (status !== 200 && status !== 206) return { lost: `the server answered ${status}` }

  // A `.gz` file can be labelled as compressed though it is served as it is. Its size tells.
  const unpacked = lengthOf(headers) === wanted.expectedSize && wanted.expectedSize ? undefined : answer.unpacked
  const range = status === 206 ? rangeOf(headers) : { start: 0, total: lengthOf(headers) }
  if (range === null || (status === 206 && unpacked !== undefined)) return "restart"
  if (range.start === 0) {
    const version = { validator: unpacked ? null : validatorOf(headers), total: unpacked ? null : range.total }
    yield* onDisk(partial.folder, () => partial.reset(version))
  } else if (continues(headers, partial.size, partial.version)) {
    partial.version = { ...partial.version, total: range.total }
  } else return "restart"

  const { total } = partial.version
  const tooLarge = Effect.suspend(() => {
    const message = `${wanted.shown} is over the limit of ${wanted.maxBytes} bytes. Pull with --no-files, or leave it out.`
    return new SourceError({ reason: "too_large", message })
  })
  if (total !== null && total > wanted.maxBytes) return yield* tooLarge
  const flush = onDisk(partial.folder, () => partial.flush())
  yield* Stream.runForEach(unpacked ?? answer.body, (chunk): Effect.Effect<unknown, SourceError | DiskError> => {
    if (partial.size + chunk.length > wanted.maxBytes) return tooLarge
    return partial.add(chunk) ? flush : Effect.void
  })

  if (total !== null && partial.size > total) return "restart"
  if (isWebPageInstead(answer, wanted, total ?? partial.size))
    return { lost: "a login page or other web page came in its place" }
  const due = total ?? wanted.expectedSize ?? 0
  if (partial.size >= due) return "whole"
  return yield* new SourceError({
    reason: "unreachable",
    passing: true,
    message: `${wanted.shown} was cut off at ${partial.size} of ${due} bytes. Check the file on the site.`,
  })
})
