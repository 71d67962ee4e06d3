import * as HttpRouter from "@effect/platform/HttpRouter"
import * as Effect from "effect/Effect"
import * as z from "zod"
import { Settings } from "#config/settings"
import { makeBodyStore } from "#files/bodies"
import type { Mention } from "#ledger/problems"
import { type ActorOfRun, actorsOfEntity } from "#ledger/timeline/actors"
import { type EntityUrls, urlsOf, withUrls } from "#ledger/timeline/urls"
import { Uuid } from "#protocol/pull"
import { referencesOf, revisionsOf, type StoredEntity, storedEntity } from "#store/browse/entity"
import type { Page } from "#store/browse/page"
import { searchEntities } from "#store/browse/search"
import { blindSpotsOfEntity } from "#store/coverage/blind-spots"
import { differenceOf } from "#store/iterate/difference"
import type { EntityTranslation, LocalEntity } from "#store/iterate/entities"
import { readEntity } from "#store/iterate/revisions"
import { levelsOf, usageSettings } from "#store/usage/levels"
import { usageOf, type UsageSource } from "#store/usage/sources"
import { refuse } from "../refusal.ts"
import { After, type Answer, get, Limit, Revision, type Routes } from "./route.ts"

const MAX_ACTORS = 20

export interface EntityView extends Mention {
  /** Null for an entity that only the ledger knows, such as one that failed. */
  readonly stored: StoredEntity | null
  /** In its latest pulls, newest first. */
  readonly actors: ReadonlyArray<ActorOfRun & { readonly pull: string }>
  /** In its latest pushes, newest first. */
  readonly pushes: ReadonlyArray<ActorOfRun & EntityUrls>
  readonly sourceUrl: string | null
}

/** One revision. Its references come in pages, and the server's path of a file body is left out. */
export interface Content {
  readonly revision: number
  readonly translations: ReadonlyArray<Omit<EntityTranslation, "references">>
  readonly file: { readonly sha256: string; readonly size: number } | null
}

export const OfEntity = z.object({ uuid: Uuid })

const describe = (uuid: string): Answer<EntityView> =>
  Effect.gen(function* () {
    const stored = (yield* storedEntity(uuid)) ?? null
    const actors = (yield* actorsOfEntity("pull", uuid, MAX_ACTORS)).map((actor) => ({ ...actor, pull: actor.run }))
    const pushes = yield* withUrls(yield* actorsOfEntity("push", uuid, MAX_ACTORS))
    const known = stored ?? actors[0] ?? pushes[0]
    if (!known) return yield* refuse(404, `Neither the store nor any pull knows ${uuid}.`)
    const { sourceUrl } = yield* urlsOf({ uuid })
    return { uuid, type: known.type, label: known.label, stored, actors, pushes, sourceUrl }
  })

const findStored = (uuid: string): Answer<StoredEntity> =>
  Effect.flatMap(storedEntity(uuid), (found) =>
    found ? Effect.succeed(found) : refuse(404, `${uuid} is not in the store.`),
  )

export const readRevision = (uuid: string, revision: number | undefined): Answer<LocalEntity> =>
  Effect.flatMap(Settings, ({ filesDir }) => readEntity(uuid, revision, makeBodyStore(filesDir).pathOf)).pipe(
    Effect.catchTag("UsageError", ({ message }) => refuse(404, message)),
  )

const contentOf = ({ revision, translations, file }: LocalEntity): Content => ({
  revision,
  translations: translations.map(({ references, ...translation }) => translation),
  file: file ? { sha256: file.sha256, size: file.size } : null,
})

const Usage = OfEntity.extend({
  only: z.enum(["current", "past"]).optional(),
  cursor: z.string().optional(),
  limit: Limit,
})

const listUsage = ({ uuid, ...options }: z.infer<typeof Usage>): Answer<Page<UsageSource>> =>
  Effect.gen(function* () {
    const levels = levelsOf(yield* usageSettings((yield* Settings).config.usage))
    const { sources, next } = yield* usageOf({ entity: uuid, chain: true, ...options }, levels)
    return { items: sources, next }
  })

const Paged = { cursor: After, limit: Limit }
const References = OfEntity.extend({ revision: Revision, langcode: z.string().max(100), ...Paged })
const Search = z.object({ text: z.string().trim().min(1, "is empty").max(2000), ...Paged })

export const entityRoutes: Routes = HttpRouter.fromIterable([
  get("/search", Search, ({ text, cursor, limit }) => searchEntities(text, cursor, limit)),
  get("/entities/:uuid", OfEntity, ({ uuid }) => describe(uuid)),
  get("/entities/:uuid/content", OfEntity.extend({ revision: Revision.optional() }), ({ uuid, revision }) =>
    Effect.map(readRevision(uuid, revision), contentOf),
  ),
  get("/entities/:uuid/references", References, ({ uuid, revision, langcode, cursor, limit }) =>
    Effect.flatMap(findStored(uuid), ({ id }) => referencesOf({ id, revision, langcode }, cursor, limit)),
  ),
  get("/entities/:uuid/revisions", OfEntity.extend(Paged), ({ uuid, cursor, limit }) =>
    Effect.flatMap(findStored(uuid), ({ id }) => revisionsOf(id, cursor, limit)),
  ),
  get("/entities/:uuid/changes", OfEntity.extend({ revision: Revision }), ({ uuid, revision }) =>
    Effect.zipWith(readRevision(uuid, revision - 1), readRevision(uuid, revision), differenceOf),
  ),
  get("/entities/:uuid/blind-spots", OfEntity, ({ uuid }) =>
    Effect.all({ blindSpots: Effect.flatMap(findStored(uuid), ({ id }) => blindSpotsOfEntity(id)) }),
  ),
  get("/entities/:uuid/usage", Usage, listUsage),
])
