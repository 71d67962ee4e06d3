/** An entity with a longer text, or with more references, fails by itself. */
export const MAX_TEXT_CHARS = 16 * 1024 * 1024
export const MAX_REFERENCES = 250_000

/** The deepest value in one input of a Canvas component. A deeper one fails its entity. */
export const MAX_INPUT_DEPTH = 32

/** Further warnings from rewriting one translation are only counted. */
export const MAX_WARNINGS = 100

/** Web servers refuse longer URLs, so these lead nowhere. */
export const MAX_URL_CHARS = 8192

/** How long the promise of a hook, or of `create`, may take to settle. */
export const HOOK_TIMEOUT_MS = 30_000

/** The deepest JSON that a hook may return. This also refuses an object that contains itself. */
export const MAX_JSON_DEPTH = 600
