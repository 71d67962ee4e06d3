import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { Settings } from "#config/settings"
import { UsageError } from "#protocol/errors"
import { counted } from "#protocol/words"
import { withOrigin } from "#store/names/origin"
import { findEntity } from "#store/usage/find"
import { rebuildUsage } from "#store/usage/rebuild"
import { rulesOf } from "#store/usage/rules"
import { usageOf, type UsageSource } from "#store/usage/sources"
import { indexAdvice, usageIndexStatus } from "#store/usage/status"
import { sayBlindSpots } from "../blind-spot-text.ts"
import { asFlag, describeEntity, describeOrigin, ENTITY_NAMES } from "../entity-argument.ts"
import { flag, integer, json, text } from "../flags.ts"
import { print, printJson, say, table } from "../output.ts"
import { withStore } from "../runtime.ts"

const PROGRESS_EVERY_MS = 5000

const flags = {
  entity: Args.text({ name: "entity" }).pipe(
    Args.withDescription(`${ENTITY_NAMES}; or "rebuild", to rebuild the index.`),
  ),
  current: flag("current", "Only sources that use it now."),
  past: flag("past", "Only sources that used it in past revisions alone."),
  type: text("type", "TYPE", "Only sources of this type, such as node--article."),
  chain: flag("chain", "Show the way from each source to it, with fields."),
  limit: integer("limit", "Sources on a page: 100, or up to 1000."),
  cursor: text("cursor", "CURSOR", "Continue after the page that gave this cursor."),
  restart: flag("restart", "With rebuild: start over, though an earlier rebuild could be continued."),
  seconds: integer("seconds", "With rebuild: stop after this long. The next rebuild continues."),
  json,
}
type Flags = Command.Command.ParseConfig<typeof flags>

const refuseFlags = (given: Flags, names: ReadonlyArray<keyof Flags>, reason: string) => {
  const field = names.find((name) => given[name] !== undefined && given[name] !== false)
  return field ? Effect.fail(new UsageError({ field, message: `--${field}: ${reason}` })) : Effect.void
}

function sourceLines(sources: ReadonlyArray<UsageSource>): Array<string> {
  const rows = table(
    sources.map((one) => ["", one.id, one.langcode, one.uuid, `${describeOrigin(one)}  ${one.label ?? ""}`]),
  )
  const headingOf = (source: UsageSource | undefined): string | undefined =>
    source && (source.current ? source.type : `${source.type}, in past revisions only`)
  return sources.flatMap((source, at) => [
    ...(headingOf(source) === headingOf(sources[at - 1]) ? [] : ["", headingOf(source) ?? ""]),
    rows[at] ?? "",
    ...(source.chain ?? []).slice(1).map((step, before) => {
      const { field, via } = source.chain?.[before] ?? step
      return `      ${field} (${via}) → ${describeEntity(step)}`
    }),
  ])
}

const showUsage = Effect.fnUntraced(function* (given: Flags) {
  const { entity, type, chain, limit, cursor } = given
  yield* refuseFlags(given, ["restart", "seconds"], "goes only with: ferry usage rebuild")
  if (given.current) yield* refuseFlags(given, ["past"], "does not go with --current. For both, give neither.")
  const { config } = yield* Settings
  const { levels } = yield* rulesOf(config)
  const only = given.current ? "current" : given.past ? "past" : undefined
  const target = yield* Effect.flatMap(findEntity(entity), withOrigin)
  const page = yield* usageOf({ entity: target.id, only, type, chain, limit, cursor }, levels, asFlag)
  const advice = indexAdvice(yield* usageIndexStatus(config))
  if (advice) say(advice)
  if (given.json) return yield* printJson(page)
  const origin = target.sourceUrl === null ? "" : ` (${describeOrigin(target)})`
  if (page.sources.length > 0)
    yield* print(`${describeEntity(target)}${origin} is used by:`, ...sourceLines(page.sources))
  else {
    const which = only || type || cursor ? "such " : ""
    yield* print(`No ${which}source uses ${describeEntity(target)}${origin}, as far as the store knows.`)
    say(`For all that refers to it, whatever its level: ferry tree --relation ancestors ${target.id}`)
  }
  sayBlindSpots(page.blindSpots)
  if (page.next) say(`There are more. Continue with: --cursor ${page.next}`)
})

const rebuild = Effect.fnUntraced(function* (given: Flags) {
  yield* refuseFlags(given, ["current", "past", "type", "chain", "limit", "cursor"], "does not go with rebuild.")
  const { restart, seconds = Infinity } = given
  if (seconds < 1) yield* refuseFlags(given, ["seconds"], "must be at least 1.")
  const started = performance.now()
  let said = started
  const goOn = (entities: number): boolean => {
    if (performance.now() - said > PROGRESS_EVERY_MS) {
      said = performance.now()
      say(`Indexed ${counted(entities, "entity", "entities")}`)
    }
    return performance.now() - started < seconds * 1000
  }
  const result = yield* rebuildUsage(yield* rulesOf((yield* Settings).config), { restart, goOn })
  if (given.json) return yield* printJson(result)
  const did = `Indexed ${counted(result.entities, "entity", "entities")}${result.resumed ? " more" : ""}.`
  yield* print(`${did} ${result.done ? "The rebuild is done." : "Continue with: ferry usage rebuild"}`)
})

export const usageCommand = Command.make("usage", flags, (given) =>
  withStore(given.entity === "rebuild" ? rebuild(given) : showUsage(given)),
).pipe(Command.withDescription("List the sources that use an entity or a file, or rebuild the index."))
