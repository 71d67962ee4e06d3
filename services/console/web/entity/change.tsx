import type { VNode } from "preact"
import { Value } from "./value.tsx"

export const Change = ({ name, from, to }: { name: string; from: unknown; to: unknown }): VNode => (
  <div class="change">
    <span class="literal">{name}</span>
    <del>{from !== undefined && <Value of={from} depth={1} />}</del>
    <ins>{to !== undefined && <Value of={to} depth={1} />}</ins>
  </div>
)
