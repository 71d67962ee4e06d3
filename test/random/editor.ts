import type { Random } from "#simulator/index"
import { isPublished } from "./facts.ts"
import type { Journal } from "./journal.ts"
import { type Content, type Edit, type EditedSite, type Entity, FILE, PICTURE, REDIRECT, STORY, TAG } from "./site.ts"

const PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
)

/** A destination refuses a value that looks like a serialized PHP object. */
const REFUSED_NAME = 'O:8:"stdClass":0:{}'

type Changes = Omit<Edit, "uuid" | "type">
type OnSave = (before: Entity | undefined, after: Entity | undefined) => void

/** Works on one site. Each text that it writes is unique, and starts with its name. */
export class Editor {
  content: Content = new Map()

  constructor(
    readonly name: "source" | "destination",
    readonly site: EditedSite,
    private readonly journal: Journal,
    private readonly random: Random,
    private readonly onSave: OnSave = () => {},
  ) {}

  /** Reads the site again. What the site has made by itself, such as a redirect from an old alias, is left out. */
  async look() {
    const entities = this.journal.inOrder((await this.site.read()).values())
    return (this.content = new Map(entities.map((each) => [each.uuid, each])))
  }

  all = (...types: Array<string>) => [...this.content.values()].filter(({ type }) => types.includes(type))

  /** Any entity of these types that passes the test, if there is one. */
  any(types: Array<string>, test: (entity: Entity) => unknown = () => true): string | undefined {
    const found = this.all(...types).filter(test)
    return found.length > 0 ? this.random.pick(found).uuid : undefined
  }

  marker = () => this.journal.marker(this.name)

  async create(type: string, changes: Changes = {}, uuid = this.journal.uuid(type)) {
    await this.save("creates", { uuid, type, ...(type !== FILE && { label: this.marker() }), ...changes })
    return uuid
  }

  /** Does nothing where the site lacks the entity, or where the save would discard a draft. */
  async edit(uuid: string | undefined, changes: Changes | ((entity: Entity) => Changes)) {
    const entity = this.content.get(uuid ?? "")
    if (!entity) return
    const made = typeof changes === "function" ? changes(entity) : changes
    if (entity.draft && !made.draft) return
    await this.save("edits", { uuid: entity.uuid, type: entity.type, ...made })
  }

  async remove(uuid: string | undefined, langcode?: string) {
    const entity = this.content.get(uuid ?? "")
    if (!entity?.translations[langcode ?? "en"]) return
    this.journal.note(`${this.name} deletes ${uuid} ${langcode ?? ""}`)
    await this.site.remove({ uuid: entity.uuid, type: entity.type, langcode })
    await this.look()
  }

  retitle = (uuid?: string) => this.edit(uuid, ({ draft }) => ({ [draft ? "draft" : "label"]: this.marker() }))

  rewrite = (uuid?: string) => this.edit(uuid, { body: this.marker() })

  translate = (uuid?: string) =>
    this.edit(uuid, (page) => ({ langcode: "de", label: this.marker(), published: page.translations.en.published }))

  draft = (uuid?: string) => this.edit(isPublished(this.content.get(uuid ?? "")) ? uuid : "", { draft: this.marker() })

  replaceBytes = (uuid?: string) => this.edit(uuid, { bytes: this.bytes() })

  /** Sets a reference field to those of the targets that the site has. */
  link = (uuid: string | undefined, field: string, ...targets: Array<string | null | undefined>) =>
    this.edit(uuid, { links: { [field]: this.present(targets) } })

  addLink = (uuid: string | undefined, field: string, target?: string) =>
    this.link(uuid, field, ...(this.content.get(uuid ?? "")?.links[field] ?? []), target)

  present = (uuids: Array<string | null | undefined>) => [...new Set(uuids)].filter((uuid) => this.content.has(uuid!))

  /** The changes that give a story one more paragraph. */
  withNewParagraph(held: ReadonlyArray<string> = []) {
    const uuid = this.journal.uuid("paragraph--paragraph")
    return { paragraphs: { [uuid]: this.marker() }, links: { field_parts: [...held, uuid] } }
  }

  addParagraph = (uuid?: string) => this.edit(uuid, ({ paragraphs }) => this.withNewParagraph(Object.keys(paragraphs)))

  editParagraph = (uuid?: string) =>
    this.edit(uuid, ({ paragraphs }) => {
      const held = Object.keys(paragraphs)
      if (held.length === 0) return this.withNewParagraph()
      return { paragraphs: { [this.random.pick(held)]: this.marker() }, links: { field_parts: held } }
    })

  dropParagraph = (uuid?: string) =>
    this.edit(uuid, ({ paragraphs }) => ({ links: { field_parts: Object.keys(paragraphs).slice(1) } }))

  /** Adds a story that holds the very paragraphs of another, as a shallow clone does. */
  clone = (uuid?: string) =>
    this.create(STORY, { links: { field_parts: Object.keys(this.content.get(uuid ?? "")?.paragraphs ?? {}) } })

  /** A destination refuses a file in a hidden folder, and cannot be given a body that the source has lost. */
  async addFile(flaw?: "refused" | "lost") {
    const uri = `public://random/${flaw === "refused" ? ".hidden/" : ""}${this.marker()}.png`
    return this.create(FILE, { uri, bytes: flaw === "lost" ? null : this.bytes() })
  }

  addPicture = async (flaw?: "refused" | "lost") =>
    this.create(PICTURE, { links: { field_media_image: [await this.addFile(flaw)] } })

  addRefusedTag = () => this.create(TAG, { label: `${REFUSED_NAME} ${this.marker()}` })

  /** The aliases and the redirects' paths. */
  paths = () =>
    [...this.content.values()].flatMap(({ type, translations: { en } }) =>
      type === REDIRECT ? en.label : (en.alias ?? []),
    )

  /** Takes a new path unless one is given. Like the next, it does nothing with a path that is in use. */
  async setAlias(uuid?: string, path = `/${this.marker()}`) {
    if (!this.paths().includes(path)) await this.edit(uuid, { alias: path })
  }

  /** Without a target, the redirect leads to another site. */
  async addRedirect(target?: string, path = `/${this.marker()}`) {
    if (this.site.hasRedirects && !this.paths().includes(path))
      await this.create(REDIRECT, { label: path, links: { to: this.present([target]) } })
  }

  private bytes = () => Buffer.concat([PIXEL, Buffer.from(this.marker())]).toString("base64")

  private async save(verb: string, edit: Edit) {
    const { uuid, type, ...changes } = edit
    const shown = JSON.stringify(changes, (key, value) => (key === "bytes" && value ? "new" : value))
    this.journal.note(`${this.name} ${verb} ${uuid} ${shown.replaceAll('"', "")}`)
    const before = this.content.get(uuid)
    await this.site.save(edit)
    this.onSave(before, (await this.look()).get(uuid))
  }
}
