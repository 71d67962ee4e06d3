import { ApiError } from "./http.ts"

/** A query string as PHP reads it: brackets nest, and `[]` appends. */
type Tree = Map<string, Tree | string>

export interface Condition {
  readonly path: string
  readonly operator: string
  readonly values: ReadonlyArray<string>
}

export interface Group {
  readonly conjunction: "AND" | "OR"
  readonly members: Array<Condition | Group>
}

export interface Sort {
  readonly path: string
  readonly descending: boolean
}

export interface Query {
  readonly filter: Group | undefined
  readonly sorts: ReadonlyArray<Sort>
  readonly offset: number
  readonly limit: number
  readonly fields: ReadonlyMap<string, ReadonlySet<string>>
  readonly includes: ReadonlyArray<ReadonlyArray<string>>
  readonly version: string | undefined
}

const SINGLE = ["=", "<>", ">", ">=", "<", "<=", "STARTS_WITH", "CONTAINS", "ENDS_WITH"]
const MULTIPLE = ["IN", "NOT IN", "BETWEEN", "NOT BETWEEN"]
const VALUELESS = ["IS NULL", "IS NOT NULL"]
const RESERVED = ["filter", "sort", "page", "fields", "include"]
/** PHP's `max_input_vars`: later parameters are dropped without a word. */
const MAX_PARAMETERS = 1000

function parseTree(parameters: URLSearchParams): Tree {
  const root: Tree = new Map()
  for (const [name, value] of [...parameters].slice(0, MAX_PARAMETERS)) {
    const keys = name.split("[").map((key) => key.replace(/\]$/, ""))
    let tree = root
    for (const [depth, given] of keys.entries()) {
      const key = given || String(tree.size)
      const present = tree.get(key)
      if (depth === keys.length - 1) tree.set(key, value)
      else if (present instanceof Map) tree = present
      else tree.set(key, (tree = new Map()))
    }
  }
  return root
}

function textAt(tree: Tree, key: string): string | undefined {
  const value = tree.get(key)
  if (value instanceof Map) throw new ApiError(400, `The \`${key}\` parameter must be a single value.`)
  return value
}

function treeAt(tree: Tree, key: string): Tree | undefined {
  const value = tree.get(key)
  if (typeof value === "string") throw new ApiError(400, `The \`${key}\` parameter must be an array.`)
  return value
}

function parseCondition(name: string | undefined, tree: Tree): Condition {
  const path = textAt(tree, "path") ?? name
  const operator = textAt(tree, "operator") ?? "="
  const value = tree.get("value")
  if (!path) throw new ApiError(400, "A filter condition has no `path`.")
  if (![...SINGLE, ...MULTIPLE, ...VALUELESS].includes(operator)) {
    throw new ApiError(400, `A filter cannot use the operator '${operator}'.`)
  }
  if (VALUELESS.includes(operator) !== (value === undefined)) {
    throw new ApiError(400, `A filter with '${operator}' ${value === undefined ? "needs a" : "takes no"} value.`)
  }
  const values =
    value instanceof Map ? [...value.keys()].map((key) => textAt(value, key) ?? "") : value === undefined ? [] : [value]
  const fits = operator.endsWith("BETWEEN") ? values.length === 2 : !SINGLE.includes(operator) || values.length === 1
  if (!fits) throw new ApiError(500, `The database refused ${values.length} values for '${operator}'.`)
  return { path, operator, values }
}

function parseFilter(tree: Tree): Group {
  const root: Group = { conjunction: "AND", members: [] }
  const groups = new Map([["@root", root]])
  const placed: Array<{ memberOf?: string; member: Condition | Group }> = []
  for (const [name, item] of tree) {
    if (typeof item === "string") {
      placed.push({ member: { path: name, operator: "=", values: [item] } })
      continue
    }
    const [group, condition] = [treeAt(item, "group"), treeAt(item, "condition")]
    if (group) {
      const conjunction = textAt(group, "conjunction")
      if (conjunction !== "AND" && conjunction !== "OR") throw new ApiError(400, "A group needs AND or OR.")
      const parsed: Group = { conjunction, members: [] }
      groups.set(name, parsed)
      placed.push({ memberOf: textAt(group, "memberOf"), member: parsed })
    } else {
      const parsed = condition ? parseCondition(undefined, condition) : parseCondition(name, item)
      placed.push({ memberOf: textAt(condition ?? item, "memberOf"), member: parsed })
    }
  }
  // As in Drupal, a member of a group that does not exist is ignored.
  for (const { memberOf, member } of placed) groups.get(memberOf ?? "@root")?.members.push(member)
  return root
}

function parseSorts(sort: Tree | string | undefined): Sort[] {
  if (sort === undefined) return []
  if (typeof sort === "string") {
    return sort.split(",").map((each) => ({ path: each.replace(/^-/, ""), descending: each.startsWith("-") }))
  }
  return [...sort.keys()].map((key) => {
    const item = treeAt(sort, key) ?? new Map()
    return { path: textAt(item, "path") ?? "", descending: textAt(item, "direction")?.toUpperCase() === "DESC" }
  })
}

export function parseQuery(parameters: URLSearchParams, pageSize: number): Query {
  const tree = parseTree(parameters)
  // JSON:API keeps all names of lower-case letters for itself.
  const unknown = [...tree.keys()].find((name) => /^[a-z]+$/.test(name) && !RESERVED.includes(name))
  if (unknown) throw new ApiError(400, `The query parameter '${unknown}' breaks the JSON:API specification.`)
  const page = treeAt(tree, "page") ?? new Map()
  const [offset, limit] = [Number(textAt(page, "offset") ?? 0), Number(textAt(page, "limit") ?? pageSize)]
  if (!Number.isInteger(offset) || offset < 0 || !Number.isInteger(limit) || limit < 1) {
    throw new ApiError(400, "The page offset and limit must be whole numbers, and the limit positive.")
  }
  const filter = treeAt(tree, "filter")
  const fields: Tree = treeAt(tree, "fields") ?? new Map()
  const include = textAt(tree, "include")
  return {
    filter: filter && parseFilter(filter),
    sorts: parseSorts(tree.get("sort")),
    offset,
    limit: Math.min(limit, pageSize),
    fields: new Map([...fields.keys()].map((type) => [type, new Set(textAt(fields, type)?.split(","))])),
    includes: include ? include.split(",").map((path) => path.split(".").map((name) => name.trim())) : [],
    version: textAt(tree, "resourceVersion"),
  }
}
