/** SQL literals of patterns for texts that PostgreSQL casts without an error and without changing their value. */

const DAY = "(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31"
const LEAP_YEAR = "[1-9][0-9](?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00"
const DAY_OF_YEAR = `(?:[1-9][0-9]{3}-(?:${DAY})|(?:${LEAP_YEAR})-02-29)`
const TIME = "(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,6})?(?:Z|[+-](?:0[0-9]|1[0-5]):[0-5][0-9])"

export const DATE = `'^${DAY_OF_YEAR}$'`
export const TIMESTAMP = `'^${DAY_OF_YEAR}T${TIME}$'`
export const BIGINT = "'^(?:0|-?[1-9][0-9]{0,17})$'"
/** With no leading zero and no negative zero, which a number would lose. */
export const NUMERIC = "'^(?!-[0.]*$)-?(?:0|[1-9][0-9]*)(?:[.][0-9]+)?$'"
/** A longer string is text, whatever it looks like. Drupal's decimals have at most 32 digits. */
export const MAX_TYPED_STRING_BYTES = 70
