import { setFlagsFromString } from "node:v8"
import { helpLines, manualFor, readManual, wantsHelp } from "./help.ts"
import { loadProgram } from "./load-program.ts"

const args = process.argv.slice(2)

if (wantsHelp(args)) {
  console.log(helpLines(manualFor(readManual(), args[0] === "help" ? args.slice(1) : args)).join("\n"))
} else {
  loadProgram()
  // After loading, since V8 takes no bytecode that was compiled under other flags, Node's own included.
  // Limits the heap's growth. On a large machine, V8 would let it reach four times what is in use.
  setFlagsFromString("--heap-growing-percent=150")
  // Node 20 would optimize hundreds of functions that a small pull soon stops calling, and copy its young objects a
  // dozen times before it gave them room. Later ones have other flags.
  if (process.versions.node.startsWith("20."))
    setFlagsFromString("--interrupt-budget=500000 --semi-space-growth-factor=8")
}
