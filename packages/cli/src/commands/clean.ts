import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { clearOldRuns } from "#ledger/clear"
import { counted } from "#protocol/words"
import { clearWorkingSet } from "#pull/sql/pulls"
import { clearPlacements } from "#push/sql/pushes"
import { secondsOf } from "../duration.ts"
import { json, requiredText } from "../flags.ts"
import { print, printJson } from "../output.ts"
import { withStore } from "../runtime.ts"

const olderThan = requiredText("older-than", "TIME", "Such as 30d.")

export const cleanCommand = Command.make("clean", { olderThan, json }, ({ olderThan, json }) =>
  Effect.gen(function* () {
    const kinds = yield* withStore(
      clearOldRuns(yield* secondsOf("older-than", olderThan), (id) =>
        Effect.andThen(clearWorkingSet(id), clearPlacements(id)),
      ),
    )
    const cleared = kinds.filter((kind) => kind === "pull").length
    const clearedPushes = kinds.length - cleared
    const pushes = clearedPushes > 0 ? ` and ${counted(clearedPushes, "push", "pushes")}` : ""
    yield* json
      ? printJson({ cleared, ...(clearedPushes > 0 && { clearedPushes }) })
      : print(`Cleared ${counted(cleared, "pull")}${pushes}.`)
  }),
).pipe(Command.withDescription("Clear the ledger of pulls and pushes that ended long ago. Content stays."))
