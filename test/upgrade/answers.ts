import type { Simulator } from "#simulator/index"
import { query } from "../support/servers.ts"
import { recordedSite } from "./site.ts"

/** The simulators' hosts and ports, by the names that stand for them in the recorded files. */
export type Hosts = Readonly<Record<string, string>>

export const hostsOf = (source: Simulator, destination?: Simulator): Hosts => ({
  "site.invalid": new URL(source.url).host,
  ...(destination && { "copy.invalid": new URL(destination.url).host }),
})

export const withPlaceholders = (text: string, hosts: Hosts): string =>
  Object.entries(hosts).reduce((done, [placeholder, host]) => done.replaceAll(host, placeholder), text)

/** The variable that holds the password of the recorded destination. */
export const LOGIN = { DESTINATION_PASSWORD: "ferry" }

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
export async function commandAnswers(ferry: Ferry, hosts: Hosts, dataDir: string): Promise<Record<string, string>> {
  const answers: Record<string, string> = {}
  for (const command of COMMANDS)
    answers[command] = withPlaceholders(await ferry(...command.split(" ")), hosts).replaceAll(dataDir, "DATA")
  return answers
}

/** The rows of views as JSON, with only the given columns, because a view may gain some. */
export async function viewRows(url: string, view: string, columns: ReadonlyArray<string>, hosts: Hosts) {
  const rows = await query(url, `select ${columns.map((name) => `"${name}"`).join(", ")} from ferry.${view}`)
  return rows
    .map((row) => withPlaceholders(JSON.stringify(row), hosts))
    .sort()
    .map((row) => JSON.parse(row))
}
