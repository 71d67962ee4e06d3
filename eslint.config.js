import js from "@eslint/js"
import tseslint from "typescript-eslint"

const SERVICES = ["worker", "coordinator", "finalizer", "indexer", "console"]
const nats = { name: "nats", message: "Only packages/runtime talks to NATS." }
const forbid = (patterns, paths = [nats]) => ({ "no-restricted-imports": ["error", { paths, patterns }] })
const upwards = { regex: "^#(cli|services)/", message: "Imports point from cli to services to packages." }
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
  { files: ["packages/*/src/**"], rules: forbid([upwards]) },
  { files: ["packages/runtime/src/**"], rules: forbid([upwards], []) },
  { files: ["packages/cli/src/**"], rules: forbid([]) },
  ...SERVICES.map((name) => ({
    files: [`services/${name}/**`],
    ignores: ["**/*.test.ts"],
    rules: forbid([{ regex: `^#(cli/|services/(?!${name}/))`, message: "No service imports another, or the cli." }]),
  })),
)
