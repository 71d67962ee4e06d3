import { embed, text } from "./markup.ts"
import type { SiteOptions } from "./options.ts"
import { Random } from "./random.ts"
import { SimulatedSite } from "./site.ts"
import type { Handle } from "./specs.ts"
import type { Values } from "./values.ts"

const NODE_TYPES = ["node--article", "node--page", "node--event"]
const WORDS = (
  "anchor beacon breeze cargo channel chart cliff compass current deck dock dune estuary fog gale gull harbour hull " +
  "island jetty keel lantern marsh mast mooring net oar pier quay reef rope rudder sail shore tide wharf"
).split(" ")
const TEXT_POOL = 200
/** Most links between pages stay among this many neighbours, as they stay within a section of a real site. */
const NEIGHBOURS = 20

class Builder {
  private readonly nodes: Handle[] = []
  private readonly terms: Handle[] = []
  private readonly media: Handle[] = []
  /** Values that entities share, or a million of them would not fit in memory. */
  private readonly texts: ReadonlyArray<Values>

  constructor(
    private readonly site: SimulatedSite,
    private readonly random: Random,
    private left: number,
  ) {
    this.texts = Array.from({ length: TEXT_POOL }, () =>
      Object.freeze({ body: text(`<p>${this.words(20 + random.below(120))}.</p>`) }),
    )
  }

  build(): void {
    while (this.take(1)) this.addNode()
  }

  /** Reserves entities before they are made, so that the count comes out exact. */
  private take(count: number): boolean {
    if (this.left < count) return false
    this.left -= count
    return true
  }

  private words(count: number): string {
    return Array.from({ length: count }, () => this.random.pick(WORDS)).join(" ")
  }

  private several(most: number, make: () => Handle | undefined): Handle[] {
    return Array.from({ length: this.random.below(most + 1) }, make).filter((each) => each !== undefined)
  }

  /** Early entities are picked far more often: a few are everywhere, most are used once or twice. */
  private popular(pool: ReadonlyArray<Handle>): Handle | undefined {
    return pool[this.random.below(1 + this.random.below(pool.length))]
  }

  private term(): Handle | undefined {
    const { random, terms } = this
    if ((terms.length > 0 && !random.chance(0.1)) || !this.take(1)) return this.popular(terms)
    const parent = random.chance(0.3) ? this.popular(terms) : undefined
    terms.push(
      this.site.add("taxonomy_term--tags", { label: this.words(2), links: { parent: parent ? [parent] : [] } }),
    )
    return terms.at(-1)
  }

  private image(): Handle | undefined {
    const { random, media, site } = this
    if ((media.length > 0 && !random.chance(0.35)) || !this.take(2)) return this.popular(media)
    const body = { size: 200 + random.below(1800), seed: random.word() }
    const file = site.addFile(`images/${media.length % 100}/photo-${media.length}.jpg`, { body })
    media.push(site.addMedia(file, { label: this.words(3), alt: this.words(4) }))
    return media.at(-1)
  }

  private earlierNode(nearby = this.random.chance(0.8)): Handle | undefined {
    return this.nodes.at(-1 - this.random.below(nearby ? Math.min(NEIGHBOURS, this.nodes.length) : this.nodes.length))
  }

  private paragraph(depth: number): Handle | undefined {
    const { random, site } = this
    if (!this.take(1)) return undefined
    const roll = random.below(100)
    if (roll < 15 && depth < 2) {
      return site.add("paragraph--group", { links: { field_items: this.several(4, () => this.paragraph(depth + 1)) } })
    }
    if (roll < 30) return site.add("paragraph--image", { links: { field_image: this.image() ?? null } })
    if (roll < 38) return site.add("paragraph--teaser", { links: { field_target: this.earlierNode() ?? null } })
    const linked = roll < 43 ? this.earlierNode() : undefined
    if (linked) {
      const anchor = `<a href="${site.settings.basePath}/node/${linked.id}">${this.words(2)}</a>`
      return site.add("paragraph--text", { body: `<p>${this.words(12)} ${anchor}.</p>` })
    }
    const embedded = roll >= 43 && roll < 47 ? this.popular(this.media) : undefined
    if (embedded) return site.add("paragraph--text", { body: `<p>${this.words(12)}.</p>${embed(embedded)}` })
    return site.add("paragraph--text", { attributes: random.pick(this.texts) })
  }

  private addNode(): void {
    const { random, site, nodes } = this
    const type = random.pick(NODE_TYPES)
    const partner = random.chance(0.06) ? this.earlierNode(true) : undefined
    const node = site.add(type, {
      label: this.words(4),
      alias: `/${type.slice("node--".length)}s/${nodes.length + 1}`,
      attributes: random.pick(this.texts),
      links: {
        field_image: (random.chance(0.7) && this.image()) || null,
        field_tags: this.several(3, () => this.term()),
        field_sections: this.several(6, () => this.paragraph(0)),
        field_related: [...this.several(2, () => this.earlierNode()), ...(partner ? [partner] : [])],
      },
    })
    // All other references point to older entities, so every cycle passes through one of these links.
    if (partner) site.append(partner, "field_related", node, { revision: false, touch: false })
    nodes.push(node)
  }
}

/** A site of exactly `entityCount` content entities, all public and all reached by relationships from its nodes. */
export function siteLike(entityCount: number, seed: number | string = 1, options: SiteOptions = {}): SimulatedSite {
  const site = new SimulatedSite({ seed, ...options })
  for (const type of NODE_TYPES) site.addChannel(`${type.slice("node--".length)}s`, type)
  new Builder(site, new Random(seed), entityCount).build()
  return site
}
