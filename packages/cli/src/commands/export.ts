import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import * as z from "zod"
import { makeBodyStore } from "#files/bodies"
import { Settings } from "#config/settings"
import { TypedType } from "#protocol/remote"
import { checked } from "#database/checked"
import { visitsOf } from "#store/iterate/entities"
import { forEachWhile } from "#store/iterate/pages"
import { lineOf } from "#store/iterate/rows"
import { resolveTypes, storedTypes } from "#store/names/typed-types"
import { flag, integer, repeatable, text } from "../flags.ts"
import { escapeControls, say, write } from "../output.ts"
import { withStore } from "../runtime.ts"

const flags = {
  type: repeatable("type", "TYPE", "Only this type, such as article, node--article or media."),
  reverse: flag("reverse", "From the highest local ID down."),
  limit: integer("limit", "Stop after this many entities, and give a cursor on standard error."),
  seconds: integer("seconds", "Stop after this long, and give a cursor on standard error."),
  cursor: text("cursor", "CURSOR", "Continue an export that stopped. Repeat its --type and --reverse."),
}

const Flags = z.object({
  type: z.array(TypedType),
  limit: z.int().min(1).optional(),
  seconds: z.int().min(1).optional(),
})

export const exportCommand = Command.make("export", flags, (given) =>
  Effect.gen(function* () {
    const { type, limit = Infinity, seconds = Infinity } = yield* checked(Flags, given, (field) => `--${field}`)
    const { pathOf } = makeBodyStore((yield* Settings).filesDir)
    const deadline = performance.now() + seconds * 1000
    const types = yield* resolveTypes(type, "type", (field) => `--${field}`)
    const held = types.length > 0 ? (yield* storedTypes).flatMap((one) => [one.type, one.entityType]) : []
    for (const absent of types.filter((one) => !held.includes(one)))
      say(`The store holds no ${absent}. Get it with: ferry pull REMOTE --type ${absent}`)
    const pages = visitsOf({ types, direction: given.reverse ? "descending" : "ascending", cursor: given.cursor })
    let left = limit
    yield* forEachWhile(pages, (page) =>
      Effect.gen(function* () {
        const visits = page.slice(0, left)
        left -= visits.length
        const lines = visits.flatMap(({ rows }) => rows.map((row) => `${lineOf(row, pathOf)}\n`))
        yield* write(escapeControls(lines.join("")))
        const last = visits.at(-1)
        if (!last || (left > 0 && performance.now() < deadline)) return true
        say(`Stopped. Continue with: --cursor ${last.cursor()}`)
        return false
      }),
    )
  }).pipe(withStore),
).pipe(Command.withDescription("Stream the store as NDJSON, one line per translation, in local ID order."))
