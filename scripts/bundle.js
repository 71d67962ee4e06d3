import { execFile } from "node:child_process"
import { createHash } from "node:crypto"
import { existsSync } from "node:fs"
import { mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { dirname, join, relative } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { promisify } from "node:util"
import { build } from "esbuild"

export const ROOT = fileURLToPath(new URL("..", import.meta.url))
export const LIBRARY_ENTRY = "packages/cli/src/index.ts"
const COMMAND_ENTRY = "packages/cli/src/main.ts"
const PROGRAM_ENTRY = "packages/cli/src/program.ts"
const COMMANDS_ENTRY = "packages/cli/src/commands.ts"
const DRAFTS_ENTRY = "packages/graph/src/thread.ts"
const SWEEP_ENTRY = "packages/embedded/src/sweep.ts"
const DRUPAL_MODULE = "packages/drupal-module/entity_ferry"
const CONSOLE_BUILD = "services/console/build.js"

// Bundled CommonJS packages call `require`, which an ES module lacks.
const REQUIRE = `import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);`
const SHEBANG = "#!/usr/bin/env node\n"

// Chunks lie beside the entries, so that `new URL("./x", import.meta.url)` means the same in all of them.
const SHARED = {
  absWorkingDir: ROOT,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  chunkNames: "chunk-[hash]",
  logLevel: "silent",
  write: false,
}

/** Replaces a file in one step, so that a command that starts meanwhile never reads half of it. */
export async function writeAtomically(path, contents, mode = 0o644) {
  const temporary = `${path}.${process.pid}.tmp`
  await mkdir(dirname(path), { recursive: true })
  await writeFile(temporary, contents, { mode })
  await rename(temporary, path)
}

async function emit(options, executable) {
  const { outputFiles } = await build({ ...SHARED, ...options })
  const entries = new Set(Object.keys(options.entryPoints).map((name) => join(options.outdir, `${name}.js`)))
  for (const file of outputFiles) if (!entries.has(file.path)) await writeAtomically(file.path, file.contents)
  // Entries go last: each finds its chunks in place.
  for (const file of outputFiles.filter(({ path }) => entries.has(path))) {
    if (executable) await writeAtomically(file.path, SHEBANG + file.text.replace(/^#!.*\n/, ""), 0o755)
    else await writeAtomically(file.path, file.contents)
  }
}

/** Bundles programs, given as `{ name: source }`, with their dependencies: one file loads faster than thousands. */
export async function bundlePrograms(entryPoints, outdir) {
  await emit({ entryPoints, outdir, banner: { js: REQUIRE }, external: ["pg-native"] }, true)
}

const importsThroughLoader = {
  name: "import-module",
  setup: (bundler) =>
    bundler.onLoad({ filter: /config[\\/]src[\\/]import-module\.ts$/ }, () => ({
      contents: "export const importModule = __importModule",
    })),
}

/** Writes the command's program as one function, and its bytecode, in the form that `load-program.ts` reads. */
async function bundleWithBytecode(outdir) {
  const { outputFiles } = await build({
    ...SHARED,
    entryPoints: [PROGRAM_ENTRY],
    splitting: false,
    format: "cjs",
    external: ["pg-native"],
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "__importMetaUrl" },
    plugins: [importsThroughLoader],
    banner: { js: '(function (require, __importMetaUrl, __importModule) { "use strict";' },
    footer: { js: "})" },
  })
  const [{ text }, path] = [outputFiles[0], join(outdir, "program.cjs")]
  const hash = createHash("sha256").update(text).digest("hex")
  await writeAtomically(path, `${text}// ${hash}`)
  const { stdout } = await promisify(execFile)(process.execPath, [join(ROOT, "scripts/bytecode.js"), path], {
    encoding: "buffer",
    maxBuffer: Infinity,
    env: { ...process.env, NODE_OPTIONS: "" },
  })
  await writeAtomically(join(outdir, "program.cache"), Buffer.concat([Buffer.from(hash), stdout]))
}

/** The text of `--help`, which is read from the commands now so that help need not load them. */
async function writeManual(outdir) {
  const folder = await mkdtemp(join(tmpdir(), "ferry-manual-"))
  try {
    await writeFile(join(folder, "package.json"), JSON.stringify({ type: "module" }))
    await bundlePrograms({ commands: COMMANDS_ENTRY }, folder)
    const { makeManual } = await import(pathToFileURL(join(folder, "commands.js")).href)
    await writeAtomically(join(outdir, "manual.json"), JSON.stringify(makeManual()))
  } finally {
    await rm(folder, { recursive: true })
  }
}

async function filesBelow(folder) {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true })
  return entries.filter((entry) => entry.isFile()).map((entry) => relative(folder, join(entry.parentPath, entry.name)))
}

/** Copies the Drupal module for `ferry module`. A file that an earlier build left would be shipped, so it goes. */
async function copyDrupalModule(outdir) {
  const [from, to] = [join(ROOT, DRUPAL_MODULE), join(outdir, "entity_ferry")]
  const files = await filesBelow(from)
  for (const file of files) await writeAtomically(join(to, file), await readFile(join(from, file)))
  for (const file of await filesBelow(to)) {
    if (!files.includes(file) && !file.endsWith(".tmp")) await rm(join(to, file), { force: true })
  }
}

/** Writes `ferry.js` and all that it needs at run time. */
export async function bundleCommand(outdir) {
  await Promise.all([bundleWithBytecode(outdir), writeManual(outdir)])
  await bundlePrograms({ ferry: COMMAND_ENTRY, sweep: SWEEP_ENTRY, drafts: DRAFTS_ENTRY }, outdir)
  await copyDrupalModule(outdir)
  if (existsSync(join(ROOT, CONSOLE_BUILD))) {
    const { default: buildConsole } = await import(pathToFileURL(join(ROOT, CONSOLE_BUILD)).href)
    await buildConsole(outdir)
  }
}

/** Writes `index.js`. Its dependencies stay outside, so that it shares one `effect` with its user. */
export async function bundleLibrary(outdir) {
  await emit({ entryPoints: { index: LIBRARY_ENTRY }, outdir, packages: "external" }, false)
}
