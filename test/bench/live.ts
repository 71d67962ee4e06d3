// A running Drupal as the benchmark's source. docs/performance.md gives its content model and the variables.
import { execSync } from "node:child_process"
import { cpuSecondsOf } from "./cpu.ts"

const { BENCH_LIVE_URL: url, BENCH_LIVE_PID: pid, BENCH_LIVE_RESET: reset } = process.env

const { BENCH_LIVE_COPY_URL: copyUrl, BENCH_LIVE_PASSWORD: password, BENCH_LIVE_SAVES: saves } = process.env

/** An empty twin of the live site, with the module. */
export const liveCopy = copyUrl && {
  url: copyUrl,
  user: "admin",
  password,
  /** The seconds that Drupal takes to save the same entities by itself. */
  ownSaves() {
    const seconds = saves ? parseFloat(execSync(saves, { encoding: "utf8" })) : NaN
    if (!(seconds > 0)) throw new Error("BENCH_LIVE_SAVES must be a command whose output starts with seconds.")
    return seconds
  },
}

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
