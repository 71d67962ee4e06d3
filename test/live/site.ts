import { randomUUID } from "node:crypto"
import { logIn, type Named, type TestSite } from "../conformance/site.ts"
import { administrator } from "./variables.ts"

/** Logs in as the administrator. `act` calls a route of the module entity_ferry_test. */
export async function administer(url: string) {
  const headers = await logIn(url, administrator)

  async function ask(path: string, body?: object) {
    const response = await fetch(url + path, { headers, ...(body && { method: "POST", body: JSON.stringify(body) }) })
    if (response.ok) return response.json()
    const hint =
      body && response.status === 404 ? "Enable the module entity_ferry_test." : (await response.text()).slice(0, 500)
    throw new Error(`${url}${path} answered ${response.status}. ${hint}`)
  }
  const act = (action: string, body: object) => ask(`/entity-ferry-test/${action}?_format=json`, body)
  return { ask, act }
}

/** A running Drupal site, read through JSON:API and edited through the module entity_ferry_test. */
export async function openLiveSite(url: string): Promise<TestSite> {
  const { ask, act } = await administer(url)
  const key = ({ entityType, bundle, uuid }: Named) => ({ entityType, bundle, uuid })

  async function account(name: string, permissions: ReadonlyArray<string>) {
    const password = randomUUID()
    await act("account", { name, password, permissions })
    return { name, password }
  }

  const edit: TestSite["edit"] = (entity, fields, langcode = "en") => act("edit", { ...key(entity), fields, langcode })
  await act("configure", {})
  return {
    url,
    pusher: await account("ferry_test_pusher", [
      "push content with entity ferry",
      "use text format basic_html",
      "access site in maintenance mode",
    ]),
    outsider: await account("ferry_test_outsider", []),
    inspect: async (entity) => {
      const all = await act("inspect", key(entity))
      if (all.length > 1) throw new Error(`${url} has ${all.length} entities with the UUID ${entity.uuid}.`)
      return all[0]
    },
    resource: async ({ entityType, bundle, uuid }, langcode = "en") =>
      (await ask(`${langcode === "en" ? "" : `/${langcode}`}/jsonapi/${entityType}/${bundle}/${uuid}`)).data,
    edit,
    addPendingRevision: (entity) => edit(entity, { title: "Awaits review", moderation_state: "draft" }),
    remove: (entity) => act("delete", key(entity)),
    configure: (settings) => act("configure", settings),
    ageUndoLog: (agePush, cron) => act("configure", { agePush, cron }),
    close: () => act("configure", {}),
  }
}
