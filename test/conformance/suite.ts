/** The rules of docs/module.md and docs/pushing.md as tests, for any destination. */
import { describe } from "vitest"
import type { Context } from "./context.ts"
import { access } from "./rules/access.ts"
import { aliases } from "./rules/aliases.ts"
import { conflicts } from "./rules/conflicts.ts"
import { drafts } from "./rules/drafts.ts"
import { files } from "./rules/files.ts"
import { guards } from "./rules/guards.ts"
import { lookups } from "./rules/lookups.ts"
import { parts } from "./rules/parts.ts"
import { removing } from "./rules/removing.ts"
import { safety } from "./rules/safety.ts"
import { saving } from "./rules/saving.ts"
import { undoing } from "./rules/undoing.ts"

export function conformance(site: Context) {
  for (const rules of [
    access,
    lookups,
    saving,
    drafts,
    conflicts,
    parts,
    aliases,
    files,
    guards,
    removing,
    undoing,
    safety,
  ]) {
    describe(rules.name, () => rules(site))
  }
}
