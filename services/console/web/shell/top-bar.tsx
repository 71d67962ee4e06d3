import { Moon, Search, Sun } from "lucide-preact"
import type { VNode } from "preact"
import { useContext, useEffect, useRef } from "preact/hooks"
import { Link, useLocation } from "wouter-preact"
import { useViewState, withQuery } from "../data/address.ts"
import { Choices } from "../ui/layout.tsx"
import { CurrentTheme } from "./theme.ts"

export const Brand = (): VNode => (
  <Link href="/" class="brand">
    <i class="logo" />
    <span>Entity Ferry</span>
  </Link>
)

function SearchBox(): VNode {
  const [path, navigate] = useLocation()
  const { query } = useViewState()
  const input = useRef<HTMLInputElement>(null)
  const searched = path === "/search" ? (query.text ?? "") : ""

  useEffect(() => {
    if (input.current) input.current.value = searched
  }, [searched])

  useEffect(() => {
    function focusOnSlash(event: KeyboardEvent): void {
      const isTyping = event.target instanceof Element && event.target.matches("input, textarea, select")
      if (event.key !== "/" || isTyping || event.ctrlKey || event.metaKey) return
      event.preventDefault()
      input.current?.focus()
      input.current?.select()
    }
    addEventListener("keydown", focusOnSlash)
    return () => removeEventListener("keydown", focusOnSlash)
  }, [])

  return (
    <form
      role="search"
      class="search"
      onSubmit={(event) => {
        event.preventDefault()
        navigate(withQuery("/search", { text: input.current?.value.trim() }))
      }}
    >
      <Search />
      <input ref={input} type="search" maxLength={200} aria-label="Search" placeholder="Search by label or UUID" />
      <kbd aria-hidden="true">/</kbd>
    </form>
  )
}

export function TopBar({ onToggleTheme }: { onToggleTheme: () => void }): VNode {
  const [path] = useLocation()
  const isDark = useContext(CurrentTheme) === "dark"
  const sections = [
    { label: "Pulls", href: "/", isCurrent: path === "/" || path.startsWith("/pulls") },
    { label: "Pushes", href: "/pushes", isCurrent: path.startsWith("/pushes") },
    { label: "Content", href: "/content", isCurrent: path.startsWith("/content") },
    { label: "Files", href: "/files", isCurrent: path.startsWith("/files") },
    { label: "Audit", href: "/audit", isCurrent: path.startsWith("/audit") },
  ]
  const switchLabel = `Switch to the ${isDark ? "light" : "dark"} theme`
  return (
    <header class="top-bar">
      <div class="frame">
        <Brand />
        <Choices label="Sections" look="pills" of={sections} />
        <SearchBox />
        <button class="button quiet" onClick={onToggleTheme} aria-label={switchLabel} title={switchLabel}>
          {isDark ? <Sun /> : <Moon />}
        </button>
      </div>
    </header>
  )
}
