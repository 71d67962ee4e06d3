// A running Drupal as the benchmark's source. docs/performance.md gives its content model and the variables.
import { execSync } from "node:child_process"
import { cpuSecondsOf } from "./cpu.ts"

const { BENCH_LIVE_URL: url, BENCH_LIVE_PID: pid, BENCH_LIVE_RESET: reset } = process.env

export const liveSite = url && {
  url,
  model: "stories",
  /** Empties its caches, and then has it rebuild those that are not of content. */
  async makeCold() {
    if (!reset) throw new Error("BENCH_LIVE_RESET must be a command that empties the site's caches.")
    execSync(reset, { stdio: "ignore" })
    await (await fetch(`${url}/jsonapi`)).arrayBuffer()
  },
  async measure(run) {
    const before = cpuSecondsOf(Number(pid))
    const result = await run
    return { ...result, served: result.entities ?? result.created, sourceCpu: cpuSecondsOf(Number(pid)) - before }
  },
}
