/**
 * Short runs of edits and commands that lead to where harm is likely, which wholly random steps would seldom reach.
 * They assert nothing: the oracle judges every command. Each works on whatever the episodes before it have left.
 */
import { addStory, type Cast, change, changeStory, editAtRandom, hideTranslation } from "./edits.ts"
import { works } from "./facts.ts"
import type { Flags } from "./operator.ts"
import { type Entity, FILE, NOTICE, PICTURE, STORY, TAG } from "./site.ts"

/** A working entity of these types that has the same title on both sites, or else any that both have. */
function shared({ source, destination }: Cast, types = [STORY], test: (entity: Entity) => unknown = () => true) {
  const isInStep = (entity: Entity) => {
    const copy = destination.content.get(entity.uuid)
    const values = ({ translations, links, paragraphs }: Entity) => JSON.stringify([translations, links, paragraphs])
    return works(destination.content, copy) && values(copy!) === values(entity)
  }
  return (
    source.any(types, (entity) => test(entity) && isInStep(entity)) ??
    source.any(types, (entity) => test(entity) && destination.content.has(entity.uuid))
  )
}

/** One of the entities that a story refers to. */
function dependencyOf({ source, random }: Cast, story: string | undefined) {
  const targets = source.present(Object.values(source.content.get(story ?? "")?.links ?? {}).flat())
  const others = targets.filter((uuid) => uuid !== story)
  return others.length > 0 ? random.pick(others) : undefined
}

/** Changes the entities on both sites. Both get a new title, so that the edits clash. */
async function clash({ source, destination, random }: Cast, ...uuids: Array<string | undefined>) {
  for (const uuid of uuids) {
    await source.retitle(uuid)
    await destination.retitle(uuid)
    if (random.chance(0.5)) await change(random.pick([source, destination]), random, uuid)
  }
}

const onPrune = ({ ferry, random }: Cast) => ferry.setOnPrune(random.pick(["unpublish", "delete"]))

const only = (uuid: string | undefined): Flags => (uuid ? { uuids: [uuid] } : { types: [STORY] })

async function overwriteOnePage(cast: Cast) {
  const { ferry, random } = cast
  const story = shared(cast)
  await clash(cast, story, dependencyOf(cast, story))
  await ferry.copy({ ...(random.chance(0.6) ? only(story) : { types: [STORY] }), overwrite: true })
  if (random.chance(0.5)) return ferry.rollback()
  await clash(cast, story)
  await ferry.retry()
}

async function overwriteAfterLooking(cast: Cast) {
  const { destination, ferry, random } = cast
  const page = shared(cast, [STORY, NOTICE])
  await clash(cast, page)
  await ferry.copy(only(page))
  await ferry.listConflicts()
  await (random.chance(0.5) ? destination.retitle(page) : change(destination, random, page))
  // A schedule's push, whose output nobody reads.
  if (random.chance(0.4)) await ferry.push(only(page))
  await ferry.overwrite(page)
  await ferry.listConflicts()
  await ferry.overwrite(page)
}

async function keepOneOverwriteAnother(cast: Cast) {
  const { ferry, random } = cast
  const story = shared(cast)
  const dependency = dependencyOf(cast, story)
  await clash(cast, story, dependency)
  await ferry.copy()
  await ferry.listConflicts()
  const overwrite = await ferry.overwrite(story)
  await ferry.keep(dependency ?? ferry.listed[0]?.uuid)
  await (random.chance(0.5) ? ferry.retry(overwrite) : ferry.push({ overwrite: true }))
}

async function pruneOneType(cast: Cast) {
  const { source, ferry, random } = cast
  const types = [STORY, NOTICE, TAG, PICTURE]
  const [first, second] = [random.pick(types), random.pick(types)]
  await ferry.setOnPrune("unpublish")
  for (const type of [first, second, STORY]) await source.remove(shared(cast, [type]))
  await ferry.pull({ prune: true, forcePrune: true, ...(random.chance(0.5) && { types: [first] }) })
  await (random.chance(0.6)
    ? ferry.copy({ types: [second], prune: true })
    : ferry.push({ types: [second], prune: true }))
  await ferry.copy({ types: [STORY], prune: true, forcePrune: true })
}

async function pruneWhatEditorsUse(cast: Cast) {
  const { source, destination, ferry, random } = cast
  const [story, tag, picture] = [shared(cast), shared(cast, [TAG]), shared(cast, [PICTURE])]
  await ferry.setOnPrune("delete")
  const own = await (random.chance(0.5) ? destination.clone(story) : destination.create(STORY))
  await random.pick([
    () => destination.link(own, "field_related", story),
    () => destination.link(own, "field_tags", tag),
    () => destination.link(own, "field_hero", picture),
    () => destination.addRedirect(story),
  ])()
  for (const uuid of [story, tag, picture]) await source.remove(uuid)
  await ferry.copy({ prune: true, forcePrune: true })
  if (random.chance(0.5)) await ferry.rollback()
}

async function pruneEditedPage(cast: Cast) {
  const { source, destination, ferry, random } = cast
  const page = shared(cast, [STORY, NOTICE])
  await onPrune(cast)
  await change(destination, random, page)
  const isStory = source.content.get(page ?? "")?.type === STORY
  await (isStory && random.chance(0.4) ? source.edit(page, { published: false }) : source.remove(page))
  await ferry.copy({ types: [STORY, NOTICE], prune: true, forcePrune: random.chance(0.7) })
  await ferry.listConflicts()
  if (random.chance(0.5)) await destination.rewrite(page)
  await ferry.overwrite(page)
}

