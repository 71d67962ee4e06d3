import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberSet from "effect/FiberSet"
import type { Scope } from "effect/Scope"
import { ActorMessage, readJson } from "#protocol/messages"
import { addressOf } from "#protocol/subjects"
import { messageArrived, residentsChanged } from "./signals.ts"
import { TRACEPARENT } from "./trace-context.ts"
import type { Delivery } from "./nats/inbox.ts"

export interface Address {
  readonly pull: number
  readonly actor: number
}

export interface Mailbox extends Address {
  /** Its first letters show that an earlier run of this actor may have died. */
  readonly afterCrash: boolean
  /** Acknowledges the letters read so far, and waits for more. Null: the actor is to park, by returning. */
  readonly next: Effect.Effect<ReadonlyArray<ActorMessage> | null>
}

export interface Mailboxes {
  /** Hands a letter to its actor's fiber, starting one if there is none. */
  readonly deliver: (delivery: Delivery) => void
  /** Parks the paused actors that this process should no longer keep. */
  readonly parkWhere: (shouldPark: (address: Address) => boolean) => void
  readonly count: () => { readonly resident: number; readonly paused: number }
}

interface Mail {
  readonly letter: ActorMessage
  readonly delivery: Delivery
}

interface Resident extends Address {
  read: Array<Mail>
  unread: Array<Mail>
  wake: ((letters: ReadonlyArray<ActorMessage> | null) => void) | null
}

const RETRY_DELAY_MS = 1000

/**
 * Runs one fiber per actor. Its letters are acknowledged when it returns or waits, and given back if it fails. Past
 * `limit` paused fibers, the one that has waited longest is parked.
 */
export const makeMailboxes = <E, R>(
  limit: number,
  live: (mailbox: Mailbox) => Effect.Effect<void, E, R>,
): Effect.Effect<Mailboxes, never, R | Scope> =>
  Effect.gen(function* () {
    const fork = yield* FiberSet.makeRuntime<R>()
    const residents = new Map<number, Resident>()
    const paused = new Set<Resident>()
    let closed = false
    yield* Effect.addFinalizer(() => Effect.sync(() => (closed = true)))

    function readMail(resident: Resident): ReadonlyArray<ActorMessage> {
      resident.read = resident.unread
      resident.unread = []
      return resident.read.map(({ letter }) => letter)
    }

    function rouse(resident: Resident, letters: ReadonlyArray<ActorMessage> | null): void {
      const { wake } = resident
      resident.wake = null
      paused.delete(resident)
      wake?.(letters)
    }

    const nextOf = (resident: Resident): Mailbox["next"] =>
      Effect.async((resume) => {
        for (const { delivery } of resident.read.splice(0)) delivery.ack()
        if (resident.unread.length > 0) return resume(Effect.succeed(readMail(resident)))
        resident.wake = (letters) => resume(Effect.succeed(letters))
        paused.add(resident)
        if (paused.size > limit) rouse(paused.values().next().value as Resident, null)
      })

    function start(resident: Resident): void {
      readMail(resident)
      const afterCrash = resident.read.some(({ letter, delivery }) => delivery.redelivered || letter.kind === "wake")
      const { pull, actor } = resident
      fork(live({ pull, actor, afterCrash, next: nextOf(resident) })).addObserver((exit) => {
        paused.delete(resident)
        for (const { delivery } of resident.read) {
          if (Exit.isSuccess(exit)) delivery.ack()
          else delivery.giveBack(closed ? undefined : RETRY_DELAY_MS)
        }
        if (Exit.isFailure(exit) && !Cause.isInterruptedOnly(exit.cause))
          fork(Effect.logWarning("An actor will be tried again", exit.cause).pipe(Effect.annotateLogs({ actor })))
        if (resident.unread.length > 0 && !closed) start(resident)
        else if (residents.delete(actor)) residentsChanged.emit(actor, -1)
      })
    }

    function deliver(delivery: Delivery): void {
      const [address, letter] = [addressOf(delivery.subject), readJson(ActorMessage, delivery.text)]
      if (!address || !letter) return delivery.ack()
      const known = residents.get(address.actor)
      const resident = known ?? { pull: address.pull, actor: address.actor, read: [], unread: [], wake: null }
      if (resident.pull !== address.pull) return delivery.ack()
      resident.unread.push({ letter, delivery })
      if (messageArrived.isHeard) messageArrived.emit(address.actor, letter, delivery.header(TRACEPARENT))
      if (!known) {
        residents.set(address.actor, resident)
        residentsChanged.emit(address.actor, 1)
        start(resident)
      } else if (resident.wake) rouse(resident, readMail(resident))
    }

    return {
      deliver,
      parkWhere: (shouldPark) => paused.forEach((resident) => shouldPark(resident) && rouse(resident, null)),
      count: () => ({ resident: residents.size, paused: paused.size }),
    }
  })
