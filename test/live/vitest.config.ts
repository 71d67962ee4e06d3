import { defineConfig } from "vitest/config"

export default defineConfig({
  test: {
    include: ["test/live/*.test.ts"],
    // Some tests put the whole site into maintenance mode.
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
