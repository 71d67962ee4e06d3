import { expect, test } from "vitest"
import { embed, faults, linkValue, ring, SimulatedSite } from "#simulator/index"
import { addDestination, pushWorldOf, type PushWorldOptions } from "./push-harness.ts"

async function worldWith(site: SimulatedSite, options?: PushWorldOptions) {
  const world = await pushWorldOf(site, options)
  const rollback = async ({ push }: { push: string }, ...flags: Array<string>) => {
    const { code, stdout } = await world.ferry("rollback", push, "--json", ...flags)
    return { code, ...JSON.parse(stdout) }
  }
  return { ...world, rollback }
}

/** A page with a tag and a photo, and another page that has nothing to do with it. */
function magazine() {
  const site = new SimulatedSite({ languages: ["en", "de"] })
  const [tag, file] = [
    site.add("taxonomy_term--tags", { label: "Boats" }),
    site.addFile("the quay.png", { body: "old" }),
  ]
  const media = site.addMedia(file)
  const page = site.add("node--article", {
    label: "Ferries",
    alias: "/ferries",
    body: "<p>Aboard</p>",
    links: { field_tags: [tag], field_image: media },
  })
  return { site, tag, file, media, page, other: site.add("node--page", { label: "Other" }) }
}

const leftOf = ({ entities }) =>
  Object.fromEntries(entities.filter(({ outcome }) => outcome === "left").map(({ uuid, code }) => [uuid, code]))

test("a dry run lists what a rollback then does, and a repeat does nothing", async () => {
  const { site, page, other } = magazine()
  const world = await worldWith(site)
  const push = await world.push()
  world.server.clearLog()
  const planned = await world.ferry("rollback", push.push, "--dry-run")
  expect(planned.stdout).toContain(`delete  node ${world.copy.copyOf(page).id} "Ferries" ${page.uuid}\n`)
  expect(planned.stdout).toContain("5 to delete, 0 to restore, 0 to leave.")
  expect(world.writes()).not.toContain("undo")
  expect(await world.rollback(push)).toMatchObject({ code: 0, deleted: 5, restored: 0, left: 0, alreadyUndone: 0 })
  expect([page, other].map((each) => world.copy.has(each))).toEqual([false, false])
  expect(await world.rollback(push)).toMatchObject({ code: 0, deleted: 0, alreadyUndone: 5, entities: [] })
  expect(await world.push()).toMatchObject({ created: 5 })
})

test("the next push sends a change again that was rolled back", async () => {
  const { site, page, file } = magazine()
  const world = await worldWith(site)
  await world.push()
  site.update(page, { label: "Changed" })
  site.replaceFile(file, "new and longer")
  await world.pull()
  expect(await world.rollback(await world.push())).toMatchObject({ code: 0, restored: 2 })
  expect([world.copy.resource(page).attributes.title, String(world.copy.fileBody(file))]).toEqual(["Ferries", "old"])
  expect(await world.push()).toMatchObject({ updated: 2, conflicts: 0 })
  expect((await world.ferry("rollback", (await world.push()).push)).stdout).toContain("changed nothing on copy")
})

test("an edited entity is left with all that it needs", async () => {
  const { site, page, tag, media, file, other } = magazine()
  const world = await worldWith(site)
  const push = await world.push()
  world.copy.update(page, { label: "Theirs" })
  const result = await world.rollback(push)
  expect(result).toMatchObject({ code: 3, deleted: 1, left: 4 })
  expect(leftOf(result)).toEqual({
    [page.uuid]: "edited",
    [tag.uuid]: "needed",
    [media.uuid]: "needed",
    [file.uuid]: "needed",
  })
  expect([page, tag, media, file, other].map((each) => world.copy.has(each))).toEqual([true, true, true, true, false])
  expect((await world.ferry("rollback", push.push)).stdout).toMatch(
    /leave +taxonomy_term \d+ "Boats" .*\n +It is needed by node \d+ "Theirs"/,
  )
})

test("what is referenced since is left, in whichever form", async () => {
  const site = new SimulatedSite({ languages: ["en", "de"] })
  const pages = Array.from({ length: 7 }, (_, at) => site.add("node--page", { alias: `/page-${at}` }))
  const files = ["a b.png", "c.png", "d.png"].map((name) => site.addFile(name))
  const world = await worldWith(site, { destination: { module: { answersAtMost: 2 } } })
  await world.pull({ types: ["node", "file"] })
  const push = await world.push()
  const { copy, server } = world
  const there = pages.map((page) => copy.copyOf(page))
  const body = `<a href="/de/node/${there[2].id}#top">a</a><a href="${server.url}/Page-3?x">b</a>${embed(there[4])}
    <a href="https://elsewhere.example/page-6">c</a><img src="/files/a%20b.png" srcset="/x.png 1x, /files/styles/large/public/c.png.webp?itok=1 2x">`
  const own = copy.add("node--page", {
    label: "Ours",
    body,
    links: { field_related: [there[0]] },
    attributes: { field_link: linkValue(there[1]) },
  })
  copy.addParagraph(own, "field_sections", "paragraph--text", { body: '<a href="/page-5">d</a>' })
  const result = await world.rollback(push)
  expect(leftOf(result)).toEqual(
    Object.fromEntries([...pages.slice(0, 6), files[0], files[1]].map(({ uuid }) => [uuid, "referenced"])),
  )
  expect(result).toMatchObject({ code: 3, deleted: 2 })

  copy.remove(own)
  expect(await world.rollback(push)).toMatchObject({ code: 0, deleted: 8, alreadyUndone: 2 })
})

