// Runs `chooseDrafts` for `chooseDraftsInThread`. The build puts it beside the command, as `drafts.js`.
import { parentPort, workerData } from "node:worker_threads"
import { chooseDrafts } from "./drafts.ts"

parentPort?.postMessage(chooseDrafts(...(workerData as Parameters<typeof chooseDrafts>)))
