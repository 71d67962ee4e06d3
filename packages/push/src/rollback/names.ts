/** Brings what points at an entity, and what an entity can be pointed at by, into one form: a name. */
import { own } from "#drupal/read/fields"
import { otherNumberIn } from "#processors/routes"
import { decodePath } from "#protocol/url"
import type { ProcessorContext } from "#processors/types"
import { readUrl } from "#processors/urls"
import type { Locator } from "#protocol/locator"
import type { DestinationSite } from "#protocol/module-api"
import type { Remote } from "#protocol/remote"
import type { LoggedChange, References } from "#protocol/undo-api"

export interface Names {
  /** The names that undoing a change would take away. An entity that is restored keeps its ID and UUID. */
  readonly lostWith: (change: LoggedChange) => ReadonlyArray<string>
  readonly usedBy: (references: References) => ReadonlyArray<string>
}

/** Drupal matches an alias in any case. Its language is left out, which can only keep too much. */
const aliasName = (path: string): string => path.toLowerCase()

const nameOf = (locator: Locator): string =>
  locator.kind === "number"
    ? `${locator.entityType}/${locator.number}`
    : locator.kind === "alias"
      ? aliasName(locator.path)
      : locator.uri

/** Lets the pull's reader of URLs read those of a destination. */
function contextOf({ name, url, settings }: Remote, { languages, publicFilesUrl }: DestinationSite): ProcessorContext {
  const files = new URL(publicFilesUrl, url)
  const publicFilesPath = decodePath(files.pathname)
  return {
    remote: name,
    site: {
      url,
      apiPrefix: "/jsonapi",
      languages,
      types: {},
      channels: null,
      publicFilesPath,
      seenHosts: [],
      loggedIn: true,
    },
    hosts: settings.hosts,
    fileHosts: [files.host, ...settings.fileHosts],
  }
}

export function namesOn(remote: Remote, site: DestinationSite): Names {
  const context = contextOf(remote, site)

  function namesInUrl(written: string): ReadonlyArray<string> {
    const url = readUrl(written, context)
    const other = url?.route && otherNumberIn(url.route)
    return [url?.locator, other === "unknown" ? null : other].flatMap((locator) => (locator ? nameOf(locator) : []))
  }

  return {
    lostWith: ({ action, entityType, id, uuid, aliases, fileUri }) => {
      const page = own(site.entityTypes, entityType)?.path?.replace("{id}", String(id))
      const identity = action === "created" ? [`${entityType}/${id}`, uuid, ...(page ? [aliasName(page)] : [])] : []
      return [...new Set([...identity, ...aliases.map(aliasName), ...(fileUri === null ? [] : [fileUri])])]
    },
    usedBy: ({ entities, uuids, urls }) => {
      // A `srcset` holds several URLs, and an editor's URL may hold a space.
      const written = urls.flatMap((url) => [
        url,
        ...(/\s\d[\d.]*[wx]\b/.test(url) ? url.split(/,?\s+|(?<=\d[wx]),/) : []),
      ])
      return [...new Set([...entities, ...uuids, ...written.flatMap(namesInUrl)])]
    },
  }
}
