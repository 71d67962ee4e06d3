import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { makeTransport } from "#drupal/http/client"
import { discover } from "#drupal/read/discover"
import { describeProcessors } from "#processors/pipeline"
import { FerryError, orFerryError } from "#protocol/errors"
import type { Remote } from "#protocol/remote"
import { pipelineOptions } from "#pull/context"
import { freeNameFor } from "#remotes/registry"
import { checkSite, placeOf, sourceArgument } from "../address.ts"
import { json } from "../flags.ts"
import { withHintsToAdd } from "../new-remote.ts"
import { print, printJson, table } from "../output.ts"
import { withStore } from "../runtime.ts"

/** Asks a site what it has. An address that no remote has is read anonymously, and not registered. */
const lookAt = (source: string) =>
  Effect.gen(function* () {
    const { url, settings, remote: registered } = yield* placeOf(source)
    const remote: Remote = registered ?? { name: yield* freeNameFor(url), url, settings }
    const site = yield* discover(remote, yield* makeTransport(remote), []).pipe(
      Effect.catchTag("SourceError", ({ message }) =>
        Effect.fail(new FerryError({ message: registered ? message : withHintsToAdd(message, remote) })),
      ),
    )
    return { remote, site, config: (yield* Settings).config }
  }).pipe(withStore, (looking) => Effect.andThen(checkSite(source), looking))

export const channelsCommand = Command.make("channels", { source: sourceArgument, json }, ({ source, json }) =>
  Effect.flatMap(lookAt(source), ({ site }) => {
    const channels = site.channels?.map(({ id, label, type, language }) => ({
      id,
      label,
      type,
      language: language || null,
    }))
    const types = Object.keys(site.types).sort()
    if (json) return printJson({ entityShare: channels !== undefined, channels: channels ?? [], types })
    const rows = (channels ?? []).map(({ id, label, type, language }) => [id, type, language ?? "default", label])
    const none = channels
      ? "This site shows no Entity Share channel to this login."
      : "This site has no Entity Share server, or hides it. Pull by type instead."
    return print(
      ...(rows.length > 0 ? table([["CHANNEL", "TYPE", "LANGUAGE", "LABEL"], ...rows]) : [none]),
      "",
      "Types, for --type:",
      ...types.map((type) => `  ${type}`),
    )
  }),
).pipe(Command.withDescription("Show the channels and types that a site offers."))

export const processorsCommand = Command.make("processors", { source: sourceArgument, json }, ({ source, json }) =>
  Effect.gen(function* () {
    const { remote, site, config } = yield* lookAt(source)
    const processors = yield* orFerryError(() => describeProcessors(pipelineOptions(remote, site, config.processors)))
    if (json) return yield* printJson({ processors })
    const rows = processors.map(({ name, order, activeHooks, inactiveHooks, reason }) => [
      name,
      order,
      reason ? "inactive" : "active",
      reason ?? [...activeHooks, ...inactiveHooks.map((hook) => `not ${hook.stage} (${hook.reason})`)].join(", "),
    ])
    yield* print(...table([["PROCESSOR", "ORDER", "STATE", "HOOKS, OR WHY NOT"], ...rows]))
  }),
).pipe(Command.withDescription("List the processors that are active for a remote, and why the rest are not."))
