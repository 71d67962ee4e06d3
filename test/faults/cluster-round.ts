import assert from "node:assert/strict"
import { startNatsCluster } from "../support/nats-cluster.ts"
import { startNats } from "../support/servers.ts"
import type { Kind, Struck } from "./disturb.ts"
import { newsIn, sendRequests, storedEvents } from "./nats-traffic.ts"
import { playPullRound } from "./pull-round.ts"
import { playPushRound } from "./push-round.ts"
import type { Round } from "./round.ts"
import { assertSameRows } from "./store.ts"
import type { Servers } from "./world.ts"

export interface ClusterRound extends Round {
  readonly kind: Kind
  /** Called with the number of requests that were sent meanwhile, once all are answered. */
  readonly onAnswered?: (requests: number) => void
}

/** Plays a round on three new NATS nodes. Each of its faults must strike, and no request or event may be lost. */
export async function playClusterRound(servers: Omit<Servers, "nats">, round: ClusterRound): Promise<Array<Struck>> {
  // The undisturbed pulls get a NATS of their own, whose events are those to expect.
  const [nats, cluster] = await Promise.all([startNats(), startNatsCluster()])
  const requests = round.services.length > 0 ? await sendRequests(cluster.url) : undefined

  async function assertAtEnd(): Promise<void> {
    const answered = await requests?.assertAnswered()
    if (answered) round.onAnswered?.(answered)
    const news = newsIn(await storedEvents(cluster.url))
    for (const id of round.second ? ["first", "second"] : ["first"])
      for (const event of ["started", "ended"])
        assert.ok(news.includes(`ferry.event.${round.kind}.${event}.${id}`), `No event says that ${id} has ${event}.`)
    if (round.kind === "pull")
      assertSameRows("The event stream", { news }, { news: newsIn(await storedEvents(nats.url)) })
  }

  try {
    const play = round.kind === "pull" ? playPullRound : playPushRound
    const struck = await play({ ...servers, nats, cluster }, { ...round, assertAtEnd })
    const planned = [...round.first, ...(round.second ?? [])].map(([fault]) => fault)
    assert.deepEqual(struck.map(({ fault }) => fault).sort(), planned.sort(), "Not every fault has struck.")
    return struck
  } finally {
    await requests?.close()
    await Promise.all([nats.stop(), cluster.stop()])
  }
}
