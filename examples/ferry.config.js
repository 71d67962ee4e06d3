// Copy this file to the folder where you run `ferry`. docs/processors.md describes the interface.

/** Keeps unpublished content out, even where the login may read it. */
const publishedOnly = {
  name: "published-only",
  description: "Keeps unpublished nodes out",
  hooks: {
    isImportable: ({ entityType, attributes }) => entityType !== "node" || attributes.status !== false || "unpublished",
  },
}

const NODE_TOKEN = /\[node:([1-9]\d{0,9})\]/g

/** Follows the tokens that old sites have in their text, such as `[node:12]`, and renumbers them in a push. */
const nodeTokens = {
  name: "node-tokens",
  description: "Follows [node:NUMBER] tokens in the body",
  dependsOn: ["entity-type:node", "processor:text-links"],
  hooks: {
    findReferences({ attributes: { body } }) {
      const text = typeof body?.value === "string" ? body.value : ""
      const numbers = new Set(Array.from(text.matchAll(NODE_TOKEN), (match) => match[1]))
      return Array.from(numbers, (number) => ({
        field: "body",
        delta: 0,
        via: "token",
        target: { kind: "number", entityType: "node", number },
      }))
    },
    rewrite({ attributes, links, warn }, { site }) {
      if (typeof attributes.body?.value !== "string") return attributes
      attributes.body.value = attributes.body.value.replace(NODE_TOKEN, (token, number) => {
        const place = links.find({ kind: "number", entityType: "node", number })
        if (typeof place === "object") return `[node:${place.id}]`
        warn(`${token} is not on ${links.destination.remote}`)
        return `${site.url}/node/${number}`
      })
      return attributes
    },
  },
}

/** `create` builds what the hooks share: here a counter, elsewhere the client of a search index. */
const mediaLog = {
  name: "media-log",
  description: "Logs each saved media item",
  create: () => ({ count: 0 }),
  hooks: {
    afterSave: {
      // On a site with no media this hook is not registered, and so `create` never runs.
      dependsOn: ["entity-type:media"],
      run({ entityType, uuid, localId, change }, { remote }, seen) {
        if (entityType === "media") console.error(`${remote}: media ${uuid} ${change} as ${localId} (${++seen.count})`)
      },
    },
  },
}

export default { processors: [publishedOnly, nodeTokens, mediaLog] }
