import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import imports from "eslint-plugin-import-x";
import tseslint from "typescript-eslint";

/** All of src/, from the inside out. Each part may import only those before it. */
const SOURCE_LAYERS = [
  "base", "core", "problem/model", "problem/validate", "problem/feasibility", "method",
  "exact", "reduce", "presets", "constrained", "bound", "search", "solve.ts", "index.ts", "formats", "reorder",
  "batch/pool", "batch/lines", "batch/queue", "batch/thread.ts", "experiment", "web", "cli",
].map((part) => `src/${part}`);

const KERNEL_LAYERS = ["geometry", "instance", "input", "tour", "exact", "paper", "penalties", "lin-kernighan", "directed", "eax", "constrained", "bound", "reorder"]
  .map((part) => `assembly/${part}`);

const zones = [SOURCE_LAYERS, KERNEL_LAYERS].flatMap((layers) => layers.slice(0, -1).map((target, depth) => (
  { target, from: layers.slice(depth + 1), message: "Imports point inward: see docs/architecture.md." }
)));

export default tseslint.config(
  { ignores: ["build/", "**/node_modules/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["src/**", "assembly/**", "scripts/**", "bench/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**", "assembly/**"],
    plugins: { imports },
    settings: { "import-x/extensions": [".ts"], "import-x/resolver-next": [createTypeScriptImportResolver()] },
    rules: {
      "imports/no-restricted-paths": ["error", { zones }],
      "imports/no-cycle": ["error", { ignoreExternal: true, includeTypes: true }],
    },
  },
  {
    // The entry point of swarmtour/formats also exports `reorderFile`, so it stands just outside src/reorder.
    files: ["src/formats/index.ts"],
    rules: { "imports/no-restricted-paths": ["error", { zones: [{ ...zones.find(({ target }) => target === "src/reorder"), target: "src/formats" }] }] },
  },
  {
    files: ["src/**"],
    rules: {
      "no-restricted-syntax": ["error", {
        selector: "LogicalExpression[operator='??'] > YieldExpression.left, [optional=true] > YieldExpression.object",
        message: "Some minifiers miscompile this once ?? and ?. are lowered: name the result in a statement of its own.",
      }],
    },
  },
  {
    files: ["src/**"],
    ignores: SOURCE_LAYERS.map((part) => (part.endsWith(".ts") ? part : `${part}/**`)),
    rules: { "no-restricted-syntax": ["error", { selector: "Program", message: "Give this file a layer in eslint.config.js." }] },
  },
  // In AssemblyScript an annotation chooses between i32 and f64, so none is redundant.
  { rules: { "@typescript-eslint/no-inferrable-types": "off" } },
);
