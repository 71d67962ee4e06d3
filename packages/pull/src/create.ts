import * as Effect from "effect/Effect"
import { type Db, execute } from "#database/sql"
import { addressesOf } from "#drupal/http/hosts"
import { addUuids } from "#ledger/actors"
import { hostsOf } from "#ledger/requeue"
import { insertRun, type NewRun, type Run } from "#ledger/runs"
import { UsageError } from "#protocol/errors"
import type { PullOptions, PullRequest } from "#protocol/pull"
import { languageUrl } from "#protocol/remote"
import { registeredRemote, remoteById, remoteByName } from "#remotes/registry"
import { knownId, PULL_SQL } from "./sql/actors.ts"
import { type Pull, siteOfPull } from "./sql/pulls.ts"

/** The same `id` twice is one pull. */
export const createPull = (
  request: PullRequest & Pick<PullOptions, "snapshot">,
  extras: NewRun = {},
): Db<Run, UsageError> =>
  Effect.gen(function* () {
    const { remote: remoteName, id, uuids, ...options } = request
    const remote = yield* registeredRemote(remoteName, "remote")
    for (const destination of options.to ?? [])
      if ((yield* registeredRemote(destination, "to")).url === remote.url)
        return yield* new UsageError({
          field: "to",
          message: `to: "${destination}" is the site that is pulled. Give another.`,
        })
    const pull = {
      ...extras,
      kind: "pull",
      name: id,
      remoteId: remote.id,
      options: { ...options, uuidCount: uuids.length + (options.entities?.length ?? 0) },
    }
    return yield* insertRun(pull, (pullId) => addUuids(pullId, uuids, PULL_SQL))
  })

/** A pull that a message or the console asks for. It names no new host, since the remote's login would go there. */
export const createRequestedPull = (request: PullRequest, extras: NewRun = {}): Db<Run, UsageError> =>
  Effect.gen(function* () {
    const remote = yield* registeredRemote(request.remote, "remote")
    const known = addressesOf(remote)
    const foreign = request.lang.find((language) => !known.includes(languageUrl(language) ?? remote.url))
    if (foreign === undefined) return yield* createPull(request, extras)
    return yield* new UsageError({
      field: "lang",
      message: `lang: the remote does not have this domain. Add it with: ferry remote set ${remote.name} --lang ${foreign}`,
    })
  })

/** A new pull of the entities that failed or warned in an ended one. A paragraph is read through its host. */
export const createRetry = (of: Pull, extras: NewRun = {}): Db<Run, UsageError> =>
  Effect.gen(function* () {
    if (of.state === "running")
      return yield* new UsageError({
        message: `Pull ${of.name} has not ended. Finish it with: ferry resume ${of.name}`,
      })
    if (of.options.dryRun)
      return yield* new UsageError({ message: `Pull ${of.name} was a dry run, so it has nothing to mend.` })
    const site = yield* siteOfPull(of.id)
    if (!site) {
      const source = (yield* remoteByName(of.remote))?.name ?? (yield* remoteById(of.remoteId)).url
      return yield* new UsageError({
        message: `Pull ${of.name} never reached its source. Start it again with: ferry pull ${source}`,
      })
    }
    const used = new Set(
      (site.channels ?? []).filter(({ id }) => of.options.channels.includes(id)).map((c) => c.language),
    )
    const ofChannels = Object.entries(site.languages).filter(([code]) => code !== "" && used.has(code))
    const lang = [
      ...ofChannels.map(([code, prefix]) => `${code}=${site.languageUrls?.[code] ?? prefix}`),
      ...of.options.lang,
    ]
    const { all, overwrite, ...asked } = of.options
    const options = {
      ...asked,
      channels: [],
      types: [],
      entities: undefined,
      uuidCount: 0,
      lang,
      prune: false,
      force: false,
      retryOf: of.name,
      snapshot: undefined,
    }
    const noted = "array(select actor_id from ferry_data.notes where pull_id = $2 and level <> 'retry')"
    return yield* insertRun({ ...extras, kind: "pull", remoteId: of.remoteId, options }, (pullId) =>
      execute(
        `with ${hostsOf(noted)}
         insert into ferry_data.actors (pull_id, uuid, type, label, depth, role, state, entity_id)
         select $1, uuid, type, label, depth, 'selected', 'listed', ${knownId("a.uuid")}
         from ferry_data.actors a where a.id = any(array(select id from hosts))`,
        [pullId, of.id],
      ),
    )
  })

/** A new pull of the same request. Consent to force a prune, or to overwrite or prune a site, was for one pull only. */
export const createRepeat = ({
  id,
  remoteId,
  options: { overwrite, snapshot, ...options },
}: Pull): Db<Run, UsageError> =>
  insertRun(
    { kind: "pull", remoteId, options: { ...options, forcePrune: false, ...(options.to && { isRepeat: true }) } },
    (pullId) =>
      // The UUIDs of a request are its pull's first actors. A retry has no other selection.
      execute(
        `insert into ferry_data.actors (pull_id, uuid, type, label, depth, role, state, entity_id)
       select $1, uuid, type, label, depth, role, 'listed', ${knownId("a.uuid")}
       from ferry_data.actors a where pull_id = $2 and id > 0 and role = 'selected' order by id limit $3`,
        [pullId, id, options.retryOf === undefined ? options.uuidCount : null],
      ),
  )
