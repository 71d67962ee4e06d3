import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import type * as Effect from "effect/Effect"
import type { MessageSender } from "#runtime/message-sender"
import type { Source } from "#drupal/read/source"
import type { SourceError } from "#drupal/http/transport"
import type { Access } from "#remotes/access"
import type { FerryError, UsageError } from "#protocol/errors"
import type { Site } from "#protocol/site"
import type { Hold, LeaseLost } from "#ledger/phases"
import type { Pull } from "#ledger/runs"
import type { StoredRemote } from "#remotes/registry"

/** A pull that this coordinator holds, as it stood when it was taken. */
export interface Held {
  readonly pull: Pull
  readonly hold: Hold
  readonly remote: StoredRemote
  readonly site: Site
  readonly source: Source
  readonly access: Access
  readonly post: MessageSender
}

/** A step of a pull. It may run again from its start, on any coordinator. */
export type Step<A = void> = Effect.Effect<A, SqlError | LeaseLost | SourceError | FerryError | UsageError, SqlClient>
