import type { VNode } from "preact"
import type { Problem } from "#ledger/problems"
import type { Gap } from "#protocol/push"
import type { RunRef } from "../../api/runs.ts"
import { runPath, timelinePath } from "../data/address.ts"
import { usePages } from "../data/use-pages.ts"
import { Badge } from "../ui/badge.tsx"
import { EntityLink, Names } from "../ui/entity-link.tsx"
import { Listed } from "../ui/states.tsx"

/** Few at first, so that the rest of the page stays in sight. */
const FIRST_PAGE = { failure: 10, warning: 3 }

interface ProblemsProps {
  readonly run: RunRef
  readonly level: Problem["level"]
  readonly everyMs: number | undefined
}

export function Problems({ run, level, everyMs }: ProblemsProps): VNode {
  const problems = usePages<Problem>(runPath(run, "/problems"), { level, limit: FIRST_PAGE[level] }, { everyMs })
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
                {problem.uuid === "" ? (
                  <span>The site</span>
                ) : (
                  <EntityLink entity={problem} href={timelinePath(problem.uuid, run)} />
                )}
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

export const Gaps = ({ of }: { of: ReadonlyArray<Gap> }): VNode => (
  <section class="card problems failure" aria-label="What the destination lacks">
    <ul class="rows">
      {of.map(({ kind, name, message }) => (
        <li key={`${kind} ${name}`} class="problem">
          <div>
            <Badge state="missing" />
          </div>
          <bdi class="literal">{name}</bdi>
          <p>{message}</p>
        </li>
      ))}
    </ul>
  </section>
)
