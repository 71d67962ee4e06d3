import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberSet from "effect/FiberSet"
import type { Scope } from "effect/Scope"
import { ActorMessage, readJson } from "#protocol/messages"
import { addressOf } from "#protocol/subjects"
import type { Delivery } from "./nats/inbox.ts"
import { messageArrived, residentsChanged } from "./signals.ts"
import { TRACEPARENT } from "./trace-context.ts"

export interface Address {
  readonly run: number
  readonly actor: number
}

export interface Mailbox extends Address {
  /** Its first messages show that an earlier turn of this actor may have died. */
  readonly afterCrash: boolean
  /** Acknowledges the messages read so far, and waits for more. Null: the actor is to park, by returning. */
  readonly next: Effect.Effect<ReadonlyArray<ActorMessage> | null>
}

export interface Mailboxes {
  /** Hands a message to its actor's fiber, starting one if there is none. */
  readonly deliver: (delivery: Delivery) => void
  /** Parks the paused actors that this process should no longer keep. */
  readonly parkWhere: (shouldPark: (address: Address) => boolean) => void
  readonly count: () => { readonly resident: number; readonly paused: number }
}

interface Mail {
  readonly message: ActorMessage
  readonly delivery: Delivery
}

interface Resident extends Address {
  read: Array<Mail>
  unread: Array<Mail>
  wake: ((messages: ReadonlyArray<ActorMessage> | null) => void) | null
}

const RETRY_DELAY_MS = 1000

/**
 * Runs one fiber per actor. Its messages are acknowledged when it returns or waits, and given back if it gives false. Past
 * `limit` paused fibers, the one that has waited longest is parked.
 */
export const makeMailboxes = Effect.fnUntraced(function* <R>(
  limit: number,
  live: (mailbox: Mailbox) => Effect.Effect<boolean, never, R>,
): Effect.fn.Return<Mailboxes, never, R | Scope> {
  const fork = yield* FiberSet.makeRuntime<R>()
  const residents = new Map<number, Resident>()
  const paused = new Set<Resident>()
  let closed = false
  yield* Effect.addFinalizer(() => Effect.sync(() => (closed = true)))

  function readMail(resident: Resident): ReadonlyArray<ActorMessage> {
    resident.read = resident.unread
    resident.unread = []
    return resident.read.map(({ message }) => message)
  }

  function wakeUp(resident: Resident, messages: ReadonlyArray<ActorMessage> | null): void {
    const { wake } = resident
    resident.wake = null
    paused.delete(resident)
    wake?.(messages)
  }

  const nextOf = (resident: Resident): Mailbox["next"] =>
    Effect.async((resume) => {
      for (const { delivery } of resident.read.splice(0)) delivery.ack()
      if (resident.unread.length > 0) return resume(Effect.succeed(readMail(resident)))
      resident.wake = (messages) => resume(Effect.succeed(messages))
      paused.add(resident)
      if (paused.size > limit) wakeUp(paused.values().next().value as Resident, null)
    })

  function start(resident: Resident): void {
    readMail(resident)
    const afterCrash = resident.read.some(({ message, delivery }) => delivery.redelivered || message.kind === "wake")
    const { run, actor } = resident
    fork(live({ run, actor, afterCrash, next: nextOf(resident) })).addObserver((exit) => {
      paused.delete(resident)
      for (const { delivery } of resident.read) {
        if (Exit.isSuccess(exit) && exit.value) delivery.ack()
        else delivery.giveBack(closed ? undefined : RETRY_DELAY_MS)
      }
      if (resident.unread.length > 0 && !closed) start(resident)
      else if (residents.delete(actor)) residentsChanged.emit(actor, -1)
    })
  }

  function deliver(delivery: Delivery): void {
    const [address, message] = [addressOf(delivery.subject), readJson(ActorMessage, delivery.text)]
    if (!address || !message) return delivery.ack()
    const known = residents.get(address.actor)
    const resident = known ?? { run: address.run, actor: address.actor, read: [], unread: [], wake: null }
    if (resident.run !== address.run) return delivery.ack()
    resident.unread.push({ message, delivery })
    if (messageArrived.isHeard) messageArrived.emit(address.actor, message, delivery.header(TRACEPARENT))
    if (!known) {
      residents.set(address.actor, resident)
      residentsChanged.emit(address.actor, 1)
      start(resident)
    } else if (resident.wake) wakeUp(resident, readMail(resident))
  }

  return {
    deliver,
    parkWhere: (shouldPark) => paused.forEach((resident) => shouldPark(resident) && wakeUp(resident, null)),
    count: () => ({ resident: residents.size, paused: paused.size }),
  }
})
