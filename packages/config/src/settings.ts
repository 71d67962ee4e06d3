import * as Context from "effect/Context"
import type { Config } from "./config-file.ts"

export interface ProcessSettings {
  /** Names this process in leases and timelines. Letters, digits and underscores. */
  readonly processId: string
  readonly filesDir: string
  /** The most paused actors that a worker keeps as fibers. */
  readonly residentLimit: number
  readonly config: Config
}

export class Settings extends Context.Tag("ferry/Settings")<Settings, ProcessSettings>() {}
