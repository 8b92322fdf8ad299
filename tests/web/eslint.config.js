import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { eqeqeq: "error", "prefer-const": "error", "operator-linebreak": ["error", "after"] } },
  { files: ["tests/**", "benches/**"], languageOptions: { globals: globals.node } },
];
