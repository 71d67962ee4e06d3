/** Records what a release wrote to a simulated destination, and brings today's simulator into the same state. */
import assert from "node:assert/strict"
import type { Interceptor, SimulatedDestination } from "#simulator/index"
import type { WriteRecord } from "#simulator/receiving/state"
import { LOGIN } from "./answers.ts"

export interface RecordedPush {
  /** Each request that saved or removed, with what became of its entities. */
  readonly writes: ReadonlyArray<{ readonly url: string; readonly body: string; readonly outcomes: Array<string> }>
  /** The module's records after the push, by UUID. */
  readonly records: Readonly<Record<string, WriteRecord>>
}

const outcomesOf = (answer: string): Array<string> =>
  JSON.parse(answer).results.map(({ uuid, status, change, id }) => [uuid, status, change, id].join(" "))

export const recordWrites =
  (writes: Array<RecordedPush["writes"][number]>): Interceptor =>
  ({ path, url, body }, answer) => {
    if (/\/entity-ferry\/(save|remove)$/.test(path))
      writes.push({ url, body, outcomes: outcomesOf(`${answer().body}`) })
  }

export const recordsOf = ({ content, state }: SimulatedDestination): RecordedPush["records"] =>
  Object.fromEntries(
    [...content.byUuid].flatMap(([uuid, entity]) =>
      state.records.has(entity) ? [[uuid, state.records.get(entity)]] : [],
    ),
  )

/** Sends the release's requests again, which makes the content and the undo log, and then puts the release's records in place. */
export async function replayPush(copy: SimulatedDestination, origin: string, push: RecordedPush): Promise<void> {
  const headers = { authorization: `Basic ${btoa(`ferry:${LOGIN.DESTINATION_PASSWORD}`)}` }
  for (const { url, body, outcomes } of push.writes) {
    const answer = await fetch(origin + url, { method: "POST", headers, body })
    assert.deepEqual(outcomesOf(await answer.text()), outcomes, "The release's request has another outcome today.")
  }
  for (const [uuid, record] of Object.entries(push.records)) copy.state.records.set(copy.content.get({ uuid }), record)
}
