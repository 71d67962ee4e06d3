import * as Effect from "effect/Effect"
import type { Site } from "#protocol/site"
import type { Transport } from "../http/transport.ts"
import { type Context, makeApi } from "./api.ts"
import { fetchEntities } from "./fetch.ts"
import { LearnedTypes } from "./learned-includes.ts"
import { changedSince, list } from "./listing/list.ts"
import { makeLocate } from "./locating/locate.ts"
import { checkingLogin } from "./login-check.ts"
import { plan } from "./plan.ts"
import type { LearnedIncludes, Source } from "./source.ts"

export interface SourceOptions {
  readonly site: Site
  readonly transport: Transport
  readonly learnedIncludes: LearnedIncludes
}

/** Makes a reader. Use one for each pull and process: it keeps its scans, which a later pull must not trust. */
export function makeSource({ site, transport, learnedIncludes }: SourceOptions): Effect.Effect<Source> {
  return Effect.map(makeApi(site, transport), (api): Source => {
    const context: Context = { site, api, learned: new LearnedTypes(site, learnedIncludes) }
    const source: Source = {
      plan: (selection) => plan(site, selection),
      list: (listing, detail) => list(context, listing, detail),
      changedSince: (listing, unixSeconds) => changedSince(context, listing, unixSeconds),
      fetch: (wanted, language, detail) => fetchEntities(context, wanted, language, detail),
      locate: makeLocate(context),
      confirmLogin: api.confirmLogin,
      learnedIncludes: () => context.learned.toJson(),
    }
    return site.loggedIn ? checkingLogin(source) : source
  })
}
