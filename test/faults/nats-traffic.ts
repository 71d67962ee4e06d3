/** A client of Ferry's subjects, which shows that a cluster loses no request and no event. */
import assert from "node:assert/strict"
import { setTimeout as sleep } from "node:timers/promises"
import { connect, type NatsConnection } from "nats"
import { CHANGES_SUBJECT, PULL_SUBJECT, PUSH_SUBJECT } from "#protocol/subjects"
import { EVENTS } from "#runtime/nats/streams"
import type { ChangesEvent } from "#store/usage/announcements"
import { until } from "./until.ts"

const REQUEST_EVERY_MS = 500

function connectTo(url: string): Promise<NatsConnection> {
  const urls = url.split(",").map((one) => new URL(one))
  const [{ username: user, password: pass }] = urls as [URL]
  const servers = urls.map(({ host }) => host)
  return connect({ servers, user, pass, maxReconnectAttempts: -1, reconnectTimeWait: 250 })
}

export interface StoredEvent {
  readonly subject: string
  readonly body: Partial<ChangesEvent> & { readonly push?: string }
}

/** All events that NATS has stored. They are read by number, which needs no consumer. */
export async function storedEvents(url: string): Promise<Array<StoredEvent>> {
  const client = await connectTo(url)
  const ask = <A>(request: () => Promise<A>) => until("NATS gives its events", () => request().catch(() => undefined))
  try {
    const { streams } = await client.jetstreamManager({ checkAPI: false })
    const { state } = await ask(() => streams.info(EVENTS.name))
    const events: Array<StoredEvent> = []
    for (let seq = 1; seq <= state.last_seq; seq++) {
      const message = await ask(() => streams.getMessage(EVENTS.name, { seq }))
      events.push({ subject: message.subject, body: message.json() })
    }
    return events
  } finally {
    await client.close()
  }
}

/** What events say of runs and entities, without repeats. Progress and relinking depend on timing. */
export const newsIn = (events: ReadonlyArray<StoredEvent>): Array<string> => [
  ...new Set(
    events.flatMap(({ subject, body: { pull, changes = [] } }) => {
      if (subject !== CHANGES_SUBJECT) return /\.(started|ended)\./.test(subject) ? [subject] : []
      return changes
        .filter(({ change }) => change !== "relinked")
        .map(({ uuid, change }) => `${pull} ${change} ${uuid}`)
    }),
  ),
]

export interface Requests {
  /** Stops sending, and waits for the answer to each request that NATS has accepted. Gives their number. */
  readonly assertAnswered: () => Promise<number>
  readonly close: () => Promise<void>
}

/**
 * Keeps requesting pulls and pushes of a remote that does not exist. Each is read by a coordinator and answered with an
 * event, and leaves the store alone.
 */
export async function sendRequests(url: string): Promise<Requests> {
  const client = await connectTo(url)
  const accepted: Array<string> = []
  let isOver = false
  const sending = (async () => {
    for (let count = 0; !isOver; count++, await sleep(REQUEST_EVERY_MS)) {
      const id = `request-${count}`
      const published = client
        .jetstream()
        .publish(count % 2 ? PUSH_SUBJECT : PULL_SUBJECT, JSON.stringify({ id, remote: "nowhere" }))
      await published.then(() => accepted.push(id)).catch(() => {})
    }
  })()
  const stop = (): Promise<void> => ((isOver = true), sending)

  return {
    async assertAnswered() {
      await stop()
      assert.ok(accepted.length > 0, "NATS accepted no request.")
      let open = accepted
      await until("each request is answered", async () => {
        const answered = new Set((await storedEvents(url)).map(({ body }) => body.pull ?? body.push))
        open = open.filter((id) => !answered.has(id))
        return open.length === 0
      }).catch(() => assert.fail(`These requests got no answer: ${open.join(", ")}`))
      return accepted.length
    },
    close: () => stop().then(() => client.close()),
  }
}
