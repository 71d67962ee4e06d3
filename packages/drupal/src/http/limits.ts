const MB = 1024 * 1024

/** Of one API answer, after decompression. */
export const MAX_API_BYTES: number = 128 * MB
/** What the answers that a process is receiving may hold together, before they are read one at a time. */
export const SHARED_BODY_BYTES: number = 16 * MB
/** An answer of this size never waits for others. */
export const OWN_BODY_BYTES: number = MB / 2
/** A page is read for its head, so the rest is cut without an error. */
export const MAX_HTML_BYTES: number = 2 * MB
export const MAX_LOGIN_BYTES: number = MB
export const MAX_SECRET_BYTES: number = 16 * 1024
export const MAX_REDIRECTS = 10
