/** The single edits that editors make at random. */
import type { Random } from "#simulator/index"
import type { Editor } from "./editor.ts"
import type { Operator } from "./operator.ts"
import { FILE, NOTICE, PICTURE, STORY, TAG } from "./site.ts"

/** Those who act in a scenario. */
export interface Cast {
  readonly source: Editor
  readonly destination: Editor
  readonly ferry: Operator
  readonly random: Random
}

/** Changes a story in one of the ways that leave it published. */
export const changeStory = (editor: Editor, random: Random, story: string | undefined) =>
  random.pick([
    () => editor.retitle(story),
    () => editor.rewrite(story),
    () => editor.editParagraph(story),
    () => editor.addParagraph(story),
    () => editor.translate(story),
    () => editor.setAlias(story),
    async () => editor.addLink(story, "field_tags", await editor.create(TAG)),
    async () => editor.link(story, "field_hero", await editor.addPicture()),
  ])()

/** Changes an entity of any type that is pushed. */
export function change(editor: Editor, random: Random, uuid: string | undefined) {
  const type = editor.content.get(uuid ?? "")?.type
  if (type === STORY) return changeStory(editor, random, uuid)
  if (type === FILE) return editor.replaceBytes(uuid)
  return type === NOTICE && editor.name === "destination" && random.chance(0.6)
    ? editor.draft(uuid)
    : editor.retitle(uuid)
}

/** Adds a story with a paragraph, which refers to some of what the site has. */
export function addStory(editor: Editor) {
  const { paragraphs, links } = editor.withNewParagraph()
  const one = (...types: Array<string>) => editor.present([editor.any(types)])
  return editor.create(STORY, {
    body: editor.marker(),
    alias: `/${editor.marker()}`,
    paragraphs,
    links: { ...links, field_tags: one(TAG), field_hero: one(PICTURE), field_related: one(STORY, NOTICE) },
  })
}

/** Unpublishes a translation, unless the site would go on showing it to visitors. */
export const hideTranslation = (editor: Editor, story: string | undefined) =>
  editor.site.hidesTranslations && editor.content.get(story ?? "")?.translations.de
    ? editor.edit(story, { langcode: "de", published: false })
    : editor.remove(story, "de")

/** Makes any one edit on either site. */
export function editAtRandom({ source, destination, random }: Cast) {
  const [editor, other] = random.chance(0.5) ? [source, destination] : [destination, source]
  const story = editor.any([STORY])
  const translated = editor.any([STORY], ({ translations }) => translations.de)
  const contested = other.paths().length > 0 ? random.pick(other.paths()) : undefined
  return random.pick([
    () => changeStory(editor, random, story),
    () => changeStory(editor, random, story),
    () => change(editor, random, editor.any([NOTICE, TAG, PICTURE, FILE])),
    () => change(editor, random, editor.any([NOTICE])),
    () => addStory(editor),
    () => editor.clone(story),
    () => editor.dropParagraph(story),
    () => editor.addLink(story, "field_related", editor.any([STORY, NOTICE])),
    () => editor.link(story, "field_tags", editor.any([TAG])),
    () => editor.setAlias(story, contested),
    () => destination.addRedirect(destination.any([STORY])),
    () => editor.edit(story, ({ translations }) => ({ published: !translations.en.published })),
    () => (random.chance(0.5) ? hideTranslation(editor, translated) : editor.remove(translated, "de")),
    () => editor.remove(editor.any([STORY, NOTICE, TAG, PICTURE])),
  ])()
}
