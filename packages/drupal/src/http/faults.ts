import { printable, shorten } from "#protocol/text"
import { isPassingStatus, retryAfterMs } from "./backoff.ts"
import { SourceError } from "./transport.ts"

/** An address as messages give it: without the query, which can hold a secret. */
export const shown = (url: URL): string => shorten(printable(`${url.protocol}//${url.host}${url.pathname}`), 200)

/** An error's code, such as `ECONNRESET`. Its text and other fields are never used: they can hold request headers. */
export function codeOf(error: unknown): string {
  const code = typeof error === "object" && error !== null && "code" in error ? error.code : undefined
  return typeof code === "string" && /^\w{1,64}$/.test(code) ? code : "UNKNOWN"
}

const CERTIFICATE = /CERT|UNABLE_TO_(VERIFY|GET)|INVALID_(CA|PURPOSE)|HOSTNAME_MISMATCH|PATH_LENGTH/

/** A request that got no answer. */
export function connectionFault(url: URL, error: unknown): SourceError {
  const code = codeOf(error)
  const permanent = (message: string): SourceError => new SourceError({ reason: "unreachable", message })
  if (code === "ENOTFOUND") return permanent(`The host ${url.hostname} was not found in DNS. Check the address.`)
  if (CERTIFICATE.test(code)) {
    return permanent(
      `The TLS certificate of ${url.host} was refused (${code}). ` +
        "Fix the certificate, or name its authority's file in NODE_EXTRA_CA_CERTS.",
    )
  }
  if (code === "EPROTO" || code.startsWith("ERR_SSL_")) {
    return permanent(`TLS with ${url.host} failed (${code}). Check the port, and whether the address is http or https.`)
  }
  if (code.startsWith("HPE_")) {
    const message = `${url.host} did not answer in valid HTTP (${code}). Check the address and its port.`
    return new SourceError({ reason: "malformed", message })
  }
  const cause = code === "ECONNREFUSED" ? "was refused" : code === "ECONNRESET" ? "was reset" : "failed"
  return new SourceError({
    reason: "unreachable",
    passing: true,
    brokeOff: /RESET|CLOSED/.test(code),
    message: `The connection to ${url.origin} ${cause} (${code}). Check the address and that the site is up.`,
  })
}

export const cutOff = (url: URL): SourceError =>
  new SourceError({
    reason: "unreachable",
    passing: true,
    brokeOff: true,
    message: `The answer from ${shown(url)} was cut off. Check the site's log and any proxy in front of it.`,
  })

/** Drupal's `Content-Length` does not count what PHP printed first, so as many bytes are lost at the end. */
export const cutByStrayOutput = (url: URL, stray: string): SourceError =>
  new SourceError({
    reason: "malformed",
    message: `The answer from ${shown(url)} has stray output (${stray}), and its end is cut off. Switch off PHP's display_errors, and look for a module or settings file that prints.`,
  })

/** A body that broke while it was read or unpacked. */
export function bodyFault(url: URL, error: unknown): SourceError {
  if (!/^(Z_DATA_ERROR|ERR__ERROR_)/.test(codeOf(error))) return cutOff(url)
  const message = `The answer from ${shown(url)} is not compressed as it claims. Check the site's compression settings.`
  return new SourceError({ reason: "malformed", message })
}

export const timedOut = (url: URL, timeoutMs: number): SourceError =>
  new SourceError({
    reason: "timeout",
    passing: true,
    message: `${shown(url)} timed out after ${timeoutMs / 1000} s. Check the site, or raise the remote's --timeout.`,
  })

export const tooLarge = (url: URL, maxBytes: number): SourceError =>
  new SourceError({
    reason: "too_large",
    message: `The answer from ${shown(url)} is over the limit of ${maxBytes / 2 ** 20} MB. Leave it out of the pull.`,
  })

/** The fault that a status stands for, or null where the status is an answer. */
export function statusFault(
  url: URL,
  status: number,
  headers: Readonly<Record<string, string | undefined>>,
  nowMs: number,
): SourceError | null {
  if (!isPassingStatus(status)) return null
  const next = status === 429 ? "Lower the remote's --concurrency" : "Check the site's log"
  return new SourceError({
    reason: "status",
    status,
    passing: true,
    retryAfterMs: retryAfterMs(headers["retry-after"], headers.date, nowMs),
    message: `${shown(url)} answered ${status}. ${next}, or try again later.`,
  })
}

export const loginFault = (message: string, status?: number): SourceError =>
  new SourceError({ reason: "login", message, status })
