import js from "@eslint/js"
import { createNodeResolver, importX } from "eslint-plugin-import-x"
import tseslint from "typescript-eslint"

/** Each package imports only from those before it. The services come after them all, and the cli last. */
const LAYERS = `protocol graph database ledger runtime drupal files processors config remotes store pull push audit
  delivery telemetry embedded simulator`.split(/\s+/)
const SERVICES = ["worker", "coordinator", "finalizer", "indexer", "console"]
const nats = { name: "nats", message: "Only packages/runtime talks to NATS." }
const forbid = (patterns, paths = [nats]) => ({ "no-restricted-imports": ["error", { paths, patterns }] })
// A relative path into another package would get round the order.
const sideways = {
  regex: "^(\\.\\./)+([^./]+/src|packages|services)/",
  message: "Import another package as #name/file.",
}
const later = (name) => ({
  regex: `^#(${[...LAYERS.slice(LAYERS.indexOf(name) + 1), "services", "cli"].join("|")})/`,
  message: `${name} imports only from the packages before it in LAYERS of eslint.config.js.`,
})
const globals = ["process", "console", "URL", "Buffer", "fetch", "setTimeout", "clearTimeout", "performance"]

export default tseslint.config(
  { ignores: ["dist", ".ferry"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: Object.fromEntries(globals.map((g) => [g, "readonly"])) } },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }] } },
  {
    files: ["packages/*/src/**/*.ts", "services/**/*.ts"],
    ignores: ["**/*.test.ts", "services/*/test/**"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["packages/*/src/**/*.ts", "services/**/*.{ts,tsx}"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts", ".tsx"] },
      "import-x/resolver-next": [createNodeResolver()],
    },
    rules: { "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }] },
  },
  ...LAYERS.map((name) => ({
    files: [`packages/${name}/src/**`],
    rules: forbid([later(name), sideways], name === "runtime" ? [] : [nats]),
  })),
  { files: ["packages/cli/src/**"], rules: forbid([sideways]) },
  {
    files: ["packages/cli/src/commands.ts", "packages/cli/src/commands/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        { object: "Command", property: "withSubcommands", message: "Use that of manual.ts, for help and flag checks." },
      ],
    },
  },
  ...SERVICES.map((name) => ({
    files: [`services/${name}/**`],
    ignores: ["**/*.test.ts"],
    rules: forbid([
      { regex: `^#(cli/|services/(?!${name}/))`, message: "No service imports another, or the cli." },
      sideways,
    ]),
  })),
)
