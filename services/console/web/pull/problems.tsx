import type { VNode } from "preact"
import type { Problem } from "#ledger/problems"
import { entityPath, pullPath } from "../data/address.ts"
import { usePages } from "../data/use-pages.ts"
import { Badge } from "../ui/badge.tsx"
import { EntityLink, Names } from "../ui/entity-link.tsx"
import { Listed } from "../ui/states.tsx"

/** Few at first, so that the rest of the page stays in sight. */
const FIRST_PAGE = { failure: 10, warning: 3 }

interface ProblemsProps {
  readonly pull: string
  readonly level: Problem["level"]
  readonly everyMs: number | undefined
}

export function Problems({ pull, level, everyMs }: ProblemsProps): VNode {
  const problems = usePages<Problem>(pullPath(pull, "/problems"), { level, limit: FIRST_PAGE[level] }, { everyMs })
  return (
    <section class={`card problems ${level}`} aria-label={level === "failure" ? "Failures" : "Warnings"}>
      <Listed from={problems} empty={null}>
        {(rows) => (
          <ul class="rows">
            {rows.map((problem) => (
              <li key={problem.id} class="problem">
                <div>
                  <Badge state={level === "failure" ? "failed" : level} />
                </div>
                <EntityLink entity={problem} href={entityPath(problem.uuid, "/timeline", { pull })} />
                <p>{problem.message}</p>
                {problem.neededBy.length > 0 && (
                  <p class="muted">
                    Needed by <Names of={problem.neededBy} />
                  </p>
                )}
              </li>
            ))}
          </ul>
        )}
      </Listed>
    </section>
  )
}
