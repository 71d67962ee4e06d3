import { CircleAlert, Compass } from "lucide-preact"
import type { VNode } from "preact"
import { useEffect, useErrorBoundary, useRef, useState } from "preact/hooks"
import { Link, Route, Switch, useLocation } from "wouter-preact"
import type { Overview } from "../../api/runs.ts"
import { AuditPage } from "../audit-page.tsx"
import { TypePage } from "../content/type-page.tsx"
import { TypesPage } from "../content/types-page.tsx"
import { SIGNED_OUT } from "../data/request.ts"
import { useResource } from "../data/use-resource.ts"
import { EntityPage } from "../entity/entity-page.tsx"
import { FilesPage } from "../files-page.tsx"
import { RunPage } from "../run/run-page.tsx"
import { RunsPage } from "../runs/runs-page.tsx"
import { SearchPage } from "../search-page.tsx"
import { Empty } from "../ui/states.tsx"
import { CurrentOverview } from "./overview.tsx"
import { SignIn } from "./sign-in.tsx"
import { CurrentTheme, useTheme } from "./theme.ts"
import { TopBar } from "./top-bar.tsx"

const OVERVIEW_EVERY_MS = 5000

function Pages(): VNode {
  const [fault] = useErrorBoundary()
  if (fault)
    return (
      <Empty icon={CircleAlert} title="This page could not be drawn">
        <p>{String(fault)}</p>
        <a href="/">Back to the pulls</a>
      </Empty>
    )
  return (
    <Switch>
      <Route path="/">
        <RunsPage kind="pull" />
      </Route>
      <Route path="/pushes">
        <RunsPage kind="push" />
      </Route>
      <Route path="/pulls/:pull/:tab?">
        {({ pull, tab }) => <RunPage of={{ kind: "pull", name: pull }} tab={tab} />}
      </Route>
      <Route path="/pushes/:push/:tab?">
        {({ push, tab }) => <RunPage of={{ kind: "push", name: push }} tab={tab} />}
      </Route>
      <Route path="/content" component={TypesPage} />
      <Route path="/content/:type">{({ type }) => <TypePage type={type} />}</Route>
      <Route path="/entities/:uuid/:tab?">{({ uuid, tab }) => <EntityPage uuid={uuid} tab={tab} />}</Route>
      <Route path="/files/:tab?">{({ tab }) => <FilesPage tab={tab} />}</Route>
      <Route path="/audit/:tab?">{({ tab }) => <AuditPage tab={tab} />}</Route>
      <Route path="/search" component={SearchPage} />
      <Route>
        <Empty icon={Compass} title="There is no such page">
          <Link href="/">Back to the pulls</Link>
        </Empty>
      </Route>
    </Switch>
  )
}

function Shell({ onToggleTheme }: { onToggleTheme: () => void }): VNode {
  const overview = useResource<Overview>("/overview", { everyMs: OVERVIEW_EVERY_MS })
  const main = useRef<HTMLElement>(null)
  const page = useLocation()[0]
    .split("/", 3)
    .join("/")
    .replace(/^(\/files|\/audit).*/, "$1")

  // As after the load of a new document, a new page is read from its top. A new tab of the same page is not.
  const shown = useRef(page)
  useEffect(() => {
    if (shown.current === page) return
    shown.current = page
    scrollTo(0, 0)
    main.current?.focus({ preventScroll: true })
  }, [page])

  return (
    <CurrentOverview.Provider value={overview.data}>
      <button class="button skip" onClick={() => main.current?.focus()}>
        Skip to the content
      </button>
      <TopBar onToggleTheme={onToggleTheme} />
      <main class="frame page" ref={main} tabIndex={-1}>
        <Pages key={page} />
      </main>
    </CurrentOverview.Provider>
  )
}

export function App(): VNode {
  const [theme, toggleTheme] = useTheme()
  const [needsToken, setNeedsToken] = useState(false)
  useEffect(() => addEventListener(SIGNED_OUT, () => setNeedsToken(true)), [])
  return (
    <CurrentTheme.Provider value={theme}>
      {needsToken ? <SignIn onDone={() => setNeedsToken(false)} /> : <Shell onToggleTheme={toggleTheme} />}
    </CurrentTheme.Provider>
  )
}
