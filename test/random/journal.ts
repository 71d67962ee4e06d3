import { uuidOf } from "#simulator/random"

/** Hands out a scenario's UUIDs and unique texts, and keeps its steps for the report of a failure. */
export class Journal {
  private readonly steps: Array<string> = []
  private readonly names = new Map<string, string>()
  private markers = 0

  constructor(private readonly seed: number) {}

  /** The number of the latest step. */
  get step() {
    return this.steps.length
  }

  note(step: string) {
    this.steps.push(step)
  }

  /** Adds how the latest step ended. */
  noteOutcome(outcome: string) {
    this.steps[this.step - 1] += ` -> ${outcome}`
  }

  /** A new UUID, which reports show as a name such as `story#3`. */
  uuid(type: string) {
    const uuid = uuidOf(`random test ${this.seed}`, this.names.size)
    this.names.set(uuid, `${type.split("--")[1]}#${this.names.size}`)
    return uuid
  }

  /** Lists entities in the order of their creation, whatever order a site gives. */
  inOrder<T extends { readonly uuid: string }>(entities: Iterable<T>): Array<T> {
    const byUuid = new Map([...entities].map((each) => [each.uuid, each]))
    return [...this.names.keys()].flatMap((uuid) => byUuid.get(uuid) ?? [])
  }

  /** A text that is in no other. */
  marker = (author: string) => `${author}-${String(++this.markers).padStart(3, "0")}`

  report(problem: string) {
    const steps = this.steps.map((step, at) => `${String(at + 1).padStart(4)}. ${step}`)
    return [`Seed ${this.seed} failed at step ${this.step}. Replay it with TEST_SEEDS=${this.seed}.`, problem, ...steps]
      .join("\n")
      .replace(/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g, (uuid) => this.names.get(uuid) ?? uuid)
  }
}
