import type * as z from "zod"
import type { SaveResult } from "#protocol/module-api"
import { type Caller, htmlReply, jsonReply, type Reply, type SimulatedRequest } from "../http.ts"
import { describeSite } from "./describe.ts"
import { lookUp } from "./lookup.ts"
import { removeEntity } from "./remove.ts"
import {
  EntitySave,
  LookupRequest,
  PageRequest,
  parseBody,
  RemoveRequest,
  SaveRequest,
  UndoRequest,
} from "./requests.ts"
import { saveEntity } from "./save.ts"
import { type ModuleState, Refusal } from "./state.ts"
import { changesOf, referrersOf } from "./undo/pages.ts"
import { undoEntity } from "./undo/undo.ts"
import { receiveChunk } from "./upload.ts"

const faultOf = ({ issues: [issue] }: z.ZodError): string => `${issue?.path.join(".") || "The request"} is not valid.`

function admit(
  { settings, content }: ModuleState,
  request: SimulatedRequest,
  { login, user, csrfToken }: Caller,
): void {
  const { permitted, protocol } = settings
  if (content.settings.maintenance) throw new Refusal(503, "maintenance", "The site is in maintenance mode.")
  if (login === "anonymous") throw new Refusal(401, "login", "The request is not logged in.")
  if (!(typeof permitted === "boolean" ? permitted : permitted.includes(user ?? ""))) {
    throw new Refusal(403, "permission", "The account lacks the module's permission.")
  }
  if (request.method !== "POST") return
  if (csrfToken !== undefined && request.headers["x-csrf-token"] !== csrfToken) {
    throw new Refusal(403, "csrf", "X-CSRF-Token is missing or wrong.")
  }
  if (request.query.get("protocol") !== String(protocol))
    throw new Refusal(400, "protocol", `The module speaks protocol ${protocol}.`)
}

function read<A>({ settings }: ModuleState, request: SimulatedRequest, schema: z.ZodType<A>): A {
  const { requestBytes } = settings.limits
  if (request.rawBody.length > requestBytes)
    throw new Refusal(413, "too_large", `A request may have ${requestBytes} bytes.`)
  const parsed = schema.safeParse(parseBody(request.body))
  if (parsed.success) return parsed.data
  throw new Refusal(400, "invalid", faultOf(parsed.error))
}

/** Answers for the first items: one at least, and as many as the budget allows. */
function withinBudget<I, O>(
  { settings }: ModuleState,
  items: ReadonlyArray<I>,
  limit: number,
  answer: (item: I) => O,
  isLast: (answer: O) => boolean = () => false,
): O[] {
  if (items.length > limit) throw new Refusal(413, "too_large", `A request may have ${limit} items.`)
  const endsAtMs = performance.now() + settings.budgetMs
  const answers: O[] = []
  for (const item of items) {
    if (
      answers.push(answer(item)) >= settings.answersAtMost ||
      performance.now() >= endsAtMs ||
      isLast(answers.at(-1)!)
    )
      break
  }
  return answers
}

function answerSave(state: ModuleState, request: SimulatedRequest): Reply {
  const { entities, ...options } = read(state, request, SaveRequest)
  const results = withinBudget(state, entities, state.settings.limits.saves, (entity): SaveResult => {
    const parsed = EntitySave.safeParse(entity)
    if (parsed.success) return saveEntity(state, parsed.data, options)
    return { status: "failed", uuid: entity.uuid, code: "invalid", message: faultOf(parsed.error) }
  })
  return { ...jsonReply(200, { results }), entities: results.map(({ uuid }) => uuid) }
}

function answerRemove(state: ModuleState, request: SimulatedRequest): Reply {
  const { entities, ...options } = read(state, request, RemoveRequest)
  const results = withinBudget(state, entities, state.settings.limits.saves, (each) =>
    removeEntity(state, each, options),
  )
  return { ...jsonReply(200, { results }), entities: results.map(({ uuid }) => uuid) }
}

function answerUndo(state: ModuleState, request: SimulatedRequest): Reply {
  const { entities, ...names } = read(state, request, UndoRequest)
  const results = withinBudget(
    state,
    entities,
    state.settings.limits.saves,
    (each) => undoEntity(state, each, names),
    ({ status }) => status === "left" || status === "failed",
  )
  return { ...jsonReply(200, { results }), entities: results.map(({ uuid }) => uuid) }
}

function answerLookup(state: ModuleState, request: SimulatedRequest): Reply {
  const { questions } = read(state, request, LookupRequest)
  return jsonReply(200, {
    findings: withinBudget(state, questions, state.settings.limits.lookups, (each) => lookUp(state, each)),
  })
}

const ROUTES = new Map<string, (state: ModuleState, request: SimulatedRequest) => Reply>([
  ["site", (state) => jsonReply(200, describeSite(state))],
  ["lookup", answerLookup],
  ["upload", (state, request) => jsonReply(200, { received: receiveChunk(state, request) })],
  ["save", answerSave],
  ["remove", answerRemove],
  ["changes", (state, request) => jsonReply(200, changesOf(state, read(state, request, PageRequest)))],
  ["referrers", (state, request) => jsonReply(200, referrersOf(state, read(state, request, PageRequest)))],
  ["undo", answerUndo],
])

/** Undefined where the site has no such route. */
export function answerModule(
  state: ModuleState,
  request: SimulatedRequest,
  route: string,
  caller: Caller,
): Reply | undefined {
  const answer = state.settings.installed ? ROUTES.get(route) : undefined
  if (!answer) return undefined
  if ((request.method === "POST") === (route === "site")) return htmlReply(405, "Method Not Allowed")
  try {
    admit(state, request, caller)
    return answer(state, request)
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return jsonReply(error.status, { error: { code: error.code, message: error.message } })
  }
}
