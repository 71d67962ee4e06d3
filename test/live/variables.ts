const addresses = (name: string): Array<string> =>
  (process.env[name] ?? "").split(",").flatMap((url) => url.trim().replace(/\/$/, "") || [])

/** Sites that are only read. */
export const sources = addresses("FERRY_LIVE_SOURCES")
/** Throwaway sites. */
export const destinations = addresses("FERRY_LIVE_DESTINATIONS")
export const administrator = {
  name: process.env.FERRY_LIVE_USER ?? "",
  password: process.env.FERRY_LIVE_PASSWORD ?? "",
}

if (sources.length + destinations.length === 0 || administrator.name === "" || administrator.password === "")
  throw new Error(
    "The live tests need the addresses of Drupal sites, with commas between them, in FERRY_LIVE_SOURCES or " +
      "FERRY_LIVE_DESTINATIONS, and an administrator in FERRY_LIVE_USER and FERRY_LIVE_PASSWORD. See CONTRIBUTING.md.",
  )
