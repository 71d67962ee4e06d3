const addresses = (name: string): Array<string> =>
  (process.env[name] ?? "").split(",").flatMap((url) => url.trim().replace(/\/$/, "") || [])

/** Sites that are only read. */
export const sources = addresses("FERRY_LIVE_SOURCES")
/** Throwaway sites. */
export const destinations = addresses("FERRY_LIVE_DESTINATIONS")
/** A source and a destination, whose content the random test deletes. */
export const pair = addresses("FERRY_LIVE_PAIR")
export const administrator = {
  name: process.env.FERRY_LIVE_USER ?? "",
  password: process.env.FERRY_LIVE_PASSWORD ?? "",
}

if ([...sources, ...destinations, ...pair].length === 0 || administrator.name === "" || administrator.password === "")
  throw new Error(
    "The live tests need the addresses of Drupal sites, with commas between them, in FERRY_LIVE_SOURCES, " +
      "FERRY_LIVE_DESTINATIONS or FERRY_LIVE_PAIR, and an administrator in FERRY_LIVE_USER and FERRY_LIVE_PASSWORD. " +
      "See CONTRIBUTING.md.",
  )
if (pair.length > 0 && (pair.length !== 2 || pair[0] === pair[1]))
  throw new Error("FERRY_LIVE_PAIR takes two addresses: that of a source, a comma, and that of a destination.")
