/** A simulated source with the content model that the module entity_ferry_test gives a live destination. */
import { type FileHandle, type Handle, inlineImage, linkValue, Random, SimulatedSite, text } from "#simulator/index"

/** More than two of the relay's chunks. */
const LARGE_FILE_BYTES = 700_000
/** A story comes with about this many entities, itself included. */
const ENTITIES_PER_STORY = 5

/** `name` makes the UUIDs, aliases and file names, so that a live site can take one such source after another. */
export function makeStories(entities: number, seed: string, name: string) {
  const site = new SimulatedSite({ seed: name, languages: ["en", "de"] })
  const random = new Random(seed)
  const [stories, tags, files] = [new Array<Handle>(), new Array<Handle>(), new Array<FileHandle>()]
  for (let n = 0; n < 5; n++)
    tags.push(site.add("taxonomy_term--tags", { label: `Tag ${n}`, links: { parent: tags.slice(-1) } }))

  function addFile(extension: string, isPrivate: boolean): FileHandle {
    const body = { size: random.chance(0.2) ? LARGE_FILE_BYTES : 1000, seed: random.word() }
    files.push(site.addFile(`${name}/${files.length}.${extension}`, { body, private: isPrivate }))
    return files.at(-1)!
  }

  function addText(): Handle {
    const link = stories.length > 0 && random.chance(0.3) ? `<a href="/node/${random.pick(stories).id}">More</a>` : ""
    return site.add("paragraph--text", { attributes: { field_text: text(`<p>${random.word()} ${link}</p>`) } })
  }

  function addStory(): Handle {
    const related = stories.length > 0 ? [random.pick(stories)] : []
    const section = (): Handle => site.add("paragraph--section", { links: { field_children: [addText(), addText()] } })
    const story = site.add("node--story", {
      label: `Story ${stories.length}`,
      alias: `/${name}/${stories.length}`,
      body: random.chance(0.4) ? inlineImage(addFile("png", false)) : "<p>No picture</p>",
      attributes: { field_links: related.map((target) => linkValue(target, "Related")) },
      links: {
        field_related: related,
        field_tags: [random.pick(tags)],
        field_private: random.chance(0.4) ? [{ target: addFile("txt", true), meta: { display: true } }] : [],
        field_parts: [addText(), ...(random.chance(0.5) ? [section()] : [])],
      },
    })
    if (random.chance(0.3)) site.translate(story, "de", { label: "Geschichte", alias: `/${name}/de-${stories.length}` })
    stories.push(story)
    return story
  }

  /** A ring is a cycle, so its push has a draft. */
  function addRing(length: number): void {
    const ring = Array.from({ length }, addStory)
    ring.forEach((story, at) => site.append(story, "field_related", ring[(at + 1) % length]!))
  }

  while (stories.length < entities / ENTITIES_PER_STORY) addRing(2 + random.below(4))
  const [doomed, lasting] = [[addStory(), addStory()], stories.slice(0, -2)]
  // Nothing that is added later refers to a story that will be deleted.
  stories.fill(lasting[0]!, -2)

  /** What editors do between two pushes: change, move, link, add, replace and delete. */
  function edit(): void {
    for (const [at, story] of lasting.entries()) {
      if (at % 3 === 0) site.update(story, { label: `Edited ${random.word()}` })
      if (at % 5 === 0) site.update(story, { alias: `/${name}/moved-${at}` })
      if (random.chance(0.2)) site.append(story, "field_parts", addText())
      if (random.chance(0.1)) site.link(story, "field_parts", [addText()])
    }
    for (const file of files.filter((_, at) => at % 3 === 0))
      site.replaceFile(file, { size: 3000, seed: random.word() })
    addRing(4)
    site.append(random.pick(lasting), "field_related", stories.at(-1)!)
    for (const story of doomed) site.remove(story)
  }
  return { site, edit }
}
