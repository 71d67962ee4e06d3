// Prints V8's bytecode for all of a script, with the functions that it would compile only at their first call.
// It is a process of its own because the flag is global. Argument: the script's path.
import { readFileSync } from "node:fs"
import { basename } from "node:path"
import { setFlagsFromString } from "node:v8"
import { Script } from "node:vm"

const source = readFileSync(process.argv[2], "utf8")
setFlagsFromString("--no-lazy")
const script = new Script(source, { filename: basename(process.argv[2]) })
// The bytecode records the flags, and is refused under others.
setFlagsFromString("--lazy")
process.stdout.write(script.createCachedData())
