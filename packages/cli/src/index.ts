/** The package's public interface. docs/library.md describes it. */
export type { IteratedDocument, ResolvedEntity } from "#delivery/model"
export type { MenuItem } from "#delivery/menu"
export type { ResolveOptions } from "#delivery/options"
export { defineProcessor } from "#processors/pipeline"
export type {
  Entity as ProcessorEntity,
  FoundReference,
  Processor,
  ProcessorContext,
  RewriteEntity,
  SavedEntity,
  UsageCandidate,
} from "#processors/types"
export { FerryError, UsageError } from "#protocol/errors"
export { BigNumber, type Json, type JsonObject } from "#protocol/json"
export type { BlindSpot } from "#store/coverage/blind-spots"
export type { FileCount, OwnFileUsage } from "#store/files/own-usage"
export type { EntityReference, EntityTranslation, IteratedEntity, LocalEntity } from "#store/iterate/entities"
export type { EntityQuery } from "#store/iterate/pages"
export type { Origin } from "#store/names/origin"
export type { ChainStep } from "#store/usage/chain"
export type { EntityName, EntitySummary } from "#store/usage/find"
export type { UsageOptions, UsagePage, UsageSource } from "#store/usage/sources"
export type { Relation, Relative, Traversal, TraversalOptions } from "#store/usage/traverse"
export { openStore, type Store, type StoreOptions } from "./library.ts"
