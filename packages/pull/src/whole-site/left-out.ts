import { knownContentTypes } from "#drupal/read/survey/content-types"
import type { Remote } from "#protocol/remote"
import type { Site } from "#protocol/site"
import { askedLanguages, asksAllLanguages, codeOf } from "../languages.ts"
import type { Pull } from "../sql/pulls.ts"

const MAX_NAMED_TYPES = 8

function typesLeftOut({ options }: Pull, site: Site): string | null {
  if (options.all) return null
  const types = knownContentTypes(site).filter((type) => type !== "node")
  if (types.length === 0) return null
  const more = types.length > MAX_NAMED_TYPES ? ", …" : ""
  return `content that no node leads to (${types.toSorted().slice(0, MAX_NAMED_TYPES).join(", ")}${more})`
}

/**
 * The line that ends a pull of every node or of all content: what it left out, and how to get it. It costs no request,
 * so it names what the site can have and gives no counts. Null for a pull that selects, or that left out nothing.
 */
export function leftOutLine(pull: Pull, remote: Remote, site: Site): string | null {
  const { all, channels, types, uuidCount, retryOf, lang } = pull.options
  if (!all && (channels.length + types.length + uuidCount > 0 || retryOf !== undefined)) return null
  const codes = askedLanguages(remote, pull.options).map(codeOf)
  const languages = `any language but the default${codes.length > 0 ? ` and ${codes.join(", ")}` : ""}`
  const parts = [typesLeftOut(pull, site) ?? [], asksAllLanguages(remote, pull.options) ? [] : languages].flat()
  if (parts.length === 0) return null
  const addresses = lang.flatMap((language) => (language.includes("=") ? ` --lang ${language}` : [])).join("")
  return `Left out: ${parts.join(", and ")}. For the whole site: ferry pull ${remote.name} --all --lang all${addresses}`
}