test("a restore is held back only by a link that it would break", async () => {
  const { site, page, other } = magazine()
  const world = await worldWith(site)
  await world.push()
  site.update(page, { alias: "/boats" })
  site.update(other, { label: "Changed" })
  await world.pull()
  const push = await world.push()
  world.copy.add("node--page", { body: `<a href="/boats">a</a><a href="/node/${world.copy.copyOf(other).id}">b</a>` })
  const result = await world.rollback(push)
  expect([result.restored, leftOf(result)]).toEqual([1, { [page.uuid]: "referenced" }])
})

test("a later push holds what it changed or linked to, until it is rolled back", async () => {
  const { site, page, other } = magazine()
  const world = await worldWith(site)
  const first = await world.push()
  site.update(other, { label: "Changed" })
  site.add("node--page", { label: "Later" })
  site.add("node--article", { body: '<a href="/ferries">a</a>' })
  await world.pull()
  const second = await world.push()
  expect(leftOf(await world.rollback(first))).toMatchObject({ [other.uuid]: "pushed", [page.uuid]: "referenced" })
  expect(await world.rollback(second)).toMatchObject({ code: 0, deleted: 2, restored: 1 })
  expect(await world.rollback(first)).toMatchObject({ code: 0, deleted: 5 })
})

test("an edit during the rollback keeps what it needs", async () => {
  const { site, page, tag } = magazine()
  const world = await worldWith(site)
  const push = await world.push()
  const gate = faults.gate({ when: /entity-ferry\/undo/ })
  world.server.intercept(gate)
  const rolling = world.rollback(push)
  await gate.reached
  world.copy.update(page, { label: "Theirs" })
  gate.open()
  expect(await rolling).toMatchObject({ code: 3, deleted: 1, left: 4 })
  expect(world.copy.has(tag)).toBe(true)
})

test("a lost reply undoes nothing twice, and an entity that kills PHP is left with what it needs", async () => {
  const { site, page, other, tag } = magazine()
  const world = await worldWith(site, { settings: { retries: 1 } })
  const first = await world.push()
  site.update(other, { label: "Changed" })
  await world.pull()
  const second = await world.push()
  world.server.intercept(faults.cutOff({ when: /entity-ferry\/undo/ }))
  expect(await world.rollback(second)).toMatchObject({ code: 0, restored: 1 })
  expect(world.copy.revisions(other)).toHaveLength(3)

  world.server.intercept(faults.status(500, { when: ({ body }) => body.includes(page.uuid), times: Infinity }))
  expect(leftOf(await world.rollback(first))).toMatchObject({ [page.uuid]: "error", [tag.uuid]: "needed" })
  expect([page, tag, other].map((each) => world.copy.has(each))).toEqual([true, true, false])
})

test("a push that failed with drafts open is undone", async () => {
  const site = ring(4)
  const world = await worldWith(site)
  const before = world.copy.entities()
  const gate = faults.gate({ when: ({ body, url }) => url.includes("/save") && !body.includes('"draft":true') })
  world.server.intercept(gate)
  const pushing = world.attemptPush({ id: "broken" })
  await gate.reached
  expect(await world.ferry("rollback", "broken")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("ferry cancel broken"),
  })
  world.copy.configure({ maintenance: true })
  gate.open()
  expect(await pushing).toMatchObject({ state: "failed" })
  world.copy.configure({ maintenance: false })
  expect(world.copy.drafts()).toHaveLength(1)
  expect(await world.rollback({ push: "broken" })).toMatchObject({ code: 0, deleted: 1 })
  expect([world.copy.drafts(), world.copy.entities()]).toEqual([[], before])
})

test("it refuses a pull, a dry run, and a push whose log is gone", async () => {
  const site = ring(2)
  const world = await worldWith(site)
  const refuses = async (id: string, code: number, words: string) =>
    expect(await world.ferry("rollback", id)).toMatchObject({
      code,
      stdout: "",
      stderr: expect.stringContaining(words),
    })
  await refuses("nothing", 2, 'There is no push "nothing"')
  await refuses((await world.push({ dryRun: true })).push, 2, "was a dry run")
  const { pull, push } = JSON.parse((await world.ferry("pull", "site", "--to", "copy", "--json")).stdout)
  await refuses(pull, 2, `ferry rollback ${push.push}`)

  world.copy.ageUndoLog(push.push)
  await refuses(push.push, 1, "keeps an undo log for 30 days, and that time is past")
  world.copy.ageUndoLog(push.push, { cron: true })
  await refuses(push.push, 1, "has no undo log of it")
})

test("two stores that give their pushes one ID do not undo each other's", async () => {
  const { site, page, other } = magazine()
  const [world, second] = [await worldWith(site), await worldWith(site)]
  await addDestination(second, site, "same")
  await second.sql("update ferry_data.remotes set url = $1 where name = 'same'", world.server.url)
  await world.push({ id: "nightly", uuids: [other.uuid] })
  expect((await second.ferry("push", "same", "--id", "nightly", "--uuid", page.uuid)).code).toBe(0)
  expect(await world.rollback({ push: "nightly" })).toMatchObject({ deleted: 1 })
  expect(world.copy.has(page)).toBe(true)
})
