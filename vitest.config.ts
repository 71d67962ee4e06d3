import { readdirSync, readFileSync } from "node:fs"
import { availableParallelism } from "node:os"
import { join } from "node:path"
import { configDefaults, defineConfig } from "vitest/config"

/** Every module of Effect that the code names. One left out would bring a second copy of Effect with it. */
const effectModules = ["packages", "services", "test"].flatMap((folder) =>
  readdirSync(join(import.meta.dirname, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => readFileSync(join(import.meta.dirname, folder, file), "utf8"))
    .flatMap((text) => text.match(/(?<=from ")@?effect\/[^"]+/g) ?? []),
)

export default defineConfig({
  test: {
    include: ["{packages,services,test}/**/*.test.ts"],
    // These need Chromium or a running Drupal, and have commands of their own.
    exclude: [...configDefaults.exclude, "test/browser/**", "test/live/**"],
    globalSetup: ["test/support/global-setup.ts"],
    // Unbundled, Effect takes each test file longer to load than most take to run.
    deps: { optimizer: { ssr: { enabled: true, include: [...new Set(effectModules), "zod"], exclude: ["pg"] } } },
    // Many tests wait for leases and servers, so more run at once than there are cores.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
