/** Replaces the part of a text from `start` up to `end`. Rewriting works in edits, so that all else stays as it is. */
export interface Edit {
  readonly start: number
  readonly end: number
  readonly text: string
}

export const byStart = (a: Edit, b: Edit): number => a.start - b.start

export const shifted = ({ start, end, text }: Edit, by: number): Edit => ({ start: start + by, end: end + by, text })

/** The edits must not overlap. */
export function applyEdits(text: string, edits: ReadonlyArray<Edit>): string {
  let result = ""
  let done = 0
  for (const edit of edits.toSorted(byStart)) {
    result += text.slice(done, edit.start) + edit.text
    done = edit.end
  }
  return result + text.slice(done)
}
