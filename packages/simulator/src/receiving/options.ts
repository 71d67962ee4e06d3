import type { DestinationSite } from "#protocol/module-api"

/** How the receiving module, and the site around it, is set up. */
export interface ModuleSettings {
  readonly installed: boolean
  readonly protocol: number
  /** Whether a login has the module's permission. A list names the only users who have it. */
  readonly permitted: boolean | ReadonlyArray<string>
  /** The entity types that may be written. Null for all. */
  readonly allowedTypes: ReadonlyArray<string> | null
  /** Whether the account may use each text format. */
  readonly formats: Readonly<Record<string, boolean>>
  readonly imageStyles: ReadonlyArray<string>
  readonly schemes: ReadonlyArray<string>
  readonly limits: DestinationSite["limits"]
  /** What the module says about how the site is set up. Null for an older module, which sends no list. */
  readonly warnings: ReadonlyArray<string> | null
  readonly undoDays: number
  /** A request answers for the entities or questions that it reached in this time, and for one at least. */
  readonly budgetMs: number
  /** It also stops after this many: a short budget that does not depend on the machine. */
  readonly answersAtMost: number
}

export type ModuleOptions = Partial<Omit<ModuleSettings, "limits">> & {
  readonly limits?: Partial<ModuleSettings["limits"]>
}

const MB = 1024 * 1024

export const DEFAULT_MODULE: ModuleSettings = {
  installed: true,
  protocol: 1,
  permitted: true,
  allowedTypes: null,
  formats: { basic_html: true, full_html: true, restricted_html: true, plain_text: true },
  imageStyles: ["large", "medium", "thumbnail", "wide"],
  schemes: ["public", "private"],
  limits: { requestBytes: 16 * MB, chunkBytes: 8 * MB, fileBytes: 1024 * MB, saves: 100, lookups: 500, parts: 2000 },
  warnings: [],
  undoDays: 30,
  budgetMs: 3000,
  answersAtMost: Infinity,
}
