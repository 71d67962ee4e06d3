import * as Args from "@effect/cli/Args"
import * as Command from "@effect/cli/Command"
import * as Effect from "effect/Effect"
import { check } from "#protocol/check"
import { UsageError } from "#protocol/errors"
import { Uuid } from "#protocol/pull"
import { Policy } from "#protocol/remote"
import { listPolicies, setPolicy } from "#store/policies"
import { json } from "../flags.ts"
import { withSubcommands } from "../manual.ts"
import { print, printJson, printTable } from "../output.ts"
import { withStore } from "../runtime.ts"

const policy = Args.choice<Policy | null>(
  [...Policy.options.map((one): [string, Policy] => [one, one]), ["default", null]],
  { name: "policy" },
)

const set = Command.make("set", { uuid: Args.text({ name: "uuid" }), policy }, ({ policy, ...args }) =>
  Effect.gen(function* () {
    const uuid = check(Uuid, args.uuid)
    if (uuid instanceof UsageError) return yield* new UsageError({ message: `The entity ${uuid.message}` })
    yield* withStore(setPolicy(uuid, policy))
    yield* print(`${uuid}: ${policy ?? "its remote's policy"}`)
  }),
).pipe(Command.withDescription("Give one entity a policy of its own, or with default, its remote's."))

const printList = (json: boolean) =>
  Effect.flatMap(withStore(listPolicies), (policies) => {
    if (json) return printJson({ policies })
    const rows = policies.map(({ uuid, policy, label }) => [uuid, policy, label])
    return printTable(["ENTITY", "POLICY", "LABEL"], rows, "No entity has a policy of its own.")
  })

const list = Command.make("list", { json }, ({ json }) => printList(json)).pipe(
  Command.withDescription("List the entities that have a policy of their own."),
)

export const policyCommand = Command.make("policy", {}, () => printList(false)).pipe(
  Command.withDescription("Decide whether pulls update, only create, or skip an entity."),
  withSubcommands([set, list]),
)
