import { randomBytes } from "node:crypto"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as ManagedRuntime from "effect/ManagedRuntime"
import * as Scope from "effect/Scope"
import { expect, onTestFinished } from "vitest"
import { drive } from "#cli/drive"
import { withoutEffectTelemetry } from "#cli/effect-telemetry"
import { serve } from "#cli/services"
import { Settings } from "#config/settings"
import { databaseLayer } from "#database/connection"
import { type Db, query } from "#database/sql"
import { makeBodyStore } from "#files/bodies"
import { type NewRun, requireRun, type Run, summaryOf } from "#ledger/runs"
import type { Processor } from "#processors/types"
import { PullRequest, type PullSummary } from "#protocol/pull"
import { RemoteSettings } from "#protocol/remote"
import { createPull, createRetry } from "#pull/create"
import { asPull } from "#pull/sql/pulls"
import { addRemote, updateRemote } from "#remotes/registry"
import { busLayer } from "#runtime/nats/connection"
import type { Servers } from "#runtime/run-kind"
import { actorFinished } from "#runtime/signals"
import { type Ref, type SimulatedSite, startSimulator } from "#simulator/index"
import { lineOf, readRows } from "#store/iterate/rows"
import { perFile } from "../support/per-file.ts"
import { createStore, startNats } from "../support/servers.ts"
import { listen } from "./events.ts"
import { Exported } from "./exported.ts"

const natsOfFile = perFile(startNats)

export interface WorldOptions {
  /** The settings of the remote, which is named `site`. */
  readonly remote?: Partial<Record<keyof RemoteSettings, unknown>>
  readonly residentLimit?: number
  readonly processors?: ReadonlyArray<Processor>
}

export type Request = Partial<Omit<PullRequest, "remote">>

const CONTENT_TABLES = ["entities", "revisions", "translations", "refs"]

/** A served site and an empty store, with pulls that run in this process. The caller closes it. */
export async function openWorld(site: SimulatedSite, options: WorldOptions = {}) {
  const [drupal, database, nats] = await Promise.all([startSimulator(site), createStore(), natsOfFile()])
  const folder = mkdtempSync(join(tmpdir(), "ferry-e2e-"))
  const filesDir = join(folder, "files")
  const runtime = ManagedRuntime.make(Layer.merge(databaseLayer(database.url), busLayer({ url: nats.url })))

  /** Each run is a process of its own to the ledger, so that runs can overlap. */
  function run<A, E>(work: Effect.Effect<A, E, Servers | Settings>, signal?: AbortSignal): Promise<A> {
    const settings = {
      processId: `test_${randomBytes(4).toString("hex")}`,
      filesDir,
      residentLimit: options.residentLimit ?? 10_000,
      config: { processors: options.processors ?? [], usage: undefined },
    }
    return runtime.runPromise(withoutEffectTelemetry(Effect.provideService(work, Settings, settings)), { signal })
  }
  const sql = <Row extends object = Record<string, unknown>>(text: string, ...params: Array<unknown>) =>
    run(query<Row>(text, params))
  const column = async (text: string, ...params: Array<unknown>) =>
    (await sql(text, ...params)).map((row) => Object.values(row)[0])

  /** What was saved during the latest pull. */
  const saves: Array<{ readonly uuid: string; readonly draft: boolean }> = []
  const countSaves = actorFinished.listen((_, { actor: { uuid }, state }) => {
    if (state === "draft" || state === "saved") saves.push({ uuid, draft: state === "draft" })
  })

  async function complete(create: (extras: NewRun) => Db<Run, unknown>) {
    saves.length = 0
    drupal.clearLog()
    const created = Effect.flatMap(Settings, ({ processId }) => create({ holder: processId }))
    return summaryOf(
      await run(Effect.scoped(Effect.andThen(countSaves, Effect.flatMap(created, drive)))),
    ) as PullSummary
  }
  const attempt = (request: Request = {}) =>
    complete((extras) => createPull(PullRequest.parse({ remote: "site", ...request }), extras))

  const remoteWith = (more: WorldOptions["remote"]) => ({
    name: "site",
    url: drupal.url,
    settings: RemoteSettings.parse({ ...options.remote, ...more }),
  })
  await run(addRemote(remoteWith({})))
  return {
    // The subscription ends with the connection.
    ...(await run(Effect.flatMap(Scope.make(), (scope) => Scope.extend(listen, scope)))),
    configure: (more: WorldOptions["remote"]) => run(updateRemote(remoteWith(more))),
    ...{ drupal, folder, saves, run, sql, column, attempt },
    env: { FERRY_DATABASE_URL: database.url, FERRY_NATS_URL: nats.url, FERRY_DATA_DIR: folder },
    /** A pull that must end as done. `attempt` takes any end. */
    async pull(request?: Request) {
      const summary = await attempt(request)
      expect(summary).toMatchObject({ state: "done", error: null, open: 0 })
      return summary
    },
    retry: (name: string) =>
      complete((extras) => Effect.flatMap(requireRun(name), (of) => createRetry(asPull(of), extras))),
    async exported() {
      const ids = (await column("select id from ferry_data.entities order by id")) as Array<number>
      const { pathOf } = makeBodyStore(filesDir)
      return new Exported((await run(readRows(ids))).map((row) => lineOf(row, pathOf)))
    },
    problems: (pull: { readonly pull: string }) =>
      sql<{ level: string; uuid: string; message: string; needed_by: string | null }>(
        "select level, uuid, message, needed_by from ferry.pull_problems where pull = $1 order by level, message",
        pull.pull,
      ),
    /** Differs after any write to a content row, even one that leaves its values alone. */
    rowVersions: () =>
      column(
        CONTENT_TABLES.map((table) => `select '${table}' || ctid || xmin from ferry_data.${table}`).join(
          " union all ",
        ) + " order by 1",
      ),
    /** How often the site has served an entity in full since the latest pull began. */
    timesFetched: ({ uuid }: Ref) =>
      drupal.requests.filter(({ url, entities }) => entities.includes(uuid) && !/[?&]fields(\[|%5B)/.test(url)).length,
    async close() {
      await Promise.all([runtime.dispose(), drupal.close()])
      await database.drop()
      rmSync(folder, { recursive: true, force: true })
    },
  }
}

export type World = Awaited<ReturnType<typeof openWorld>>

/** A world that closes with the test. */
export async function worldOf(site: SimulatedSite, options?: WorldOptions): Promise<World> {
  const world = await openWorld(site, options)
  onTestFinished(world.close)
  return world
}

export const uuidsOf = (...entities: ReadonlyArray<Ref>): Array<string> => entities.map(({ uuid }) => uuid)

/** Runs all services in this process until the test ends. */
export function startServices(world: World): Promise<void> {
  const stop = new AbortController()
  return new Promise((resolve, reject) => {
    const services = serve(["coordinator", "worker", "finalizer", "indexer"], Effect.sync(resolve))
    const ended = world.run(services, stop.signal).catch(reject)
    onTestFinished(() => (stop.abort(), ended))
  })
}
