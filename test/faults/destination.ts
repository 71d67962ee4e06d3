/** What can go wrong on a destination while it writes. */
import assert from "node:assert/strict"
import { htmlReply, jsonReply, type Reply } from "#simulator/http"
import type { Interceptor } from "#simulator/index"
import type { Random } from "#simulator/random"
import type { Relay } from "./relay.ts"

/** The module entity_ferry_test reads this header, and sends it back when it has ended PHP. */
const CRASH_HEADER = "x-entity-ferry-test-crash"
/** About the fewest SQL writes that one entity takes. */
const WRITES_PER_ENTITY = 12

interface Sent {
  readonly uuid: string
}

/** A request that saves, removes or undoes entities. */
export interface Batch {
  readonly route: string
  readonly entities: ReadonlyArray<Sent>
  /** Has the module deal with these entities alone, and gives its results. Its time may end before the last. */
  readonly commit: (entities: ReadonlyArray<Sent>) => Promise<Array<unknown>>
  /** Sends the whole request on, with further headers. */
  readonly forward: (headers?: Record<string, string>) => Promise<Reply>
}

/** Answers in the module's place, or gives nothing where the batch does not suit it. */
export type Mishap = (batch: Batch, random: Random) => Promise<Reply | undefined>

export const onWrites =
  (relay: Relay, answer: (batch: Batch) => Promise<Reply | undefined>): Interceptor =>
  (request) => {
    const route = /\/entity-ferry\/(save|remove|undo)$/.exec(request.path)?.[1]
    if (!route) return undefined
    const sent = JSON.parse(request.body) as { entities?: Array<Sent> }
    // After a fault, Ferry probes the route with an empty request.
    if (!sent.entities) return undefined
    async function commit(entities: ReadonlyArray<Sent>): Promise<Array<unknown>> {
      if (entities.length === 0) return []
      const reply = await relay.forward({ ...request, rawBody: Buffer.from(JSON.stringify({ ...sent, entities })) })
      assert.equal(reply.status, 200, reply.body)
      return (JSON.parse(reply.body) as { results: Array<unknown> }).results
    }
    const forward: Batch["forward"] = (more) => relay.forward({ ...request, headers: { ...request.headers, ...more } })
    return answer({ route, entities: sent.entities, commit, forward })
  }

export const RESET: Reply = { status: 0, fault: "reset" }

/** All is committed, and then none or half of the answer arrives. */
export const loseReply: Mishap = async ({ forward }, random) =>
  random.chance(0.5) ? forward().then(() => RESET) : { ...(await forward()), fault: "cut" }

/** Some of the batch is committed, and the rest is not. */
export const dieMidBatch =
  (end: "500" | "reset"): Mishap =>
  async ({ entities, commit }, random) => {
    if (entities.length < 2) return undefined
    await commit(entities.slice(0, 1 + random.below(entities.length - 1)))
    return end === "reset" ? RESET : htmlReply(500, "Internal Server Error")
  }

/** A live site's PHP really ends, after a random SQL write in an entity's transaction. */
export const dieInTransaction: Mishap = async ({ entities, forward }, random) => {
  const lastWrite = 1 + random.below(entities.length * WRITES_PER_ENTITY)
  const reply = await forward({ [CRASH_HEADER]: `${random.pick(["exit", "fatal"])} ${lastWrite}` })
  return reply.headers?.[CRASH_HEADER] ? reply : undefined
}

/** A proxy gives up, before or after PHP has done the work. */
export const badGateway: Mishap = async ({ forward }, random) => {
  if (random.chance(0.5)) await forward()
  return htmlReply(502, "Bad Gateway")
}

/** One entity's transaction is rolled back. The others are committed, except that an undo stops at its first failure. */
export const deadlock: Mishap = async ({ route, entities, commit }, random) => {
  const at = random.below(entities.length)
  const busy = { status: "failed", uuid: entities[at]?.uuid, code: "busy", message: "Deadlock found" }
  const before = await commit(entities.slice(0, at))
  if (before.length < at) return undefined
  return jsonReply(200, {
    results: [...before, busy, ...(await commit(route === "undo" ? [] : entities.slice(at + 1)))],
  })
}
