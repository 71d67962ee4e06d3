// Records a store that has pushed, and its destination, with a released build. README.md says how to run it.
import { startSimulator } from "#simulator/index"
import { hostsOf, LOGIN } from "./answers.ts"
import { pushedSites } from "./pushed-sites.ts"
import { recordsOf, type RecordedPush, recordWrites } from "./recorded-destination.ts"
import { startRecording } from "./recording.ts"

const { site, copy, kept, beforeSecondPush, beforeUnfinishedPush } = pushedSites()
const [source, destination] = await Promise.all([startSimulator(site), startSimulator(copy)])
const recording = await startRecording(hostsOf(source, destination), LOGIN)
const { ferry } = recording

const writes: Array<RecordedPush["writes"][number]> = []
destination.intercept(recordWrites(writes))
const pushes: Record<string, RecordedPush> = {}
const endPush = (name: string) => (pushes[name] = { writes: writes.splice(0), records: recordsOf(copy) })

await ferry("remote", "add", "site", source.url, "--lang", "de", "--keep-revisions", "1")
const login = ["--auth", "basic", "--user", "ferry", "--password-env", ...Object.keys(LOGIN)]
await ferry("remote", "add", "copy", destination.url, ...login, "--on-prune", "delete")
await ferry("pull", "site")
await ferry("push", "copy", "--id", "first")
endPush("first")

beforeSecondPush()
await ferry("pull", "site", "--prune")
await recording.exitingWith(3, "push", "copy", "--prune", "--id", "second")
endPush("second")
await ferry("conflicts", "keep", "copy", kept.uuid)

const { uuid } = beforeUnfinishedPush()
await ferry("pull", "site")
await ferry("files", "gc", "--grace", "0s")
const unfinished = recording.start("push", "copy", "--uuid", uuid, "--id", "unfinished")
destination.intercept(() => {
  if (copy.drafts().length === 0) return undefined
  // The site has committed a draft, and the push dies before it hears so.
  unfinished.child.kill("SIGKILL")
  return { status: 0, fault: "hang" }
})
await unfinished.done
endPush("unfinished")

const { conflicts, pushes: pushRows } = await recording.saveStore()
recording.writeJson("answers.json", { views: { conflicts, pushes: pushRows } })
recording.writeJson("destination.json", pushes)
await Promise.all([source.close(), destination.close(), recording.close()])
