import { createHash, randomBytes } from "node:crypto"
import { readFileSync, readlinkSync } from "node:fs"
import { hostname } from "node:os"
import { codeOf } from "#drupal/http/faults"

/** The version of a file that is being downloaded. */
export interface Version {
  /** A strong ETag or a date, for `If-Range`. With none, the download cannot resume. */
  readonly validator: string | null
  /** The length that the server gave. */
  readonly total: number | null
}

/** What a partial file's name says. It has no other record, so that one rename or removal is a whole change. */
export interface PartialName {
  readonly keyHash: string
  readonly version: Version
  /** Written since this machine last started. After a loss of power, unsynced bytes could be anything. */
  readonly sameBoot: boolean
  /** Its writer is known to have ended. False says nothing: another container's processes cannot be seen. */
  readonly isOrphan: () => boolean
}

const hashOf = (text: string, chars: number): string => createHash("sha256").update(text).digest("hex").slice(0, chars)

export const hashKey = (key: string): string => hashOf(key, 32)

let here: { readonly boot: string; readonly pids: string } | undefined

function whereWeRun(): NonNullable<typeof here> {
  const read = (reader: () => string): string => {
    try {
      return hashOf(reader(), 8)
    } catch {
      return hashOf(hostname(), 8)
    }
  }
  return (here ??= {
    boot: read(() => readFileSync("/proc/sys/kernel/random/boot_id", "utf8")),
    pids: read(() => readlinkSync("/proc/self/ns/pid")),
  })
}

/** Keeps a name within the 255 bytes that file systems allow. */
const MAX_VALIDATOR_CHARS = 150

export function newPartialName(keyHash: string, { validator, total }: Version): string {
  const { boot, pids } = whereWeRun()
  const encoded = Buffer.from(validator ?? "", "latin1").toString("base64url")
  const kept = encoded.length <= MAX_VALIDATOR_CHARS ? encoded : ""
  return [keyHash, boot, pids, process.pid, randomBytes(6).toString("hex"), total ?? "", kept, "part"].join(".")
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0)
    return false
  } catch (error) {
    return codeOf(error) === "ESRCH"
  }
}

const NAME = /^([0-9a-f]{32})\.(\w{8})\.(\w{8})\.([1-9]\d*)\.\w+\.(\d*)\.([\w-]*)\.part$/

export function parsePartialName(name: string): PartialName | null {
  const [, keyHash, boot, pids, pid, total, validator] = NAME.exec(name) ?? []
  if (keyHash === undefined) return null
  const sameBoot = boot === whereWeRun().boot
  return {
    keyHash,
    version: {
      validator: validator ? Buffer.from(validator, "base64url").toString("latin1") : null,
      total: total ? Number(total) : null,
    },
    sameBoot,
    isOrphan: () => sameBoot && pids === whereWeRun().pids && hasEnded(Number(pid)),
  }
}
