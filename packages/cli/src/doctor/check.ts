/** `note`: it works, and there is something to know. `unchecked`: another fault kept it from being checked. */
export type Status = "ok" | "note" | "failed" | "unchecked"

export interface Verdict {
  readonly status: Status
  /** One line. For a fault: the cause, then the next step. */
  readonly message: string
}

export interface Check extends Verdict {
  readonly check: string
  /** Null for a check of this machine or its servers. */
  readonly remote: string | null
}

export const ok = (message: string): Verdict => ({ status: "ok", message })
export const note = (message: string): Verdict => ({ status: "note", message })
export const failed = (message: string): Verdict => ({ status: "failed", message })
export const unchecked = (why: string): Verdict => ({ status: "unchecked", message: `Not checked, since ${why}.` })

export const named = (check: string, verdict: Verdict, remote: string | null = null): Check => ({
  check,
  remote,
  ...verdict,
})

export const passes = ({ status }: Verdict): boolean => status === "ok" || status === "note"
