import { existsSync } from "node:fs"
import { join } from "node:path"
import { FerryError } from "#protocol/errors"
import { readIfThere } from "./files.ts"
import { OLDEST_MAJOR } from "./postgres-sources.ts"

/** What a cluster asks of the build that opens it. A cluster that is yet to be made asks nothing. */
export interface Needs {
  readonly major?: number
  readonly settings: Readonly<Record<string, string>>
}

/** Builds of one version differ in whether they have lz4 and time zone data. Rows stored with lz4 need it to be read. */
const BUILD_SETTING = /^[ \t]*(default_toast_compression|timezone|log_timezone)[ \t=]+'?([^'\s#]+)/gim

export const needsOf = (folder: string): Needs => {
  const cluster = join(folder, "cluster")
  if (!existsSync(cluster)) return { settings: {} }
  const file = join(cluster, "PG_VERSION")
  const version = readIfThere(file)?.trim() ?? ""
  if (!/^\d{1,3}(\.\d)?$/.test(version)) {
    throw new FerryError({
      message: `The database's version file ${file} is gone or damaged. Restore it, or remove ${folder} to start with an empty store.`,
    })
  }
  if (Number(version) < OLDEST_MAJOR) {
    throw new FerryError({
      message: `The database in ${folder} was made by PostgreSQL ${version}, and Ferry needs ${OLDEST_MAJOR} or later. Upgrade it with pg_upgrade, or set FERRY_DATA_DIR to another folder.`,
    })
  }
  const text = ["postgresql.conf", "postgresql.auto.conf"].map((name) => readIfThere(join(cluster, name)) ?? "")
  const settings = [...text.join("\n").matchAll(BUILD_SETTING)].map(([, name = "", value]) => [
    name.toLowerCase(),
    value,
  ])
  return { major: Number(version), settings: Object.fromEntries(settings) as Record<string, string> }
}
