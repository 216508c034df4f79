import js from "@eslint/js";
import tseslint from "typescript-eslint";

/** The folders of src/, from the inside out. Each may import only those before it. */
const LAYERS = ["core", "problem", "swarm", "search", "threads", "formats", "pool", "queue", "experiment", "web", "cli"];

const importsPointInward = LAYERS.slice(0, -1).map((layer, depth) => {
  const regex = `^(\\.\\./)+(${LAYERS.slice(depth + 1).join("|")})(/|$)`;
  const patterns = [{ regex, message: "Imports point inward: see docs/architecture.md." }];
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

export default tseslint.config(
  { ignores: ["build/", "**/node_modules/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["src/**", "assembly/**", "scripts/**", "bench/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  importsPointInward,
  // In AssemblyScript an annotation chooses between i32 and f64, so none is redundant.
  { rules: { "@typescript-eslint/no-inferrable-types": "off" } },
);
