import * as Effect from "effect/Effect"
import * as z from "zod"
import { FerryError } from "#protocol/errors"
import { checked } from "#database/checked"

const Level = z
  .array(
    z
      .string()
      .regex(
        /^!?(\*|\w[\w-]{0,199}|block_content:(reusable|inline))$/,
        "must be a type such as media or node--page, block_content:reusable, block_content:inline or *, or ! and one of these",
      ),
  )
  .max(1000)

const Settings = z.strictObject({
  top: Level.default(["node", "block_content:reusable"]),
  middle: Level.default(["paragraph", "paragraphs_library_item", "block_content", "media"]),
  bottom: Level.default(["*", "!paragraph", "!block_content:inline"]),
  pastRevisions: z.int().min(0).max(10_000).default(100),
  files: z
    .strictObject({
      scanBatchSize: z.int().min(1).max(10_000).default(200),
      scanIntervalHours: z.number().min(0).max(1_000_000).default(168),
      graceHours: z.number().min(0).max(1_000_000).default(168),
    })
    .prefault({}),
})
export type UsageSettings = z.infer<typeof Settings>

/** Checks the `usage` key of the config file. */
export const usageSettings = (written: unknown): Effect.Effect<UsageSettings, FerryError> =>
  checked(z.object({ usage: Settings.prefault({}) }), { usage: written }).pipe(
    Effect.mapBoth({
      onSuccess: ({ usage }) => usage,
      onFailure: ({ message }) => new FerryError({ message: `Config file: ${message}. See docs/usage.md.` }),
    }),
  )

export interface Kind {
  readonly type: string
  readonly entityType: string
  /** Null for all but blocks. */
  readonly reusable: boolean | null
}

export interface Levels {
  readonly isSource: (kind: Kind) => boolean
  readonly isPassed: (kind: Kind) => boolean
  readonly isTarget: (kind: Kind) => boolean
  readonly pastRevisions: number
}

function matcher(selectors: ReadonlyArray<string>): (kind: Kind) => boolean {
  const listed = new Set(selectors)
  return ({ type, entityType, reusable }) => {
    const use = reusable === null ? [] : [`${entityType}:${reusable ? "reusable" : "inline"}`]
    // The most specific selector decides.
    for (const name of [type, ...use, entityType, "*"]) {
      if (listed.has(`!${name}`)) return false
      if (listed.has(name)) return true
    }
    return false
  }
}

export const levelsOf = ({ top, middle, bottom, pastRevisions }: UsageSettings): Levels => ({
  isSource: matcher(top),
  isPassed: matcher(middle),
  isTarget: matcher(bottom),
  pastRevisions,
})
