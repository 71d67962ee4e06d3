import type { ComponentChildren, VNode } from "preact"
import { Link } from "wouter-preact"
import { useTitle, useViewState } from "../data/address.ts"

interface HeadingProps {
  readonly title: string
  readonly badges?: ComponentChildren
  readonly actions?: ComponentChildren
  readonly children?: ComponentChildren
}

export function PageHeading({ title, badges, actions, children }: HeadingProps): VNode {
  useTitle(title)
  return (
    <header class="heading">
      <div>
        <div class="heading-line">
          <h1>
            <bdi>{title}</bdi>
          </h1>
          {badges}
        </div>
        <div class="facts">{children}</div>
      </div>
      <div class="actions">{actions}</div>
    </header>
  )
}

export interface Choice {
  readonly label: ComponentChildren
  readonly href: string
  readonly isCurrent: boolean
}

interface ChoicesProps {
  readonly label: string
  readonly look: "tabs" | "pills"
  readonly of: ReadonlyArray<Choice>
}

/** Tabs and filters are links, since each has an address. */
export const Choices = ({ label, look, of }: ChoicesProps): VNode => (
  <nav class={look} aria-label={label}>
    {of.map((choice, at) => (
      <Link key={at} href={choice.href} aria-current={choice.isCurrent ? "page" : undefined}>
        {choice.label}
      </Link>
    ))}
  </nav>
)

/** A box whose text is `text` in the address. */
export function TextFilter({ label, placeholder = label }: { label: string; placeholder?: string }): VNode {
  const { query, change } = useViewState()
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={placeholder}
      maxLength={200}
      value={query.text ?? ""}
      onInput={(event) => change({ text: event.currentTarget.value }, { replace: true })}
    />
  )
}

/** Says what each colour means. `of` holds a label by the class that draws it. */
export const Legend = ({ of }: { of: Readonly<Record<string, string>> }): VNode => (
  <ul class="legend" aria-label="Legend">
    {Object.entries(of).map(([kind, label]) => (
      <li key={kind}>
        <i class={`swatch ${kind}`} />
        {label}
      </li>
    ))}
  </ul>
)