async function withdrawTranslation(cast: Cast) {
  const { source, destination, ferry, random } = cast
  let story = shared(
    cast,
    [STORY],
    ({ uuid, translations }) => translations.de && destination.content.get(uuid)?.translations.de,
  )
  if (!story) {
    await source.translate((story = shared(cast)))
    await ferry.copy(only(story))
  }
  await (random.chance(0.5) ? hideTranslation(source, story) : source.remove(story, "de"))
  if (random.chance(0.5)) await source.rewrite(story)
  await ferry.copy({ types: [STORY] })
  if (random.chance(0.3)) await destination.translate(story)
  await onPrune(cast)
  await ferry.copy({ types: [STORY], prune: true })
}

async function failDependency(cast: Cast) {
  const { source, ferry, random } = cast
  const story = shared(cast, [STORY], ({ links }) => links.field_hero[0] && links.field_tags[0]) ?? shared(cast)
  const picture = source.content.get(story ?? "")?.links.field_hero[0] ?? undefined
  const flaw = random.pick(["refused", "refused", "lost"] as const)
  const tag = await source.addRefusedTag()
  await random.pick([
    async () => source.link(story, "field_hero", await source.addPicture(flaw)),
    async () => source.link(picture, "field_media_image", await source.addFile(flaw)),
    () => source.link(story, "field_tags", tag),
  ])()
  await source.retitle(story)
  const failed = await ferry.copy()
  await source.retitle(tag)
  await source.link(picture, "field_media_image", await source.addFile())
  await source.link(story, "field_hero", picture)
  await ferry.pull()
  await ferry.retry(failed)
}

async function collectFile(cast: Cast) {
  const { source, ferry } = cast
  const [story, file] = [shared(cast), await source.addFile()]
  await ferry.setOnPrune("delete")
  await source.edit(story, { body: `${source.marker()}<a href="${source.content.get(file)!.file!.url}">File</a>` })
  await ferry.copy(only(story))
  await source.rewrite(story)
  await ferry.copy(only(story))
  await ferry.collectFiles()
  await ferry.push({ prune: true, forcePrune: true, ...(cast.random.chance(0.5) && { types: [FILE] }) })
}

async function rollBackWhatIsShared(cast: Cast) {
  const { source, destination, ferry, random } = cast
  await source.clone(shared(cast))
  const [tag, picture, story] = [await source.create(TAG), await source.addPicture(), await addStory(source)]
  await ferry.copy()
  const own = await (random.chance(0.5) ? destination.clone(story) : destination.create(STORY))
  await random.pick([
    () => destination.link(own, "field_related", story),
    () => destination.addLink(destination.any([STORY]), "field_tags", tag),
    () => destination.link(own, "field_hero", picture),
    () => destination.addRedirect(story),
  ])()
  await destination.retitle(random.pick([tag, picture]))
  await ferry.rollback()
}

async function rollBackOlderPush(cast: Cast) {
  const { source, destination, ferry, random } = cast
  const story = shared(cast)
  const old = destination.content.get(story ?? "")
  await source.link(story, "field_hero", await source.addPicture())
  await changeStory(source, random, story)
  const older = await ferry.copy({ types: [STORY] })
  await changeStory(source, random, random.chance(0.3) ? story : shared(cast))
  await ferry.copy({ types: [STORY] })
  if (random.chance(0.3)) await destination.remove(old?.links.field_hero[0] ?? undefined)
  if (random.chance(0.5)) await ferry.rollback()
  await ferry.rollback(older)
}

async function contestPaths(cast: Cast) {
  const { source, destination, ferry, random } = cast
  const story = shared(cast)
  const oldPath = destination.content.get(story ?? "")?.translations.en.alias ?? undefined
  const take = async (path?: string) =>
    destination.site.hasRedirects && random.chance(0.6)
      ? destination.addRedirect(undefined, path)
      : destination.setAlias(await destination.create(STORY), path)
  const path = `/${destination.marker()}`
  await take(path)
  await source.create(STORY, { alias: path, published: random.chance(0.7) })
  await source.setAlias(story)
  await ferry.copy({ types: [STORY], overwrite: random.chance(0.3) })
  await take(oldPath)
  await ferry.rollback()
}

async function meetTwin(cast: Cast) {
  const { source, destination, ferry, random } = cast
  const story = await addStory(source)
  await destination.create(STORY, { body: destination.marker() }, story)
  await source.addLink(shared(cast), "field_related", story)
  await ferry.copy(random.pick([{}, { types: [NOTICE, TAG], overwrite: true }, { ...only(story), overwrite: true }]))
  await source.remove(story)
  await ferry.copy({ types: [STORY], prune: true })
}

/** Edits and commands with no plan. */
async function wander(cast: Cast) {
  const { source, ferry, random } = cast
  for (let round = 0; round < 3; round++) {
    for (let edit = 0; edit < 3; edit++) await editAtRandom(cast)
    const flags = {
      ...random.pick([{}, { types: [random.pick([STORY, NOTICE, TAG, PICTURE])] }, only(source.any([STORY]))]),
      ...{ overwrite: random.chance(0.3), prune: random.chance(0.4), forcePrune: random.chance(0.5) },
    }
    await random.pick([
      () => ferry.copy(flags),
      () => ferry.copy(flags),
      () => ferry.push(flags),
      () => ferry.retry(random.pick(ferry.pushes)),
      () => ferry.rollback(random.pick(ferry.pushes.slice(-3))),
    ])()
  }
}

export const EPISODES = [
  ...[overwriteOnePage, pruneOneType, rollBackWhatIsShared, failDependency, wander],
  ...[overwriteAfterLooking, pruneWhatEditorsUse, withdrawTranslation, contestPaths, wander],
  ...[keepOneOverwriteAnother, pruneEditedPage, collectFile, rollBackOlderPush, meetTwin],
]
