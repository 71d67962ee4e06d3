import { readFileSync } from "node:fs"
import { setFlagsFromString } from "node:v8"
import { helpLines, type Manual, manualFor, wantsHelp } from "./help.ts"
import { loadProgram } from "./load-program.ts"

const args = process.argv.slice(2)

if (wantsHelp(args)) {
  // The build writes the manual, so that help loads nothing else.
  const manual = JSON.parse(readFileSync(new URL("./manual.json", import.meta.url), "utf8")) as Manual
  console.log(helpLines(manualFor(manual, args[0] === "help" ? args.slice(1) : args)).join("\n"))
} else {
  loadProgram()
  // After loading, since V8 takes no bytecode that was compiled under other flags, Node's own included.
  // Limits the heap's growth. On a large machine, V8 would let it reach four times what is in use.
  setFlagsFromString("--heap-growing-percent=150")
  // Node 20 would optimize hundreds of functions that a small pull soon stops calling. Later ones lack the flag.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=500000")
}
