import js from "@eslint/js";
import tseslint from "typescript-eslint";

export default tseslint.config(
  { ignores: ["build/", "**/node_modules/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["src/**", "assembly/**", "scripts/**", "bench/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  // In AssemblyScript an annotation chooses between i32 and f64, so none is redundant.
  { rules: { "@typescript-eslint/no-inferrable-types": "off" } },
);
