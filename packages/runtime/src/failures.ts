import * as Data from "effect/Data"

/** This entity cannot be saved. The rest of the run goes on. */
export class EntityFailure extends Data.TaggedError("EntityFailure")<{ readonly message: string }> {}

/** No entity can be saved, as after a refused login. The run stops. */
export class RunFailure extends Data.TaggedError("RunFailure")<{ readonly message: string }> {}
