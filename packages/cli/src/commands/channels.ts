import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { makeTransport } from "#drupal/http/client"
import { discover } from "#drupal/read/discover"
import { describeProcessors } from "#processors/pipeline"
import { orFerryError } from "#protocol/errors"
import { type Remote, RemoteSettings } from "#protocol/remote"
import { pipelineOptions } from "#pull/context"
import { remoteByUrl } from "#remotes/registry"
import { requireRemote, sourceArgument, urlIn } from "../address.ts"
import { json } from "../flags.ts"
import { print, printJson, table } from "../output.ts"
import { withStore } from "../runtime.ts"

/** Asks a site what it has. An address that no remote has is read anonymously, and not registered. */
const lookAt = (source: string) =>
  Effect.flatMap(urlIn(source), (url) =>
    Effect.gen(function* () {
      const remote: Remote =
        url === undefined
          ? yield* requireRemote(source)
          : ((yield* remoteByUrl(url)) ?? { name: new URL(url).hostname, url, settings: RemoteSettings.parse({}) })
      const site = yield* discover(remote, yield* makeTransport(remote), [])
      return { remote, site, config: (yield* Settings).config }
    }).pipe(withStore),
  )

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
