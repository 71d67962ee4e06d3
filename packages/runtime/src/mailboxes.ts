import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberSet from "effect/FiberSet"
import * as MutableQueue from "effect/MutableQueue"
import type { Scope } from "effect/Scope"
import { type ActorMessage, Envelope, readJson } from "#protocol/messages"
import { runOf } from "#protocol/subjects"
import type { Delivery } from "./nats/inbox.ts"
import { actorsRested, messageArrived, residentsChanged } from "./signals.ts"
import { TRACEPARENT } from "./trace-context.ts"

export interface Address {
  readonly run: number
  readonly actor: number
}

export interface Mailbox extends Address {
  /** The messages that started it. */
  readonly first: ReadonlyArray<ActorMessage>
  /** Its first messages show that an earlier turn of this actor may have died. */
  readonly afterCrash: boolean
  /** Acknowledges the messages read so far, and waits for more. Null: the actor is to park, by returning. */
  readonly next: Effect.Effect<ReadonlyArray<ActorMessage> | null>
}

export interface Mailboxes {
  /** Hands each message of an envelope to its actor's fiber, starting one if there is none. */
  readonly deliver: (delivery: Delivery) => void
  /** Parks the paused actors that this process should no longer keep. */
  readonly parkWhere: (shouldPark: (address: Address) => boolean) => void
  readonly count: () => { readonly resident: number; readonly paused: number }
}

interface OpenEnvelope {
  readonly delivery: Delivery
  /** The messages in it that their actors have yet to deal with. */
  left: number
}

interface Mail {
  readonly message: ActorMessage
  readonly envelope: OpenEnvelope
}

interface Resident extends Address {
  read: Array<Mail>
  unread: Array<Mail>
  wake: ((messages: ReadonlyArray<ActorMessage> | null) => void) | null
}

const RETRY_DELAY_MS = 1000
/** An actor at work takes 30 to 40 KB. Any further ones wait, as IDs, for their turn. */
const MAX_AT_WORK = 2560
/** Longer than a message takes from one actor to the next. */
const REST_MS = 8

/** The acknowledgement goes after whatever the actors have sent, which leaves in the same turn of the event loop. */
function acknowledge({ envelope }: Mail): void {
  if (--envelope.left === 0) setImmediate(envelope.delivery.ack)
}

/**
 * Runs one fiber per actor. An envelope is acknowledged when all its actors have returned or wait, and given back if
 * one gives false. Past `limit` paused fibers, the one that has waited longest is parked.
 */
export const makeMailboxes = Effect.fnUntraced(function* <R>(
  limit: number,
  live: (mailbox: Mailbox) => Effect.Effect<boolean, never, R>,
): Effect.fn.Return<Mailboxes, never, R | Scope> {
  const fork = yield* FiberSet.makeRuntime<R>()
  const residents = new Map<number, Resident>()
  const paused = new Set<Resident>()
  const unstarted = MutableQueue.unbounded<Resident>()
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
      resident.read.splice(0).forEach(acknowledge)
      if (resident.unread.length > 0) return resume(Effect.succeed(readMail(resident)))
      resident.wake = (messages) => resume(Effect.succeed(messages))
      paused.add(resident)
      if (paused.size > limit) wakeUp(paused.values().next().value as Resident, null)
      startWhileThereIsRoom()
    })

  function start(resident: Resident): void {
    const first = readMail(resident)
    const afterCrash = resident.read.some((mail) => mail.envelope.delivery.redelivered || mail.message.kind === "wake")
    const { run, actor } = resident
    fork(live({ run, actor, first, afterCrash, next: nextOf(resident) })).addObserver((exit) => {
      paused.delete(resident)
      for (const mail of resident.read) {
        if (Exit.isSuccess(exit) && exit.value) acknowledge(mail)
        else mail.envelope.delivery.giveBack(closed ? undefined : RETRY_DELAY_MS)
      }
      if (resident.unread.length > 0 && !closed) MutableQueue.offer(unstarted, resident)
      else if (residents.delete(actor)) residentsChanged.emit(actor, -1)
      startWhileThereIsRoom()
    })
  }

  const isResting = (): boolean => residents.size === paused.size
  const restTimer = setTimeout(() => isResting() && actorsRested.emit(), REST_MS).unref()

  let isStarting = false
  /** A fiber can end while it starts, so this does not run inside itself. */
  function startWhileThereIsRoom(): void {
    if (isStarting) return
    isStarting = true
    while (!closed && residents.size - paused.size - MutableQueue.length(unstarted) < MAX_AT_WORK) {
      const resident = MutableQueue.poll(unstarted, undefined)
      if (!resident) break
      start(resident)
    }
    isStarting = false
    if (isResting()) restTimer.refresh()
  }

  function handOver(mail: Mail, run: number, actor: number): void {
    const known = residents.get(actor)
    const resident = known ?? { run, actor, read: [], unread: [], wake: null }
    if (resident.run !== run) return acknowledge(mail)
    resident.unread.push(mail)
    if (messageArrived.isHeard) messageArrived.emit(actor, mail.message, mail.envelope.delivery.header(TRACEPARENT))
    if (!known) {
      residents.set(actor, resident)
      residentsChanged.emit(actor, 1)
      MutableQueue.offer(unstarted, resident)
    } else if (resident.wake) wakeUp(resident, readMail(resident))
  }

  function deliver(delivery: Delivery): void {
    const [run, messages] = [runOf(delivery.subject), readJson(Envelope, delivery.text) ?? []]
    const envelope = { delivery, left: messages.reduce((sum, [, actors]) => sum + actors.length, 0) }
    if (run === null || envelope.left === 0) return delivery.ack()
    for (const [message, actors] of messages) for (const actor of actors) handOver({ message, envelope }, run, actor)
    startWhileThereIsRoom()
  }

  return {
    deliver,
    parkWhere: (shouldPark) => paused.forEach((resident) => shouldPark(resident) && wakeUp(resident, null)),
    count: () => ({ resident: residents.size, paused: paused.size }),
  }
})
