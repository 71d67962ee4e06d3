import { resolve } from "node:path"
import { fileURLToPath } from "node:url"
import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { FerryError, messageOf, UsageError } from "#protocol/errors"
import { counted } from "#protocol/words"
import { copyModule, MODULE_NAME } from "../module-copy.ts"
import { print } from "../output.ts"

const folder = Args.text({ name: "DIR" }).pipe(
  Args.withDescription("A Drupal site's folder for modules, such as web/modules/custom."),
)

const NEXT_STEPS = [
  "On the site, enable it, and give its permission to the role of the account that Ferry logs in as:",
  `  drush pm:install ${MODULE_NAME}`,
  "  drush role:perm:add ROLE 'push content with entity ferry'",
  "That role also needs each text format that the content uses.",
]

export const moduleCommand = Command.make(
  "module",
  { folder },
  Effect.fnUntraced(function* ({ folder }) {
    if (folder === "") return yield* new UsageError({ message: "DIR is empty. Name the site's folder for modules." })
    const to = resolve(folder, MODULE_NAME)
    const { replaced, kept } = yield* Effect.tryPromise({
      try: () => copyModule(fileURLToPath(new URL(`./${MODULE_NAME}`, import.meta.url)), to),
      catch: (error) =>
        error instanceof FerryError ? error : new FerryError({ message: `Cannot write ${to}: ${messageOf(error)}` }),
    })
    yield* print(`${replaced ? "Replaced the module in" : "Wrote the module to"} ${to}.`)
    if (kept.length > 0) yield* print(`Kept ${counted(kept.length, "file")} there that Ferry did not write.`)
    if (replaced) yield* print("If it is enabled already, run: drush updatedb && drush cache:rebuild")
    yield* print(...NEXT_STEPS)
  }),
).pipe(Command.withDescription("Write the Drupal module that a site needs to receive a push."))
