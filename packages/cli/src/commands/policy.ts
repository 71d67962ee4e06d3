import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { Policy } from "#protocol/remote"
import { listPolicies, setPolicy } from "#store/policies"
import { findUuid } from "#store/usage/find"
import { knownRemote } from "../address.ts"
import { entityArgument } from "../entity-argument.ts"
import { json, text } from "../flags.ts"
import { withSubcommands } from "../manual.ts"
import { print, printJson, printTable } from "../output.ts"
import { withStore } from "../runtime.ts"

const policy = Args.choice<Policy | null>(
  [...Policy.options.map((one): [string, Policy] => [one, one]), ["default", null]],
  { name: "policy" },
)

const to = text("to", "DESTINATION", "Only for pushes to this destination.")

const set = Command.make("set", { entity: entityArgument, policy, to }, ({ entity, policy, to }) =>
  Effect.gen(function* () {
    const uuid = yield* findUuid(entity)
    yield* setPolicy(uuid, policy, to === undefined ? undefined : (yield* knownRemote(to)).id)
    yield* print(`${uuid}: ${policy ?? "its remote's policy"}`)
  }).pipe(withStore),
).pipe(Command.withDescription("Give one entity a policy of its own, or with default, its remote's."))

const printList = (json: boolean) =>
  Effect.flatMap(withStore(listPolicies), (policies) => {
    if (json) return printJson({ policies })
    const rows = policies.map(({ uuid, policy, label, to }) => [uuid, to ? `${policy} on ${to}` : policy, label])
    return printTable(["ENTITY", "POLICY", "LABEL"], rows, "No entity has a policy of its own.")
  })

const list = Command.make("list", { json }, ({ json }) => printList(json)).pipe(
  Command.withDescription("List the entities that have a policy of their own."),
)

export const policyCommand = Command.make("policy", {}, () => printList(false)).pipe(
  Command.withDescription("Decide whether pulls and pushes update, only create, or skip an entity."),
  withSubcommands([set, list]),
)
