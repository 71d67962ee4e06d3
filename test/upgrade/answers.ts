import { query } from "../support/servers.ts"
import { recordedSite } from "./site.ts"

/** Stands for the simulator's host and port in the recorded files. */
export const SITE_HOST = "site.invalid"

/** Runs a command that must succeed, and gives its standard output. */
export type Ferry = (...args: ReadonlyArray<string>) => Promise<string>

const { tag, file, photo, article } = recordedSite()

const COMMANDS = [
  "export",
  "status --json",
  "status first --json",
  "status unfinished --json",
  `usage ${photo.uuid} --json`,
  `usage ${file.uuid} --json`,
  `usage ${tag.uuid} --json`,
  `show ${article.uuid} --revision 1 --json`,
  `diff ${article.uuid} --json`,
  "remote show site --json",
  "schedule list --json",
  "policy list --json",
]

/** What the commands print, with placeholders for the two things that differ between machines. */
export async function commandAnswers(ferry: Ferry, host: string, dataDir: string): Promise<Record<string, string>> {
  const answers: Record<string, string> = {}
  for (const command of COMMANDS)
    answers[command] = (await ferry(...command.split(" "))).replaceAll(host, SITE_HOST).replaceAll(dataDir, "DATA")
  return answers
}

/** The rows of views as JSON, with only the given columns, because a view may gain some. */
export async function viewRows(url: string, view: string, columns: ReadonlyArray<string>, host: string) {
  const rows = await query(url, `select ${columns.map((name) => `"${name}"`).join(", ")} from ferry.${view}`)
  return rows
    .map((row) => JSON.stringify(row).replaceAll(host, SITE_HOST))
    .sort()
    .map((row) => JSON.parse(row))
}
