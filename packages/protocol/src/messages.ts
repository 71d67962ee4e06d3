import * as z from "zod"

/** What arrives in an actor's mailbox. */
const ActorMessage = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("start") }),
  /** A dependency has its local ID, or says why it never will. */
  z.object({
    kind: z.literal("report"),
    uuid: z.string(),
    id: z.int().nullable(),
    state: z.enum(["resolved", "missing", "forbidden", "failed", "not_followed"]),
  }),
  /** The actor is on a cycle: save as a draft. */
  z.object({ kind: z.literal("force") }),
  /** Messages may have been lost: look at the ledger. */
  z.object({ kind: z.literal("wake") }),
])
export type ActorMessage = z.infer<typeof ActorMessage>
export type Report = Extract<ActorMessage, { kind: "report" }>

/** One NATS message to a shard: actor messages, each with the actors that it is for. The subject names the run. */
export const Envelope = z.array(z.tuple([ActorMessage, z.array(z.int())]))

/** Asks a finalizer to save these drafts again. */
export const FinalizeOrder = z.object({ actors: z.array(z.int()).max(1000), again: z.boolean() })
export type FinalizeOrder = z.infer<typeof FinalizeOrder>

/** Undefined for text that is not such a message. */
export function readJson<A>(schema: z.ZodType<A>, text: string): A | undefined {
  try {
    return schema.safeParse(JSON.parse(text)).data
  } catch {
    return undefined
  }
}
