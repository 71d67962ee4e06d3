import { storable } from "#protocol/text"

function eitherCase(char: string): string {
  const cases = new Set([char, char.toLowerCase(), char.toUpperCase()].filter((one) => [...one].length === 1))
  if (cases.size > 1) return `[${[...cases].join("")}]`
  return /[!-/:-@[-`{-~]/.test(char) ? `\\${char}` : char
}

/** A pattern for SQL's `~` that finds the text in either case. In the C locale, `ilike` would fold only ASCII. */
export const containing = (text: string): string => [...storable(text)].map(eitherCase).join("")
