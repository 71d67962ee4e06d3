import { useEffect } from "preact/hooks"
import { useLocation, useSearchParams } from "wouter-preact"
import { pluralOf } from "#protocol/words"
import type { RunRef } from "../../api/runs.ts"

/** A value that is empty, zero or absent is left out of an address. */
export type Query = Readonly<Record<string, string | number | null | undefined>>

export function withQuery(path: string, query: Query = {}): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []))
  return given.length === 0 ? path : `${path}?${new URLSearchParams(given)}`
}

/** Each of these paths is a page and, below `/api`, its data. */
export const runPath = ({ kind, name }: RunRef, rest = "", query?: Query): string =>
  withQuery(`/${pluralOf(kind)}/${encodeURIComponent(name)}${rest}`, query)

export const entityPath = (uuid: string, rest = "", query?: Query): string =>
  withQuery(`/entities/${encodeURIComponent(uuid)}${rest}`, query)

export const typePath = (type: string, rest = ""): string => `/content/${encodeURIComponent(type)}${rest}`

export const timelinePath = (uuid: string, { kind, name }: RunRef): string =>
  entityPath(uuid, "/timeline", { [kind]: name })

export interface ViewState {
  readonly query: Readonly<Record<string, string | undefined>>
  /** The address of this view with some of its query changed. */
  readonly hrefWith: (changes: Query) => string
  readonly change: (changes: Query, options?: { readonly replace: boolean }) => void
}

/** What a view shows is in its query string, so that its address can be shared. */
export function useViewState(): ViewState {
  const [path, navigate] = useLocation()
  const query = Object.fromEntries(useSearchParams()[0])
  const hrefWith = (changes: Query): string => withQuery(path, { ...query, ...changes })
  return { query, hrefWith, change: (changes, options) => navigate(hrefWith(changes), options) }
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Entity Ferry`
  }, [title])
}
