import type { JsonObject } from "#protocol/json"
import { keyOf } from "#protocol/locator"
import type { Resource } from "#protocol/resource"
import type { Site } from "#protocol/site"
import { createPipeline } from "../src/pipeline.ts"
import type { LinkDestination, Links, Placement } from "../src/rewrite-types.ts"
import { A, B, contextOf, resourceOf } from "./fixtures.ts"

/** A media item on the destination, and an entity that is not there. `A` is a node there, and `B` a file. */
export const MEDIA = "5d1c0a9e-7b34-4e62-8f10-2a6c4b8d9e04"
export const GONE = "9a8b7c6d-1e2f-4a3b-8c4d-5e6f7a8b9c05"

export const CITY: LinkDestination = {
  remote: "city",
  url: "https://city.test",
  languages: { en: "", de: "de" },
  publicFilesUrl: "/sites/city/files/",
  imageStyles: ["large"],
}

export const placed = (entityType: string, id: number, rest: Partial<Placement> = {}): Placement => ({
  uuid: A,
  entityType,
  id,
  path: null,
  fileUri: null,
  takenAliases: [],
  ...rest,
})

const node = placed("node", 70, { path: "/node/70", takenAliases: ["/Taken"] })
const picture = placed("file", 90, { fileUri: "public://a b.png" })
const media = placed("media", 40, { path: "/media/40/edit" })
const ANSWERS: Record<string, Placement | "page"> = {
  [A]: node,
  [B]: picture,
  [MEDIA]: media,
  "number:node:5": node,
  "number:media:4": media,
  "number:comment:7": placed("comment", 17),
  "number:taxonomy_term:3": placed("taxonomy_term", 30, { path: "/taxonomy/term/30" }),
  "alias::/team": node,
  "alias::/über uns": node,
  "alias:de:/team": node,
  "alias::/taken": node,
  "alias:de:/taken": node,
  "alias::/de/taken": node,
  "alias::/group/2": placed("group", 20, { path: "/group/20" }),
  "alias::/news": "page",
  "alias:de:/news": "page",
  "alias:de:/a:b": "page",
  "alias::/taxonomy/term/3/all": "page",
  "file:public://a b.png": picture,
  "file:public://café.png": placed("file", 91, { fileUri: "public://café.png" }),
  "file:public://moved.pdf": placed("file", 92, { fileUri: "public://it's (moved)_0.pdf" }),
  "file:private://p.png": placed("file", 93, { fileUri: "private://p_0.png" }),
}

export const linksTo = (destination: Partial<LinkDestination> = {}): Links => ({
  destination: { ...CITY, ...destination },
  find: (target) =>
    ANSWERS["uuid" in target ? target.uuid : target.kind === "missing" ? "" : keyOf(target)] ?? "absent",
})

export async function rewrite(
  attributes: JsonObject,
  {
    site,
    destination,
    ...rest
  }: { site?: Partial<Site>; destination?: Partial<LinkDestination> } & Partial<Resource> = {},
) {
  const pipeline = await createPipeline({ processors: [], disabled: [], context: contextOf(site) })
  const { resource, warnings } = await pipeline.rewrite(resourceOf(attributes, rest), linksTo(destination))
  return { attributes: resource.attributes, warnings }
}
