/** What can go wrong on a destination while it writes. */
import assert from "node:assert/strict"
import { htmlReply, jsonReply, type Reply } from "#simulator/http"
import type { Interceptor, SimulatedDestination } from "#simulator/index"
import type { Random } from "#simulator/random"
import { answerModule } from "#simulator/receiving/routes"

interface Sent {
  readonly uuid: string
}

/** A request that saves or removes entities. */
export interface Batch {
  readonly entities: ReadonlyArray<Sent>
  /** Has the module deal with these entities alone, and gives its results. */
  readonly commit: (entities: ReadonlyArray<Sent>) => Array<unknown>
}

/** Answers in the module's place, or gives nothing where the batch does not suit it. */
export type Mishap = (batch: Batch, random: Random) => Reply | undefined

export const onWrites =
  (destination: SimulatedDestination, answer: (batch: Batch) => Reply | undefined): Interceptor =>
  (request) => {
    const route = /\/entity-ferry\/(save|remove)$/.exec(request.path)?.[1]
    if (!route) return undefined
    const sent = JSON.parse(request.body) as { entities: Array<Sent> }
    function commit(entities: ReadonlyArray<Sent>): Array<unknown> {
      if (entities.length === 0) return []
      const part = { ...request, body: JSON.stringify({ ...sent, entities }) }
      const reply = answerModule(destination.state, part, route ?? "", { login: "basic", user: "ferry" })
      assert.ok(reply?.status === 200 && typeof reply.body === "string")
      return (JSON.parse(reply.body) as { results: Array<unknown> }).results
    }
    return answer({ entities: sent.entities, commit })
  }

const RESET: Reply = { status: 0, fault: "reset" }

/** All is committed, and then none or half of the answer arrives. */
export const loseReply: Mishap = ({ entities, commit }, random) => {
  const results = commit(entities)
  return random.chance(0.5) ? RESET : { ...jsonReply(200, { results }), fault: "cut" }
}

/** Some of the batch is committed, and the rest is not. */
export const dieMidBatch =
  (end: "500" | "reset"): Mishap =>
  ({ entities, commit }, random) => {
    if (entities.length < 2) return undefined
    commit(entities.slice(0, 1 + random.below(entities.length - 1)))
    return end === "reset" ? RESET : htmlReply(500, "Internal Server Error")
  }

/** A proxy gives up, before or after PHP has done the work. */
export const badGateway: Mishap = ({ entities, commit }, random) => {
  if (random.chance(0.5)) commit(entities)
  return htmlReply(502, "Bad Gateway")
}

/** One entity's transaction is rolled back, and the others are committed. */
export const deadlock: Mishap = ({ entities, commit }, random) => {
  const at = random.below(entities.length)
  const busy = { status: "failed", uuid: entities[at]?.uuid, code: "busy", message: "Deadlock found" }
  return jsonReply(200, { results: commit(entities.toSpliced(at, 1)).toSpliced(at, 0, busy) })
}
