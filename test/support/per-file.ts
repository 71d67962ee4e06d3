const stops: Array<() => Promise<void>> = []

/** A server that starts when a test file first asks for it, and stops after that file. */
export function perFile<Server extends { readonly stop: () => Promise<void> }>(start: () => Promise<Server>) {
  let started: Promise<Server> | undefined
  return (): Promise<Server> => {
    if (!started) stops.push(async () => (await started?.finally(() => (started = undefined)))?.stop())
    return (started ??= start())
  }
}

export const stopServersOfFile = async (): Promise<unknown> => Promise.all(stops.splice(0).map((stop) => stop()))
