import { logIn } from "../conformance/site.ts"
import { administrator } from "./variables.ts"

/** The HTML of a page, as the administrator sees it. */
export async function adminPage(url: string, path: string): Promise<string> {
  const response = await fetch(url + path, { headers: await logIn(url, administrator) })
  if (!response.ok) throw new Error(`${url}${path} answered ${response.status}.`)
  return response.text()
}

/** The text of each of the module's lines in the status report, by its title. */
export async function statusLines(url: string): Promise<Record<string, string>> {
  const page = await adminPage(url, "/admin/reports/status")
  const lines = page.matchAll(/Entity Ferry: ([a-z ]+[a-z])\s*<\/\w+>(.*?)<\/div>/gs)
  const textOf = (html: string) => html.replace(/(<[^>]*>|\s)+/g, " ").trim()
  return Object.fromEntries([...lines].map(([, title, html]) => [title, textOf(html)]))
}
