import type { RunDetail } from "../../api/runs.ts"

export interface TabProps {
  readonly run: RunDetail
  /** Set until the run ends. */
  readonly everyMs: number | undefined
}

/** The server's time when it read the run, or the run's end. The browser's clock may differ. */
export const latestTime = ({ phases }: RunDetail): number => phases.at(-1)?.to ?? 0
