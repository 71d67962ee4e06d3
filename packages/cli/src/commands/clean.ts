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
    const cleared = yield* withStore(
      clearOldRuns(yield* secondsOf("older-than", olderThan), (id) =>
        Effect.andThen(clearWorkingSet(id), clearPlacements(id)),
      ),
    )
    yield* json ? printJson({ cleared }) : print(`Cleared ${counted(cleared, "run")}.`)
  }),
).pipe(Command.withDescription("Clear the ledger of pulls and pushes that ended long ago. Content stays."))
