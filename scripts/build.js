// Usage: node scripts/build.js [--clean] [--command-only] [--out FOLDER]
// --command-only leaves out the library's declarations, which are slow. Its bundle is not, and the examples need it.
import { rm } from "node:fs/promises"
import { join, resolve } from "node:path"
import { parseArgs } from "node:util"
import { bundleCommand, bundleLibrary, ROOT } from "./bundle.js"

const { values } = parseArgs({
  options: { clean: { type: "boolean" }, "command-only": { type: "boolean" }, out: { type: "string" } },
})
const dist = join(ROOT, "dist")
const outdir = resolve(values.out ?? dist)

try {
  // Old files stay unless asked: a running command may still load them.
  if (values.clean) await rm(dist, { recursive: true, force: true })
  await bundleCommand(outdir)
  await bundleLibrary(outdir)
  if (!values["command-only"]) {
    const { writeDeclarations } = await import("./declarations.js")
    await writeDeclarations(outdir)
  }
} catch (error) {
  console.error(error.message)
  process.exitCode = 1
}
