import * as Effect from "effect/Effect"
import type { Transport } from "#drupal/http/transport"
import { readAnswer } from "#drupal/write/answers"
import { askForDescription } from "#drupal/write/routes"
import { readJson } from "#protocol/messages"
import { DestinationSite, ModuleRefusal } from "#protocol/module-api"
import type { Remote } from "#protocol/remote"
import { siteWarnings } from "#push/site-warnings"
import { failed, note, ok, unchecked, type Verdict } from "./check.ts"

/** What one request to the entity_ferry module shows. */
export type ModuleAnswer =
  | { readonly state: "ready"; readonly site: DestinationSite }
  /** `forbidden`: the login was accepted, and lacks the permission. `unknown`: no answer came. */
  | { readonly state: "absent" | "login" | "forbidden" | "faulty" | "unknown"; readonly message: string }

export const askModule = (remote: Remote, transport: Transport): Effect.Effect<ModuleAnswer> =>
  Effect.matchEffect(askForDescription(remote, transport), {
    onFailure: ({ reason, message }) =>
      Effect.succeed<ModuleAnswer>({ state: reason === "login" ? "login" : "unknown", message }),
    onSuccess: (answer) =>
      Effect.match(readAnswer(remote, DestinationSite, answer), {
        onSuccess: (site): ModuleAnswer => ({ state: "ready", site }),
        onFailure: ({ message }): ModuleAnswer => {
          const code = readJson(ModuleRefusal, answer.body)?.error.code
          if (code === "permission") return { state: "forbidden", message }
          if (code === "login" || answer.status === 401) return { state: "login", message }
          return { state: answer.status === 404 ? "absent" : "faulty", message }
        },
      }),
  })

/** A site that cannot receive pushes is at fault only if it has had one. */
export function verdictOnModule(answer: ModuleAnswer, isPushedTo: boolean, loginFailed: boolean): Verdict {
  if (answer.state === "ready") {
    const [{ account, drupal }, warnings] = [answer.site, siteWarnings(answer.site)]
    const ready = `It can receive pushes, as ${account.name}, on Drupal ${drupal}.`
    return warnings.length > 0 ? note([ready, ...warnings].join(" ")) : ok(ready)
  }
  if (loginFailed && answer.state !== "absent") return unchecked("the login failed")
  if (isPushedTo) return failed(`Ferry has pushed to it, and cannot now. ${answer.message}`)
  if (answer.state === "unknown") return { status: "unchecked", message: `Not checked: ${answer.message}` }
  return note(`It cannot receive pushes, which a source need not. ${answer.message}`)
}
