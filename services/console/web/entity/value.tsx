import type { VNode } from "preact"
import { useState } from "preact/hooks"
import { number } from "#protocol/words"

const MAX_SHOWN_CHARS = 1200
const MAX_SHOWN_ITEMS = 20
const MAX_DEPTH = 4

function Text({ text }: { text: string }): VNode {
  const [isWhole, setWhole] = useState(false)
  const isCut = !isWhole && text.length > MAX_SHOWN_CHARS
  return (
    <span class="value" dir="auto">
      {isCut ? `${text.slice(0, MAX_SHOWN_CHARS)}… ` : text}
      {isCut && (
        <button class="link" onClick={() => setWhole(true)}>
          Show all {number(text.length)} characters
        </button>
      )}
    </span>
  )
}

/** Any JSON from a source. Markup in it is text like any other. */
export function Value({ of, depth = 0 }: { of: unknown; depth?: number }): VNode {
  if (typeof of === "string" && of !== "") return <Text text={of} />
  const entries = typeof of === "object" && of !== null ? Object.entries(of) : []
  if (entries.length === 0) return <span class={of === null ? "literal zero" : "literal"}>{JSON.stringify(of)}</span>
  if (depth >= MAX_DEPTH || (depth > 0 && entries.length > MAX_SHOWN_ITEMS)) return <Text text={JSON.stringify(of)} />
  return (
    <dl class={depth === 0 ? "fields" : "parts"}>
      {entries.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>
            <Value of={value} depth={depth + 1} />
          </dd>
        </div>
      ))}
    </dl>
  )
}
