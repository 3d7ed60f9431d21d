import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["**/dist/", "build/", "src/kernel/embedded-wasm.ts"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { eqeqeq: "error" } },
  {
    files: ["**/*.ts"],
    ignores: ["test/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // AssemblyScript has 64-bit integer literals, and takes decorators on static methods but not on functions.
    files: ["assembly/**"],
    rules: { "no-loss-of-precision": "off", "@typescript-eslint/no-extraneous-class": "off" },
  },
);
