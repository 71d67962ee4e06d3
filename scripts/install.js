// Runs before `npm start`, `npm test` and `prepare`, so that they work on a fresh clone. Imports only Node's modules.
import { spawnSync } from "node:child_process"
import { existsSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"

const root = fileURLToPath(new URL("..", import.meta.url))
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"))

function isInstalled([name, version]) {
  const folder = join(root, "node_modules", name)
  return existsSync(join(folder, "package.json")) && manifestOf(folder).version === version
}

const { dependencies, devDependencies } = manifestOf(root)
if (!Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error("Installing dependencies.")
  const verb = existsSync(join(root, "node_modules")) ? "install" : "ci"
  // No scripts: the caller builds what it needs.
  // Not global: `npm install --global` of a git URL passes that flag down to us.
  const flags = ["--include=dev", "--ignore-scripts", "--global=false", "--no-audit", "--no-fund"]
  const { status } = spawnSync("npm", [verb, ...flags], {
    cwd: root,
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  })
  process.exitCode = status ?? 1
}
