/** Compares the output that a guide shows with the real one. */

/** What differs from one run or machine to the next. */
const VARYING: ReadonlyArray<readonly [RegExp, string]> = [
  [/\d{8}-\d{6}-[0-9a-f]{6}/g, "RUN"],
  [/\d{4}-\d\d-\d\dT[\d:.]+Z/g, "TIME"],
  [/after [\d.]+ s/g, "after SECONDS"],
  [/\d+ paused for a dependency, \d+ drafts?, \d+ requests?/g, "WAITS"],
  [/(Node|PostgreSQL|NATS) \d[\d.]*\d( \([^)]*\))?/g, "$1 VERSION"],
  [/(?<=→ \S+ )\d+|^ +\d+ +(?=[a-z]{2} {2})/gm, "LOCAL_ID"],
  [/Schema \d+/g, "Schema NUMBER"],
  [/[\d.,]+ \w+ free/g, "ROOM"],
]

const masked = (text: string): string =>
  VARYING.reduce((rest, [pattern, mask]) => rest.replace(pattern, mask), text).replace(/[ \r]+$/gm, "")

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")

/** A line that is only `…` stands for any lines, and a `…` within a line for any text there. */
export function isAsShown(output: string, shown: string): boolean {
  const pattern = masked(shown)
    .split(/(?<=\n)/)
    .map((line) => (line.trim() === "…" ? "(?:.*\\n)*" : line.split("…").map(escaped).join(".*")))
  return new RegExp(`^${pattern.join("")}$`).test(masked(output))
}
