import { readdirSync, readFileSync } from "node:fs"
import { availableParallelism } from "node:os"
import { join } from "node:path"
import { configDefaults, defineConfig } from "vitest/config"
import { BaseSequencer, type TestSpecification } from "vitest/node"

/** Every module of Effect that the code names. One left out would bring a second copy of Effect with it. */
const effectModules = ["packages", "services", "test"].flatMap((folder) =>
  readdirSync(join(import.meta.dirname, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => readFileSync(join(import.meta.dirname, folder, file), "utf8"))
    .flatMap((text) => text.match(/(?<=from ")@?effect\/[^"]+/g) ?? []),
)

/** Many tests wait for leases and servers, so more run at once than there are cores. */
const workers = Math.min(availableParallelism() + 1, 8)

/** Vitest takes a short file for a quick one. These are short and slow, and would end the run on an idle machine. */
const SLOW = /test\/(faults|docs)\/|convergence|property|packaging/

class SlowFirst extends BaseSequencer {
  override async sort(files: Array<TestSpecification>): Promise<Array<TestSpecification>> {
    const sorted = await super.sort(files)
    const [slow, others] = [true, false].map((wanted) => sorted.filter((file) => SLOW.test(file.moduleId) === wanted))
    // In turns with the others, since several of these at once would mostly wait.
    return others.flatMap((file, at) => [...slow.slice(at, at + 1), file]).concat(slow.slice(others.length))
  }
}

export default defineConfig({
  test: {
    include: ["{packages,services,test}/**/*.test.ts"],
    // These need Chromium or a running Drupal, and have commands of their own.
    exclude: [...configDefaults.exclude, "test/browser/**", "test/live/**"],
    globalSetup: ["test/support/global-setup.ts"],
    // Loading and warming up the product anew for each file would take a third of the suite's time.
    isolate: false,
    setupFiles: ["test/support/file-setup.ts"],
    // Unbundled, Effect takes each test file longer to load than most take to run.
    deps: { optimizer: { ssr: { enabled: true, include: [...new Set(effectModules), "zod"], exclude: ["pg"] } } },
    sequence: { sequencer: SlowFirst },
    // A fixed number, since Vitest 3 crashes when it ends a spare process that is not isolated.
    poolOptions: { forks: { minForks: workers, maxForks: workers } },
    // Far past the slowest test on a busy machine. `until` finds a hang sooner, and says where.
    testTimeout: 600_000,
    hookTimeout: 120_000,
  },
})
