// Runs before each test file. Files share a process and its modules, so this undoes what one may leave behind.
import { afterAll, vi } from "vitest"
import { captureOutput } from "./output.ts"
import { stopServersOfFile } from "./per-file.ts"

captureOutput()

afterAll(async () => {
  vi.useRealTimers().unstubAllEnvs()
  await stopServersOfFile()
  vi.restoreAllMocks()
  process.exitCode = undefined
})
