/** Rolls a push back under faults. A rollback writes no ledger, so they strike at its requests to the destination. */
import assert from "node:assert/strict"
import { setTimeout as sleep } from "node:timers/promises"
import type { Reply } from "#simulator/http"
import type { Random } from "#simulator/random"
import type { Outcome } from "../support/ferry.ts"
import { badGateway, type Batch, deadlock, dieInTransaction, dieMidBatch, loseReply } from "./destination.ts"
import { onWrites, RESET } from "./destination.ts"
import type { Fleet, Member } from "./fleet.ts"
import type { Relay } from "./relay.ts"

interface Scene {
  readonly fleet: Fleet
  readonly relay: Relay
  /** The command, for a fault that may end it. It is then run again. */
  readonly victim: () => Member
  /** Runs the fault's end in the background. The rollback is judged after it. */
  readonly later: (heal: Promise<unknown>) => void
}

type RollbackFault = (batch: Batch, random: Random, scene: Scene) => Promise<Reply | undefined>

/** The destination is still at work on the batch when the command ends, and may be when the next one starts. */
const stop =
  (signal: "SIGKILL" | "SIGTERM"): RollbackFault =>
  async ({ forward }, _random, { fleet, victim, later }) => {
    later(forward())
    await fleet.end(victim(), signal)
    return RESET
  }

export const ROLLBACK_FAULTS = {
  "kill command": stop("SIGKILL"),
  "stop command": stop("SIGTERM"),
  "cut PostgreSQL": ({ forward }, _random, { victim }) => (victim().database.cut(), forward()),
  "destination down": async ({ forward }, random, { relay, later }) => {
    later(forward())
    await relay.down()
    later(sleep(200 + random.below(2500)).then(relay.up))
    return RESET
  },
  "lose a reply": loseReply,
  "PHP dies with a 500": dieMidBatch("500"),
  "PHP dies with a reset": dieMidBatch("reset"),
  "PHP dies in a transaction": dieInTransaction,
  "502s": badGateway,
  deadlock,
} satisfies Record<string, RollbackFault>

export type RollbackFaultName = keyof typeof ROLLBACK_FAULTS

export interface RollbackPlay extends Pick<Scene, "fleet" | "relay"> {
  readonly random: Random
  /** Each fault that strikes is taken out, and the rest are left for the next rollback. */
  readonly waiting: Array<RollbackFaultName>
  readonly onStrike: (fault: RollbackFaultName) => void
}

/** Gives the report of the last command, which must have undone all that was left. Every other request meets a fault. */
export async function disturbedRollback(push: string, play: RollbackPlay): Promise<string> {
  const { fleet, relay, random, waiting, onStrike } = play
  const heals: Array<Promise<unknown>> = []
  let [mayHaveEnded, hasJustStruck] = [false, false]
  function victim(): Member {
    const [command] = fleet.running("command") as [Member]
    command.state = "leaving"
    mayHaveEnded = true
    return command
  }
  const later: Scene["later"] = (heal) => void heals.push(heal.catch((error: Error) => (fleet.failure ??= error)))

  const remove = relay.intercept(
    onWrites(relay, async (batch) => {
      const fault = hasJustStruck || mayHaveEnded ? undefined : waiting.shift()
      hasJustStruck = false
      if (!fault) return undefined
      const strike: RollbackFault = ROLLBACK_FAULTS[fault]
      const struck = strike(batch, random, { fleet, relay, victim, later })
      later(struck)
      const reply = await struck
      hasJustStruck = reply !== undefined
      if (reply) onStrike(fault)
      else waiting.splice(1, 0, fault)
      return reply
    }),
  )
  let outcome: Outcome
  do {
    mayHaveEnded = false
    outcome = await fleet.command("rollback", push, "--json")
  } while (outcome.code !== 0 && mayHaveEnded)
  remove()
  await Promise.all(heals)
  if (fleet.failure) throw fleet.failure
  assert.equal(
    outcome.code,
    0,
    `The rollback of ${push} left something: ${outcome.stdout.match(/{[^{]*"reason":"[^}]*}/g)}`,
  )
  return outcome.stdout
}
