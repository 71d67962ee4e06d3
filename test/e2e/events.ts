import * as Effect from "effect/Effect"
import { Bus, call } from "#runtime/nats/connection"
import { subscribe } from "#runtime/nats/events"
import { EVENT_SUBJECTS } from "#protocol/subjects"

export interface Event {
  readonly subject: string
  readonly body: Readonly<Record<string, unknown>>
}

/** Listens to all events while the scope is open, as a plain NATS client would. */
export const listen = Effect.gen(function* () {
  const { client } = yield* Bus
  const heard: Array<Event> = []
  const waiting = new Set<() => void>()
  yield* subscribe(EVENT_SUBJECTS, (text, subject) => {
    heard.push({ subject, body: JSON.parse(text) as Event["body"] })
    for (const check of waiting) check()
  })
  yield* call(() => client.flush())
  return {
    publish: (subject: string, text: string) => client.publish(subject, text),
    /** All that was published so far. */
    events: () => client.flush().then(() => heard),
    /** Resolves with the events on matching subjects, once there are that many. */
    eventsOn: (subject: RegExp, count = 1) =>
      new Promise<Array<Event["body"]>>((resolve) => {
        const check = (): void => {
          const matching = heard.filter((event) => subject.test(event.subject))
          if (matching.length >= count) resolve(matching.map(({ body }) => body))
        }
        waiting.add(check)
        check()
      }),
  }
})
