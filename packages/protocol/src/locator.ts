/** A way to name an entity without its UUID, as links do. It means something on its own remote only. */
export type Locator =
  /** `/node/5`: the source's own number. */
  | { readonly kind: "number"; readonly entityType: string; readonly number: string }
  /** A decoded path with a leading slash, less the site's base path and the prefix of `language` ("": the default). */
  | { readonly kind: "alias"; readonly language: string; readonly path: string }
  /** A decoded file URI, such as `public://a b.png`, or the URL of a file on a bucket. */
  | { readonly kind: "file"; readonly uri: string }

/** Longer than any alias or file URI that Drupal stores (255 characters), with room for a prefix. */
export const MAX_LOCATOR_CHARS = 600

/** Equal keys name the same entity. Drupal matches aliases in any case, and file URIs exactly. */
export function keyOf(locator: Locator): string {
  switch (locator.kind) {
    case "number":
      return `number:${locator.entityType}:${locator.number}`
    case "alias":
      return `alias:${locator.language}:${locator.path.toLowerCase()}`
    case "file":
      return `file:${locator.uri}`
  }
}

/** A key as people write what it names: `node/5`, `/about`, `/impressum (de)` or `public://a.png`. */
export function writtenKey(key: string): string {
  const [, kind, first = "", rest = ""] = /^(number|alias):([^:]*):(.*)$/s.exec(key) ?? []
  if (kind === "number") return `${first === "taxonomy_term" ? "taxonomy/term" : first}/${rest}`
  if (kind === "alias") return first === "" ? rest : `${rest} (${first})`
  return key.replace(/^file:/, "")
}
