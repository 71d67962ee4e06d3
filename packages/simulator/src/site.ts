import type { FileBody } from "./bodies.ts"
import { BOOK_FIELD, bookOutline } from "./book.ts"
import type { Clock } from "./clock.ts"
import { edit, removeTranslation, withParagraphs } from "./edits.ts"
import { mimeOf } from "./file-paths.ts"
import { linkValue, text } from "./markup.ts"
import { handleOf, itemsOf, viewOf } from "./model.ts"
import type { Settings, SiteOptions } from "./options.ts"
import type {
  Access,
  Changes,
  ChannelSpec,
  CommentSpec,
  EditOptions,
  EntitySpec,
  FileHandle,
  FileSpec,
  Handle,
  MediaSpec,
  MenuLinkSpec,
  Ref,
  Target,
  Targets,
} from "./specs.ts"
import { SiteTruth } from "./truth.ts"

const IN_PLACE: EditOptions = { revision: false, touch: false, touchHost: false }

/** A Drupal site in memory. Edits show at once in any server that serves it. */
export class SimulatedSite extends SiteTruth {
  get clock(): Clock {
    return this.content.clock
  }

  get settings(): Settings {
    return this.content.settings
  }

  configure(options: SiteOptions): this {
    this.content.configure({ ...this.settings, ...options })
    return this
  }

  /** Adds an entity of any resource type. A type or a field comes into being when it is first used. */
  add(type: string, spec: EntitySpec = {}): Handle {
    const entity = this.content.create(this.content.bundle(type), spec)
    edit(this.content, entity, spec, IN_PLACE)
    return handleOf(entity)
  }

  /** Defines a type with no entities yet, or the bundles that its relationships may point to. */
  defineType(type: string, relationships: Readonly<Record<string, ReadonlyArray<string>>> = {}): void {
    const bundle = this.content.bundle(type)
    for (const [field, types] of Object.entries(relationships)) {
      const { targets } = this.content.relationship(bundle, field, !bundle.relationships.has(field))
      for (const target of types) targets.add(this.content.bundle(target))
    }
  }

  update(ref: Ref, changes: Changes = {}, options: EditOptions = {}): void {
    edit(this.content, this.content.get(ref), changes, options)
  }

  /** Replaces what a relationship holds. */
  link(ref: Ref, field: string, targets: Targets, options: EditOptions = {}): void {
    this.update(ref, { links: { [field]: targets } }, options)
  }

  /** Adds to what a relationship holds, leaving the pins of the rest as they are. */
  append(ref: Ref, field: string, target: Target, options: EditOptions = {}): void {
    this.link(ref, field, [...itemsOf(viewOf(this.content.get(ref), options.langcode), field), target], options)
  }

  /** Adds or edits a translation. Fields that it never sets stay the original's. */
  translate(ref: Ref, langcode: string, changes: Changes = {}, options: EditOptions = {}): void {
    this.update(ref, changes, { ...options, langcode })
  }

  removeTranslation(ref: Ref, langcode: string): void {
    removeTranslation(this.content, this.content.get(ref), langcode)
  }

  /** As Drupal's alias form does it: the entity's `changed` and revision stay. */
  setAlias(ref: Ref, alias: string | null, langcode?: string): void {
    this.update(ref, { alias }, { ...IN_PLACE, langcode })
  }

  /** Saves the entity with other access. `{ touch: false, revision: false }` is a change of permissions instead. */
  setAccess(ref: Ref, access: Access, options: EditOptions = {}): void {
    this.content.get(ref).access = access
    this.update(ref, {}, options)
  }

  hide(ref: Ref, options?: EditOptions): void {
    this.setAccess(ref, "hidden", options)
  }

  show(ref: Ref, options?: EditOptions): void {
    this.setAccess(ref, "public", options)
  }

  /** Deletes it with its paragraphs. What referred to it is not saved, and now serves `missing`. */
  remove(ref: Ref): void {
    for (const entity of withParagraphs(this.content.get(ref))) this.content.setRemoved(entity, true)
  }

  /** Undoes `remove`, with the same UUID, number and `changed`. */
  restore(ref: Ref): void {
    for (const entity of withParagraphs(this.content.get(ref))) this.content.setRemoved(entity, false)
  }

