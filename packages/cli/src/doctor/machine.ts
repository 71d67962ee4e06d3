import { randomBytes } from "node:crypto"
import { rm, stat, statfs, writeFile } from "node:fs/promises"
import { dirname, join } from "node:path"
import * as Effect from "effect/Effect"
import { loadConfig } from "#config/config-file"
import { onDisk, unlessGone } from "#files/disk"
import { orFerryError, type UsageError } from "#protocol/errors"
import { counted, size } from "#protocol/words"
import { usageSettings } from "#store/usage/levels"
import { engines } from "../../../../package.json"
import { type Environment, environment } from "../environment.ts"
import { failed, note, ok, type Verdict } from "./check.ts"

const NO_ROOM_BYTES = 100e6
const LITTLE_ROOM_BYTES = 1e9

export function checkNode(version: string): Verdict {
  const oldest = engines.node.replace(">=", "")
  return version.localeCompare(oldest, "en", { numeric: true }) >= 0
    ? ok(`Node ${version}.`)
    : failed(`Node ${version} is too old. Install Node ${oldest} or later.`)
}

/** Reads the settings. Each wrong variable is unset for this process, or it would fail every check that follows. */
export const checkSettings: Effect.Effect<{ env: Environment; verdicts: ReadonlyArray<Verdict> }, UsageError> =
  Effect.gen(function* () {
    const faults: Array<Verdict> = []
    const unset = ({ field = "", message }: UsageError): boolean => {
      if (!(field in process.env)) return false
      faults.push(failed(`${message}. Correct or unset it. The other checks use its default.`))
      return Reflect.deleteProperty(process.env, field)
    }
    const env = yield* Effect.retry(environment, { while: unset })
    return { env, verdicts: faults.length > 0 ? faults : [ok("The environment variables are valid.")] }
  })

export const checkConfig = (path: string | undefined): Effect.Effect<Verdict> =>
  orFerryError(() => loadConfig(path)).pipe(
    Effect.tap(({ usage }) => usageSettings(usage)),
    Effect.match({
      onFailure: ({ message }) => failed(message),
      onSuccess: ({ processors, usage }) =>
        processors.length === 0 && usage === undefined
          ? ok("No processors or usage levels of your own.")
          : ok(`The config file loads, with ${counted(processors.length, "processor")}.`),
    }),
  )

export function verdictOnRoom(folder: string, freeBytes: number): Verdict {
  const room = `${folder} can be written, and has ${size(freeBytes)} free.`
  if (freeBytes >= LITTLE_ROOM_BYTES) return ok(room)
  return (freeBytes < NO_ROOM_BYTES ? failed : note)(`${room} Free some space, or move FERRY_FILES_DIR.`)
}

/** Writes and removes one file: in the folder or, while there is none, in the one where it would be made. */
export const checkFiles = (folder: string): Effect.Effect<Verdict> =>
  onDisk(folder, async () => {
    let existing = folder
    while ((await unlessGone(stat(existing))) === null) existing = dirname(existing)
    const trial = join(existing, `.ferry-doctor-${randomBytes(8).toString("hex")}`)
    await writeFile(trial, "ferry", { flag: "wx" }).finally(() => rm(trial, { force: true }))
    const { bavail, bsize } = await statfs(existing)
    return verdictOnRoom(folder, bavail * bsize)
  }).pipe(Effect.catchAll(({ message }) => Effect.succeed(failed(message))))
