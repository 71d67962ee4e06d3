import { type Locator, MAX_LOCATOR_CHARS } from "#protocol/locator"
import { storable } from "#protocol/text"

const USUAL_FOLDER = /^\/sites\/[^/]+\/files\//
const DERIVATIVE = /^styles\/[^/]+\/(public|private|s3)\/(.+)$/
/** An image style that converts adds the new extension to the old. */
const CONVERTED = /(\.(?:jpe?g|png|gif|webp|avif|tiff?|bmp|heic))\.(?:webp|avif)$/i
/** The CDN module's far-future URLs: a token, a time, then the scheme. */
const FAR_FUTURE = /^\/cdn\/ff\/[^/]+\/\d+\/public\//

/** The file at a decoded path below a scheme's folder, or the original of an image style's derivative. */
export function fileLocator(scheme: string, path: string): Locator | null {
  const derivative = DERIVATIVE.exec(path)
  const target = derivative ? derivative[2]!.replace(CONVERTED, "$1") : path
  const uri = `${derivative?.[1] ?? scheme}://${target}`
  const isFile = !/(^|\/)\.{0,2}$|(^|\/)\.\.\//.test(target) && storable(target) === target
  return isFile && uri.length <= MAX_LOCATOR_CHARS ? { kind: "file", uri } : null
}

/** The file at a path of the modules that keep files on a bucket: S3 File System's image styles, and Flysystem. */
export function streamLocator(path: string, isOwnHost: boolean): Locator | null {
  const [, scheme, name] = /^\/_flysystem\/([\w-]{1,64})\/(.+)$/s.exec(path) ?? []
  if (scheme !== undefined && name !== undefined) return fileLocator(scheme, name)
  const styled = (isOwnHost ? /^\/s3\/files\/(styles\/.+)$/s : /\/(styles\/.+)$/s).exec(path)?.[1]
  const isOnBucket = styled !== undefined && DERIVATIVE.test(styled) && !path.includes("/system/files/")
  return isOnBucket ? fileLocator("s3", styled) : null
}

export const namesImageStyle = (decoded: string): boolean => /[/=]styles\/[^/]+\/(?:public|private|s3)\//.test(decoded)

/** The part of a decoded URL path on the site's own host that lies below the public folder. */
export function belowPublicFolder(path: string, basePath: string, folder: string | null): string | null {
  if (folder === null) return path.startsWith(`${basePath}/`) ? after(USUAL_FOLDER, path.slice(basePath.length)) : null
  // A folder learned from a bucket's root would turn every page into a file.
  return folder.length > 1 && folder !== `${basePath}/` && path.startsWith(folder) ? path.slice(folder.length) : null
}

/** The same on a file host, which may or may not repeat the site's base path. */
export function belowHostedFolder(path: string, basePath: string, folder: string | null): string | null {
  const local = withoutBase(path, basePath)
  const farFuture = after(FAR_FUTURE, local)
  if (farFuture !== null || folder === null) return farFuture ?? after(USUAL_FOLDER, local)
  const localFolder = withoutBase(folder, basePath)
  return local.startsWith(localFolder) ? local.slice(localFolder.length) : null
}

const withoutBase = (path: string, basePath: string): string =>
  path.startsWith(`${basePath}/`) ? path.slice(basePath.length) : path

function after(start: RegExp, path: string): string | null {
  const match = start.exec(path)
  return match && path.slice(match[0].length)
}
