import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { expect, onTestFinished, test } from "vitest"
import { Envelope } from "#protocol/messages"
import { shardSubject } from "#protocol/subjects"
import { EnvelopeBuilder } from "#runtime/envelopes"
import { makeMailboxes } from "#runtime/mailboxes"
import { actorsRested } from "#runtime/signals"

const START = { kind: "start" }
const numbers = (count: number) => Array.from({ length: count }, (_, at) => at + 1)
const turnOfTheLoop = () => new Promise((resolve) => setImmediate(resolve))

/** Mailboxes whose actors each wait to be told how their turn goes. */
async function open() {
  const scope = Effect.runSync(Scope.make())
  onTestFinished(() => Effect.runPromise(Scope.close(scope, Exit.void)))
  const turns = new Map<number, (end: "pause" | "return" | "fail") => void>()
  const live = (mailbox) =>
    Effect.promise(() => new Promise((resolve) => turns.set(mailbox.actor, resolve))).pipe(
      Effect.flatMap((end) => (end === "pause" ? Effect.as(mailbox.next, true) : Effect.succeed(end === "return"))),
    )
  const mailboxes = await Effect.runPromise(Scope.extend(makeMailboxes(10_000, live), scope))
  const answers: Array<string> = []
  const deliver = (body: unknown) =>
    mailboxes.deliver({
      ...{ subject: shardSubject("lane", 0, 1), text: JSON.stringify(body), redelivered: false },
      ...{ header: () => undefined, key: () => "" },
      ack: () => answers.push("ack"),
      giveBack: () => answers.push("back"),
    })
  const end = async (actor: number, how: "pause" | "return" | "fail") => {
    turns.get(actor)(how)
    await turnOfTheLoop().then(turnOfTheLoop)
  }
  return { turns, answers, deliver, end }
}

test("a coordinator's sleep ends once no actor is at work", async () => {
  const { deliver, end } = await open()
  deliver([[START, [1, 2]]])
  const sleep = Effect.runFork(actorsRested.sleep(3_600_000))
  await end(1, "pause")
  expect(sleep.unsafePoll()).toBeNull()
  await end(2, "return")
  await Effect.runPromise(sleep.await)
  expect(actorsRested.isHeard).toBe(false)
})

test("an envelope is acknowledged once each of its actors has paused or returned", async () => {
  const { answers, deliver, end } = await open()
  deliver([[START, [1, 2, 3]]])
  await end(1, "pause")
  await end(2, "return")
  expect(answers).toEqual([])
  await end(3, "pause")
  expect(answers).toEqual(["ack"])
})

test("an envelope is given back as soon as one of its actors fails, and is then never acknowledged", async () => {
  const { answers, deliver, end } = await open()
  deliver([[START, [1, 2]]])
  await end(1, "fail")
  expect(answers).toEqual(["back"])
  await end(2, "return")
  expect(answers).toEqual(["back"])
})

test.each([START, [], [[START, []]], [[{ kind: "other" }, [1]]]].map((body) => [body]))(
  "%j starts nobody and is dropped",
  async (body) => {
    const { turns, answers, deliver } = await open()
    deliver(body)
    expect([turns.size, answers]).toEqual([0, ["ack"]])
  },
)

test("at most 2,560 actors are at work, and each that pauses or returns lets the next one start", async () => {
  const { turns, deliver, end } = await open()
  deliver([[START, numbers(3000)]])
  await turnOfTheLoop()
  expect(turns.size).toBe(2560)
  await end(1, "pause")
  await end(2, "return")
  expect([...turns.keys()]).toEqual(numbers(2562))
})

test("an envelope takes up to 100 recipients, and no more bytes than the server", () => {
  const fill = (maxBytes: number, messageFor: (actor: number) => object) => {
    const envelope = new EnvelopeBuilder(maxBytes)
    const added = numbers(500).filter((actor) => envelope.add(2 ** 52 + actor, JSON.stringify(messageFor(actor))))
    expect(Buffer.byteLength(envelope.text)).toBeLessThanOrEqual(maxBytes)
    const messages = Envelope.parse(JSON.parse(envelope.text))
    expect(messages.flatMap(([, actors]) => actors)).toEqual(added.map((actor) => 2 ** 52 + actor))
    return messages
  }
  expect(fill(100_000, () => START)).toEqual([[START, numbers(100).map((actor) => 2 ** 52 + actor)]])
  const reports = fill(2000, (id) => ({ kind: "report", uuid: `é${id}`.repeat(9), id, state: "resolved" }))
  expect(reports.length).toBeGreaterThan(10)
})
