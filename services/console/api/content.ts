import * as HttpRouter from "@effect/platform/HttpRouter"
import * as Effect from "effect/Effect"
import * as z from "zod"
import { storable } from "#protocol/text"
import { entitiesOfType } from "#store/browse/of-type"
import { storedType, storedTypes } from "#store/browse/types"
import { refuse } from "../refusal.ts"
import { After, get, Limit, type Routes } from "./route.ts"

const Text = z.string().trim().max(200).transform(storable)
const OfType = z.object({ type: Text })
const Listing = OfType.extend({ lang: Text.optional(), text: Text.optional(), cursor: After, limit: Limit })

export const contentRoutes: Routes = HttpRouter.fromIterable([
  get("/content", z.object({}), () => Effect.map(storedTypes, (types) => ({ types }))),
  get("/content/:type", OfType, ({ type }) =>
    Effect.flatMap(storedType(type), (found) =>
      found ? Effect.succeed(found) : refuse(404, `The store has no entity of the type "${type}".`),
    ),
  ),
  get("/content/:type/entities", Listing, ({ type, lang, text, cursor, limit }) =>
    entitiesOfType({ type, langcode: lang, text }, cursor, limit),
  ),
])
