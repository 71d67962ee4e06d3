import { createContext, type VNode } from "preact"
import { useContext } from "preact/hooks"
import type { Overview } from "../../api/runs.ts"
import { Notice } from "../ui/states.tsx"

export const CurrentOverview = createContext<Overview | undefined>(undefined)

const NEEDED = ["coordinator", "worker", "finalizer"] as const

/** Says why a run stands still. A run that a command drives needs no services, so this is only a warning. */
export function AbsentServices(): VNode | null {
  const overview = useContext(CurrentOverview)
  const absent = NEEDED.filter((kind) => overview && !overview.services.includes(kind))
  if (absent.length === 0) return null
  return (
    <Notice tone="warn">
      No {new Intl.ListFormat("en", { type: "disjunction" }).format(absent)} is running. A pull or push that is started
      here waits for <code>ferry up</code> or <code>ferry resume</code>.
    </Notice>
  )
}
