import { type Interceptor, type Reply, type SimulatedRequest, SimulatedSite, type Simulator } from "#simulator/index"
import { startSimulator } from "#simulator/index"

/** Small batches and chunks, so that a push takes many requests and a large file several. */
const LIMITS = { saves: 10, chunkBytes: 300_000 }
const OF_ONE_CONNECTION = /^(host|connection|keep-alive|content-length|content-encoding|transfer-encoding)$/
/** What an interceptor gets as the site's answer, since the real one takes time. Its `fault` is kept. */
const TO_BE_FETCHED: Reply = { status: -1 }

/** An HTTP proxy before a destination, simulated or live, at which faults strike. */
export interface Relay extends Pick<Simulator, "url" | "intercept" | "down" | "up" | "close"> {
  /** Sends a request to the destination, past the interceptors. */
  readonly forward: (request: SimulatedRequest) => Promise<Reply & { readonly body: string }>
}

const passedOn = (headers: Iterable<[string, unknown]>): Record<string, string> =>
  Object.fromEntries(
    [...headers].flatMap(([name, value]) => (OF_ONE_CONNECTION.test(name) ? [] : [[name, `${value}`]])),
  )

function withSmallLimits(description: string): string {
  const site = JSON.parse(description)
  return JSON.stringify({ ...site, limits: { ...site.limits, ...LIMITS } })
}

export async function startRelay(destination: string): Promise<Relay> {
  const forward: Relay["forward"] = async ({ method, url, path, headers, rawBody }) => {
    const answer = await fetch(destination + url, {
      ...{ method, headers: passedOn(Object.entries(headers)), redirect: "manual" },
      ...(method === "POST" && { body: rawBody }),
    })
    const text = await answer.text()
    const body = answer.ok && path === "/entity-ferry/site" ? withSmallLimits(text) : text
    return { status: answer.status, headers: passedOn(answer.headers), body }
  }

  // An empty site lends its server, which can cut answers and go down.
  const { url, down, up, close, intercept } = await startSimulator(new SimulatedSite(), { log: false })
  const interceptors = new Set<Interceptor>()
  async function answer(request: SimulatedRequest): Promise<Reply> {
    for (const interceptor of [...interceptors]) {
      const reply = await interceptor(request, () => TO_BE_FETCHED)
      if (reply) return reply.status === TO_BE_FETCHED.status ? { ...reply, ...(await forward(request)) } : reply
    }
    return forward(request)
  }
  // The server turns an error into a 500, which would pass for a fault of the site.
  intercept((request) =>
    answer(request).catch((error) => (console.error("The relay failed:", error), Promise.reject(error))),
  )
  return {
    ...{ url, down, up, close, forward },
    intercept(interceptor) {
      interceptors.add(interceptor)
      return () => void interceptors.delete(interceptor)
    },
  }
}
