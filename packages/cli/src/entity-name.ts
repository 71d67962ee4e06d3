import type { Mention } from "#ledger/problems"

export const nameOf = ({ label, type, uuid }: Mention): string =>
  label ? `"${label}" (${type})` : `${type ?? "entity"} ${uuid}`
