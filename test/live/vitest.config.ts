import { defineConfig } from "vitest/config"

export default defineConfig({
  test: {
    include: ["test/live/*.test.ts"],
    globalSetup: ["test/support/global-setup.ts"],
    // A file has no tests where its kind of site is not given.
    passWithNoTests: true,
    // Some tests put the whole site into maintenance mode.
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
