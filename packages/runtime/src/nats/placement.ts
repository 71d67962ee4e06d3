import { type AccountLimits, type JetStreamAccountStats, RetentionPolicy, StorageType, type StreamConfig } from "nats"

/** The fewest replicas that outlast the loss of a server. Two would stop with either of theirs. */
export const SAFE_REPLICAS = 3

const MAX_STREAM_BYTES = 64 * 1024 * 1024
/** A stream takes this part of a limited account, which leaves room for the services' four and for some commands. */
const ACCOUNT_SHARE = 1 / 8

export type Placement = Pick<StreamConfig, "num_replicas" | "storage" | "max_bytes">

/** An account has either one set of limits, or one for each number of replicas. */
export const limitsOf = ({ tiers, limits }: JetStreamAccountStats, replicas: number): AccountLimits =>
  (tiers as Record<string, { limits: AccountLimits } | undefined> | undefined)?.[`R${replicas}`]?.limits ?? limits

/** The `max_bytes` to try. A work queue empties itself, and so gets one only where the account demands it. */
function sizesOf(spec: Partial<StreamConfig>, limits: AccountLimits, storage: StorageType, replicas: number): number[] {
  const [total, each] =
    storage === StorageType.Memory
      ? [limits.max_memory, limits.memory_max_stream_bytes]
      : [limits.max_storage, limits.storage_max_stream_bytes]
  const mayFillAccount = total > 0 && spec.retention !== RetentionPolicy.Workqueue
  if (!limits.max_bytes_required && !mayFillAccount) return [-1]
  const share = Math.ceil((total * ACCOUNT_SHARE) / replicas)
  const size = Math.min(...[MAX_STREAM_BYTES, each, share].filter((bytes) => bytes > 0))
  return [size, Math.ceil(size / 16)]
}

/** The ways to keep a stream, best first. Only a try tells what the servers have room for. */
export const placementsOf = (
  spec: Partial<StreamConfig>,
  account: JetStreamAccountStats,
  replicas: ReadonlyArray<number>,
): Array<Placement> =>
  replicas.flatMap((num_replicas) =>
    [...new Set([spec.storage ?? StorageType.File, StorageType.File])].flatMap((storage) =>
      sizesOf(spec, limitsOf(account, num_replicas), storage, num_replicas).map((max_bytes) => ({
        num_replicas,
        storage,
        max_bytes,
      })),
    ),
  )
