import type { SqlClient } from "@effect/sql/SqlClient"
import type { SqlError } from "@effect/sql/SqlError"
import type * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"
import type { Db, DbReturn } from "#database/sql"
import type { Write } from "#database/writes"
import type { Actor, KindSql } from "#ledger/actors"
import type { Finish } from "#ledger/finish"
import type { Dependency, Learned } from "#ledger/pause"
import type { Hold } from "#ledger/phases"
import type { Run } from "#ledger/runs"
import type { FerryError } from "#protocol/errors"
import type { Report } from "#protocol/messages"
import type { Change } from "#protocol/run"
import type { Lane } from "#protocol/subjects"
import type { EntityFailure, RunFailure } from "./failures.ts"
import type { Bus } from "./nats/connection.ts"
import type { Turn } from "./turn.ts"

export type EntityStep<A> = Db<A, EntityFailure | RunFailure>
export type EntityStepReturn<A> = DbReturn<A, EntityFailure | RunFailure>

/** An entity that is ready to save but for its dependencies' IDs. */
export interface Examined {
  readonly kind: "entity"
  readonly learned: Learned
  readonly dependencies: ReadonlyArray<Dependency>
  /** Roughly its size. A large entity is parked, and not kept in memory, while it waits. */
  readonly bytes: number
  /** What `pauseWrites` stores, so that any worker can go on from there. It is emptied once that is done. */
  kept: ReadonlyArray<{ readonly body: string }>
}

/** An entity that this run will not save. */
export interface Unsaved {
  readonly kind: "unsaved"
  readonly learned: Learned
  readonly state: "missing" | "forbidden" | "failed" | "skipped"
  readonly reason: string
}

/** How an actor's turn ends. A kind adds what its `commit` needs. */
export interface Outcome<A extends Actor = Actor> extends Omit<Finish<A>, "entityId" | "ended" | "waited"> {
  readonly bytes: number
}

export interface Committed {
  /** For each outcome that saved an entity. */
  readonly saved: ReadonlyArray<{ readonly id: number; readonly change: Change | null } | undefined>
  /** Further writes, for the statement that moves the actors on. */
  readonly writes: ReadonlyArray<Write>
}

/** What the actors of one run do with their entities. Any step may be repeated, or run in two processes at once. */
export interface EntitySteps<
  A extends Actor = Actor,
  E extends Examined = Examined,
  O extends Outcome<A> = Outcome<A>,
> {
  readonly sql: KindSql
  /** Reads the entity, and finds its dependencies. */
  examine(turn: Turn<A>): EntityStep<E | Unsaved>
  /** Writes for the statement that pauses these entities. They also run for one that is past that step. */
  pauseWrites?(entities: ReadonlyArray<E>): ReadonlyArray<Write>
  /** The part of a save that no transaction may wait for, such as a request. A draft lacks some reports. */
  save(turn: Turn<A>, entity: E, reports: ReadonlyMap<string, Report>, draft: boolean): EntityStep<O>
  giveUp(turn: Turn<A>, unsaved: Unsaved): O
  /** The part of a save that is done in the transaction which moves the actors on, and so takes effect once. */
  commit(outcomes: ReadonlyArray<O>): Db<Committed>
  /**
   * The same where it takes no lock and no transaction: the writes go into one statement, which must fail as a whole if
   * what they were planned on has changed. `commit` runs then, and if this gives null.
   */
  planCommit?(outcomes: ReadonlyArray<O>): Db<Committed | null>
  /** Runs at least once after the last save of an entity that changed. An `EntityFailure` becomes a note. */
  afterSave?(turn: Turn<A>, entityId: number, change: "created" | "updated"): Db<void, EntityFailure>
}

/** What the runtime gives a kind to open its steps with. */
export interface ActorsContext {
  readonly run: Run
  /** The reports of `label` dependencies that this process has heard, by UUID. A dependent needs no edge for these. */
  readonly labelReports: Map<string, Report>
  /** Whether actors are on their way from the ledger, so that a batch of the kind's may soon get fuller. */
  readonly isLedgerBusy: () => boolean
}

/** A run that this coordinator holds, as it stood when it was taken. */
export interface Lead {
  readonly run: Run
  readonly hold: Hold
  readonly lane: Lane
}

/** An outage or a lost lease makes a phase run again, on any coordinator. Any other error fails the run. */
export type PhaseError = { readonly _tag: string }

/** A kind of run, such as the pull. `R` is the services that it needs of its own. */
export interface RunKind<R = never> {
  readonly name: string
  /** Takes the run through its working phases, from the one that it is in. Interrupted if the run is stopped. */
  readonly phases: (lead: Lead) => Effect.Effect<void, PhaseError, R | Servers | Scope>
  /** The last phases, which run however the others went. No actor is open by then. */
  readonly closingPhases: (lead: Lead) => Effect.Effect<void, PhaseError, R | Servers | Scope>
  /** Runs once in each worker and finalizer. Null if the run has not got as far as its actors. */
  readonly openSteps: (
    context: ActorsContext,
  ) => Effect.Effect<EntitySteps | null, FerryError | SqlError, R | Servers | Scope>
}

export type Servers = SqlClient | Bus

/** A process that works on runs. */
export interface Host<R = never> {
  readonly processId: string
  readonly lane: Lane
  /** The most paused actors that a worker keeps as fibers. */
  readonly residentLimit: number
  /** By name. */
  readonly kinds: ReadonlyMap<string, RunKind<R>>
}
