import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { highlightsOf } from "#ledger/timeline/highlights"
import { UsageError } from "#protocol/errors"
import { PullRequest } from "#protocol/pull"
import { PushRequest } from "#protocol/push"
import { RemoteSettings } from "#protocol/remote"
import { counted } from "#protocol/words"
import { createPull } from "#pull/create"
import { createPush } from "#push/create"
import { addRemote, remoteByName, removeRemote, updateRemote } from "#remotes/registry"
import { readAddress } from "../address.ts"
import { DEMO_REMOTE, serveDemoCopy, serveDemoSite } from "../demo-sites.ts"
import { asOwnRun, drive } from "../drive.ts"
import { nameOf } from "../entity-name.ts"
import { flag, integer, text } from "../flags.ts"
import { print, say } from "../output.ts"
import { reportEnd } from "../report.ts"
import { withStore, withStoreAndBus } from "../runtime.ts"

const COPY_REMOTE = "ferry-demo-copy"
const SERVED_REMOTE = "demo"

/** A remote that is there already keeps its settings. */
const register = Effect.fnUntraced(function* (name: string, url: string) {
  if (yield* addRemote({ name, url, settings: RemoteSettings.parse({ languages: ["de"] }) })) return
  const known = yield* remoteByName(name)
  if (known) yield* updateRemote({ ...known, url })
})

const registerServed = Effect.fnUntraced(function* (address: string, serve: boolean) {
  if (!serve) return yield* new UsageError({ message: "--register: needs --serve" })
  const { url, hasScheme } = yield* readAddress(address)
  if (!hasScheme) return yield* new UsageError({ message: "--register: must be an address such as http://demo:8080" })
  yield* withStore(register(SERVED_REMOTE, url))
})

const copySite = Effect.gen(function* () {
  const { url, auth, differences } = yield* serveDemoCopy
  const remote = { name: COPY_REMOTE, url, settings: RemoteSettings.parse({ auth }) }
  if (!(yield* addRemote(remote))) yield* updateRemote(remote)
  yield* print("", `Copying it into a second site, with content and numbers of its own, at ${url}`, "")
  const push = yield* drive(
    yield* createPush(PushRequest.parse({ remote: COPY_REMOTE, from: DEMO_REMOTE }), yield* asOwnRun),
  )
  // The site ends with this command.
  yield* removeRemote(push.remoteId)
  yield* reportEnd({ run: push, pushes: [] }, false)
  const found = differences()
  yield* print("", `Compared field by field, the copy has ${counted(found.length, "difference")}.`, ...found)
}).pipe(Effect.scoped)

const pullSite = Effect.fnUntraced(function* (url: string) {
  yield* register(DEMO_REMOTE, url)
  yield* print(`Pulling a small built-in site, in English and German, from ${url}`, "")
  const pull = yield* drive(yield* createPull(PullRequest.parse({ remote: DEMO_REMOTE }), yield* asOwnRun))
  yield* reportEnd({ run: pull, pushes: [] }, false)

  const { pull: first, paused, drafts, file } = yield* highlightsOf(pull.remoteId)
  if (first !== pull.name)
    yield* print("", `The store had this site already. The rest is from its first pull, ${first}.`)
  yield* print(
    "",
    "Some that paused until their dependencies reported their local IDs:",
    ...paused.map((actor) => `  ${nameOf(actor)} needed ${actor.others.map(nameOf).join(", ")}`),
    "",
    "On a cycle, so saved as a draft first and completed by the finalizer:",
    ...drafts.map((actor) => `  ${[...actor.others, actor].map(({ label, type }) => label ?? type).join(" > ")}`),
  )
  yield* copySite
  yield* print(
    "",
    "Try next:",
    `  npx ferry trace ${drafts[0]?.uuid ?? first}    what that draft waited for`,
    `  npx ferry usage ${file}    which pages use an image`,
    "  npx ferry export                  the store as NDJSON",
    "  npx ferry up                      the services, and the console in a browser",
    "  npx ferry pull https://your.site  your own site",
  )
})

export const demoCommand = Command.make(
  "demo",
  {
    serve: flag("serve", "Only serve the built-in site, until stopped."),
    host: text("host", "HOST", "Where the site listens. Default: 127.0.0.1."),
    port: integer("port", "Its port. Default: a free one."),
    address: text("register", "URL", `With --serve: register it as the remote "${SERVED_REMOTE}", at this address.`),
  },
  ({ serve, host, port, address }) =>
    Effect.gen(function* () {
      // First, so that whoever sees the site answer can pull it.
      if (address !== undefined) yield* registerServed(address, serve)
      const url = yield* serveDemoSite(host ?? "127.0.0.1", port ?? 0)
      if (!serve) return yield* withStoreAndBus(pullSite(url))
      say(`Ready: the demo site is at ${url}`)
      return yield* Effect.never
    }).pipe(Effect.scoped),
).pipe(
  Command.withDescription("Pull a small built-in site with cycles, copy it into a second one, and show what happened."),
)
