/** What the module refuses, whoever sends it. */
import { isList, isValues, type Value, type Values } from "../values.ts"
import type { Field } from "./field-types.ts"
import { type ModuleState, SaveFailure } from "./state.ts"

/** What a web server might run, anywhere in a name. */
const INSECURE_EXTENSION = /\.(phar|php|pl|py|cgi|asp|js|htaccess|phtml)(\.|$)/i
/** Where Drupal keeps what it generates. */
const RESERVED_PATH = /^(php\/|css\/css_|js\/js_|styles\/[^/]+\/(public|private)\/)|(^|\/)web\.config$/i
const MAX_URI_CHARS = 255

const refused = (message: string): SaveFailure => new SaveFailure("refused", message)

const holdsObject = (text: string): boolean => /^[aOCE]:\+?\d+:/.test(text) && /(^|[;{}])[OCE]:\+?\d+:"/.test(text)

function checkContents(state: ModuleState, name: string, values: Values | ReadonlyArray<Value>): void {
  for (const [key, value] of Object.entries(values)) {
    if (/^#[a-z_]+$/.test(key)) throw refused(`${name} has the key ${key} of a render array.`)
    if (isList(value) || isValues(value)) checkContents(state, name, value)
    if (typeof value !== "string") continue
    if (key === "format" && state.settings.formats[value] === false) {
      throw refused(`${name} has the text format ${value}, which the account may not use.`)
    }
    if (holdsObject(value)) throw refused(`${name} holds a serialized PHP object.`)
  }
}

export function checkItem(state: ModuleState, name: string, field: Field, item: Values): void {
  checkContents(state, name, item)
  const { format, options } = item
  if (field.properties.format === "filter_format" && format && !Object.hasOwn(state.settings.formats, String(format))) {
    throw refused(`${name} names the text format ${String(format)}, which the site does not have.`)
  }
  const attributes = isValues(options) && isValues(options.attributes) ? Object.keys(options.attributes) : []
  if (attributes.some((each) => /^on|[\s/]/i.test(each)))
    throw refused(`${name} has an attribute that could run a script.`)
}

export function checkFileName(name: string): void {
  if (INSECURE_EXTENSION.test(name)) throw refused(`The file name ${name} has an extension that is insecure.`)
}

export function checkUri({ settings }: ModuleState, uri: string): void {
  const [, scheme = "", path = ""] = /^(\w+):\/\/(.*)$/s.exec(uri) ?? []
  if (!settings.schemes.includes(scheme)) throw refused(`The URI ${uri} has no scheme that takes files.`)
  if (uri.length > MAX_URI_CHARS) throw refused(`A URI may have ${MAX_URI_CHARS} characters at most.`)
  if (/(^|\/)(\.|\/|$)|[\\\p{Cc}]|[. ]$|::/u.test(path)) throw refused(`The URI ${uri} has a name that is not allowed.`)
  if (RESERVED_PATH.test(path)) throw refused(`The URI ${uri} is in a place that the site keeps for itself.`)
  checkFileName(path.slice(path.lastIndexOf("/") + 1))
}
