/** A program, and how to run it. Arguments are public, so they hold no secret. */
export interface Command {
  readonly file: string
  readonly args: ReadonlyArray<string>
  /** Added to the bare environment that every server gets. */
  readonly env?: Readonly<Record<string, string>> | undefined
  /** The user to run as, if not the present one. */
  readonly account?: Account | undefined
  /** A folder that the program gets as its file descriptor 3. */
  readonly openFolder?: string | undefined
}

export interface Account {
  readonly uid: number
  readonly gid: number
}

/** All that differs between PostgreSQL and NATS. Each server has one folder to itself. */
export interface ServerKind {
  readonly name: string
  readonly folderName: string
  /** The setting that names a server to use in its place. */
  readonly setting: string
  /** Makes the folder fit to start from. `formerPid` is the last server there, known to be gone. */
  readonly prepare: (folder: string, formerPid: number | undefined) => Promise<(port: number) => Command>
  readonly isReady: (folder: string, pid: number) => boolean
  readonly url: (folder: string, port: number) => string
}
