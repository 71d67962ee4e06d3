import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { check } from "#protocol/check"
import { UsageError } from "#protocol/errors"
import { type Remote, RemoteName } from "#protocol/remote"
import { withScheme } from "#remotes/place-address"
import { addRemote, listRemotes, remoteByName, removeRemote, updateRemote } from "#remotes/registry"
import { remoteHolding } from "#remotes/spellings"
import { knownRemote, readAddress } from "../address.ts"
import { json, repeatable, text } from "../flags.ts"
import { withSubcommands } from "../manual.ts"
import { print, printJson, printTable, say, table } from "../output.ts"
import { remoteFlags, settingsOf } from "../remote-flags.ts"
import { withStore } from "../runtime.ts"

const name = Args.text({ name: "name" })

const siteUrl = (given: string): Effect.Effect<string, UsageError> => Effect.flatMap(readAddress(given), withScheme)

const shown = ({ name, url, settings }: Remote): object => ({ name, url, ...settings })

const add = Command.make("add", { name, url: Args.text({ name: "url" }), flags: remoteFlags }, (args) =>
  Effect.gen(function* () {
    const name = check(RemoteName, args.name)
    if (name instanceof UsageError) return yield* new UsageError({ message: `The remote's name ${name.message}` })
    const remote = { name, url: yield* siteUrl(args.url), settings: yield* settingsOf(args.flags) }
    yield* Effect.gen(function* () {
      const [address, others] = [{ url: remote.url, hasScheme: true }, yield* listRemotes]
      if (yield* addRemote(remote)) {
        // Two remotes for one site may be meant, as for two logins.
        const twin = remoteHolding(address, others)
        if (twin?.isSite)
          say(`${twin.remote.name} is the same site. To keep only that one: ferry remote remove ${name}`)
        return yield* print(`Added ${name}. Pull it with: ferry pull ${name}`)
      }
      const known = yield* remoteByName(name)
      if (!known || !remoteHolding(address, [known])?.isSite)
        return yield* new UsageError({
          message: `${name} is taken, by ${known?.url}. Change it with: ferry remote set ${name} --url ${remote.url}`,
        })
      // The same line again, as in a start-up script, is no error and keeps what was set since.
      yield* updateRemote({ ...known, settings: yield* settingsOf(args.flags, known.settings) })
      yield* print(`${name} is registered already.`)
    }).pipe(withStore)
  }),
).pipe(Command.withDescription("Register a remote."))

const set = Command.make(
  "set",
  {
    name,
    url: text("url", "URL", "Its new address."),
    unset: repeatable("unset", "FLAG", "Return a setting to its default, such as auth or lang."),
    flags: remoteFlags,
  },
  ({ name, url, unset, flags }) =>
    Effect.gen(function* () {
      const remote = yield* knownRemote(name)
      const settings = yield* settingsOf(flags, remote.settings, unset)
      yield* updateRemote({ name: remote.name, url: url === undefined ? remote.url : yield* siteUrl(url), settings })
      yield* print(`Changed ${remote.name}.`)
    }).pipe(withStore),
).pipe(Command.withDescription("Change a remote's settings. Lists are added to."))

const printList = (json: boolean) =>
  withStore(
    Effect.flatMap(listRemotes, (remotes) => {
      if (json) return printJson({ remotes: remotes.map(shown) })
      const rows = remotes.map(({ name, url, settings }) => [name, settings.auth?.kind ?? "none", url])
      return printTable(["NAME", "LOGIN", "URL"], rows, "No remotes yet. Add one with: ferry remote add NAME URL")
    }),
  )

const list = Command.make("list", { json }, ({ json }) => printList(json)).pipe(
  Command.withDescription("List the remotes."),
)

const show = Command.make("show", { name, json }, ({ name, json }) =>
  Effect.gen(function* () {
    const remote = shown(yield* knownRemote(name))
    const textOf = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value))
    const rows = Object.entries(remote).map(([key, value]) => [key, textOf(value)])
    yield* json ? printJson(remote) : print(...table(rows))
  }).pipe(withStore),
).pipe(Command.withDescription("Show a remote's settings."))

const remove = Command.make("remove", { name }, ({ name }) =>
  withStore(
    Effect.flatMap(knownRemote(name), ({ id, name }) =>
      Effect.andThen(removeRemote(id), print(`Removed ${name}. Its content stays.`)),
    ),
  ),
).pipe(Command.withDescription("Forget a remote and its schedule. Its content stays."))

export const remoteCommand = Command.make("remote", {}, () => printList(false)).pipe(
  Command.withDescription("Manage the source and destination sites."),
  withSubcommands([add, set, list, show, remove]),
)