  /** Appends a new paragraph to a host, which may be a paragraph itself, and saves the host. */
  addParagraph(host: Ref, field: string, type = "paragraph--text", spec: EntitySpec = {}): Handle {
    const paragraph = this.add(type, spec)
    this.append(host, field, paragraph)
    return paragraph
  }

  /** `path` is not encoded. It lies below the public or private folder, unless it is a whole URI. */
  addFile(path: string, spec: FileSpec = {}): FileHandle {
    const uri = /^\w+:\/\//.test(path) ? path : `${spec.private ? "private" : "public"}://${path}`
    const { body = `The body of ${uri}\n`, mime = mimeOf(path), lost = false, type = "file--file", ...rest } = spec
    const handle = this.add(type, { label: path.slice(path.lastIndexOf("/") + 1), ...rest })
    const entity = this.content.get(handle)
    entity.file = { uri, mime, body, lost }
    this.content.sharesFileUris ||= this.content.byFileUri.has(uri)
    this.content.byFileUri.set(uri, entity)
    return { ...handle, uri, url: this.fileUrl(handle) }
  }

  /** Gives a file other bytes under the same URI. */
  replaceFile(ref: Ref, body: FileBody, options?: EditOptions): void {
    Object.assign(this.file(ref), { body, lost: false })
    this.update(ref, {}, options)
  }

  /** The body gives 404 while the entity stays as it is. */
  loseFile(ref: Ref, lost = true): void {
    this.file(ref).lost = lost
  }

  /** An image holds its file in `field_media_image` and `thumbnail`; other bundles in `field_media_BUNDLE`. */
  addMedia(file: Ref, { type = "media--image", alt = "", ...spec }: MediaSpec = {}): Handle {
    const image = { target: file, meta: { alt, title: null, width: 96, height: 64 } }
    const links: Changes["links"] =
      type === "media--image"
        ? { thumbnail: image, field_media_image: image }
        : { [type.replace("media--", "field_media_")]: { target: file, meta: { display: null, description: alt } } }
    return this.add(type, { ...spec, links: { ...links, ...spec.links } })
  }

  addUser(name: string, spec: EntitySpec = {}): Handle {
    return this.add("user--user", { ...spec, label: name })
  }

  /** Such as `addConfig("webform", "contact")`. References to it carry the machine name. */
  addConfig(entityType: string, machineName: string, spec: EntitySpec = {}): Handle {
    const entity = this.content.createConfig(entityType, machineName, spec)
    edit(this.content, entity, { attributes: spec.attributes }, IN_PLACE)
    return handleOf(entity)
  }

  addBlock(spec: EntitySpec = {}): Handle {
    return this.add("block_content--basic", spec)
  }

  /** `target` is an entity, or a URI such as `internal:/about`. */
  addMenuLink(target: Handle | string, { parent, menu = "main", ...spec }: MenuLinkSpec = {}): Handle {
    const own = { link: linkValue(target), menu_name: menu, parent: parent ? `menu_link_content:${parent.uuid}` : null }
    return this.add("menu_link_content--menu_link_content", { ...spec, attributes: { ...own, ...spec.attributes } })
  }

  addComment(on: Handle, { parent, body = "", ...spec }: CommentSpec = {}): Handle {
    return this.add("comment--comment", {
      ...spec,
      attributes: { entity_type: on.entityType, comment_body: text(body), ...spec.attributes },
      links: { pid: parent ?? null, entity_id: on, ...spec.links },
    })
  }

  /** Puts a node below a page that is in a book already, or with no `parent` starts a book. */
  addToBook(page: Handle, parent?: Ref): void {
    this.update(page, { attributes: { [BOOK_FIELD]: bookOutline(page, parent && this.content.get(parent)) } })
  }

  /** An Entity Share channel for one resource type in one language. */
  addChannel(id: string, type: string, spec: ChannelSpec = {}): void {
    this.content.bundle(type)
    if (spec.langcode) this.content.addLanguage(spec.langcode)
    this.content.channels.set(id, { ...spec, type })
  }
}
