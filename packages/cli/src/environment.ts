import { randomBytes } from "node:crypto"
import { hostname } from "node:os"
import { join, resolve } from "node:path"
import * as Effect from "effect/Effect"
import * as z from "zod"
import { loadConfig } from "#config/config-file"
import type { ProcessSettings } from "#config/settings"
import { checked } from "#database/checked"
import { codeOf, type FerryError, orFerryError, type UsageError } from "#protocol/errors"

export const LogLevelName = z
  .string()
  .trim()
  .toLowerCase()
  .transform((name) => (name === "warning" ? "warn" : name))
  .pipe(z.enum(["debug", "info", "warn", "error", "none"], { error: "must be debug, info, warn, error or none" }))

const Environment = z.object({
  FERRY_DATABASE_URL: z.string().optional(),
  FERRY_NATS_URL: z.string().optional(),
  FERRY_NATS_CA_FILE: z.string().optional(),
  FERRY_NATS_CERT_FILE: z.string().optional(),
  FERRY_NATS_KEY_FILE: z.string().optional(),
  FERRY_NATS_CREDS_FILE: z.string().optional(),
  FERRY_NATS_NKEY_FILE: z.string().optional(),
  FERRY_NATS_REPLICAS: z
    .string()
    .trim()
    .regex(/^[1-5]$/, "must be a number from 1 to 5")
    .transform(Number)
    .optional(),
  FERRY_DATA_DIR: z.string().default(".ferry"),
  FERRY_FILES_DIR: z.string().optional(),
  FERRY_CONFIG: z.string().optional(),
  FERRY_RESIDENT_LIMIT: z.coerce.number().int().min(0).max(1_000_000).default(3000),
  FERRY_LOG_LEVEL: LogLevelName.optional(),
  FERRY_OPS_HOST: z.string().trim().default("127.0.0.1"),
  FERRY_OPS_PORT: z.coerce.number({ error: "must be a port number" }).int().min(0).max(65_535).optional(),
})
export type Environment = z.infer<typeof Environment>

/** An empty variable counts as unset. */
export const environment: Effect.Effect<Environment, UsageError> = Effect.suspend(() => {
  const set = Object.entries(process.env).filter(([, value]) => value?.trim())
  return checked(Environment, Object.fromEntries(set))
})

export const filesDirOf = (env: Environment): string =>
  resolve(env.FERRY_FILES_DIR ?? join(env.FERRY_DATA_DIR, "files"))

const HOST = hostname().replace(/\W/g, "_").slice(0, 20)
export const PROCESS_ID: string = `${HOST}_${process.pid}_${randomBytes(2).toString("hex")}`

/** Whether a process ID is of this machine and no longer runs, so that its lease need not be waited out. */
export function hasDied(processId: string): boolean {
  const [, host, pid] = /^(.*)_(\d+)_\w+$/.exec(processId) ?? []
  if (host !== HOST) return false
  try {
    return !process.kill(Number(pid), 0)
  } catch (error) {
    return codeOf(error) === "ESRCH"
  }
}

export const processSettings: Effect.Effect<ProcessSettings, FerryError | UsageError> = Effect.gen(function* () {
  const env = yield* environment
  const config = yield* orFerryError(() => loadConfig(env.FERRY_CONFIG))
  return { processId: PROCESS_ID, filesDir: filesDirOf(env), residentLimit: env.FERRY_RESIDENT_LIMIT, config }
})
