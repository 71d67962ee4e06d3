import type { ActorMessage } from "#protocol/messages"

/** A worker holds an envelope until the last of its actors pauses or ends. */
const MAX_RECIPIENTS = 100
/** An actor's ID, with the brackets and commas that may come with it. */
const RECIPIENT_BYTES = 24

/** The text of an `Envelope` with one message for one actor. */
export const envelopeFor = (actor: number, message: ActorMessage): string => JSON.stringify([[message, [actor]]])

/** Gathers actor messages into the text of one `Envelope`. Actors that get the same message share its text. */
export class EnvelopeBuilder {
  private readonly recipients = new Map<string, Array<number>>()
  private count = 0
  private bytes = 0

  constructor(private readonly maxBytes: number) {}

  /** False if the message does not fit. */
  add(actor: number, json: string): boolean {
    const others = this.recipients.get(json)
    const bytes = this.bytes + RECIPIENT_BYTES + (others ? 0 : Buffer.byteLength(json))
    if (this.count === MAX_RECIPIENTS || bytes > this.maxBytes) return false
    if (others) others.push(actor)
    else this.recipients.set(json, [actor])
    this.count++
    this.bytes = bytes
    return true
  }

  get text(): string {
    return `[${Array.from(this.recipients, ([json, actors]) => `[${json},[${actors.join()}]]`).join()}]`
  }
}
