import * as Effect from "effect/Effect"
import type { Transport } from "#drupal/http/transport"
import { discover } from "#drupal/read/discover"
import { bundlesOf } from "#drupal/read/fields"
import { findLanguages } from "#drupal/read/survey/find-languages"
import { UsageError } from "#protocol/errors"
import { nearest } from "#protocol/nearest"
import type { Remote } from "#protocol/remote"
import { codeOf } from "./languages.ts"

/** The refusal of a language, with the nearest of those in which the site has nodes. It stays as it is if none shows. */
export const withNearestLanguages = (
  refusal: UsageError,
  remote: Remote,
  transport: Transport,
  asked: ReadonlyArray<string>,
): Effect.Effect<UsageError> =>
  Effect.gen(function* () {
    const site = yield* discover(remote, transport, [])
    const { read } = yield* findLanguages(site, transport, bundlesOf(site, "node"), [], () => Effect.succeed(null))
    const others = read.map((one) => one.replace(/^(.+)=\1$/, "$1")).filter((one) => !asked.includes(one))
    if (others.length === 0) return refusal
    const codes = asked.flatMap((one) => nearest(codeOf(one), others.map(codeOf)))
    const near = others.filter((one) => codes.includes(codeOf(one)))
    const next =
      near.length > 0 ? `Did you mean ${near.join(" or ")}?` : `Its other languages are ${others.join(", ")}.`
    return new UsageError({
      field: "languages",
      message: refusal.message.replace(" Check the code", () => ` ${next} Check the code`),
    })
  }).pipe(Effect.orElseSucceed(() => refusal))
