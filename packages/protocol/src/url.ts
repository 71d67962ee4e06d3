import { type Locator, MAX_LOCATOR_CHARS } from "./locator.ts"
import { storable } from "./text.ts"

/** A host in comparable form. Ports 80 and 443 are dropped, since a link may use either scheme. */
export const plainHost = (host: string): string =>
  host
    .toLowerCase()
    .replace(/:(80|443)$/, "")
    .replace(/\.(?=:|$)/, "")

/** Decodes a path. Editors paste them half encoded too, so a `%` that starts no valid sequence stays as it is. */
export function decodePath(path: string): string {
  return path.replace(/(?:%[0-9a-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run)
    } catch {
      return run
    }
  })
}

/** Names a file on another host by its URL, since only the file's entity says which URI that URL stands for. */
export function hostedFileLocator({ host, pathname }: URL): Locator | null {
  const uri = `https://${plainHost(host)}${decodePath(pathname)}`
  return uri.length <= MAX_LOCATOR_CHARS && storable(uri) === uri ? { kind: "file", uri } : null
}
