import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Top to bottom. A folder of lib/ may import only from the rows below its own. */
const LAYERS = [
  ["cli"],
  ["demo"],
  ["listeners", "links", "oversight"],
  ["cps", "trade"],
  ["mail"],
  ["partners"],
  ["platform"],
  ["formats"],
];

const TESTS = ["**/*.test.ts", "**/testing/**", "e2e/**"];

/** Matches `@/lib/mail/x` and `../mail/x` alike. */
const libFolders = (folders) => `^(@/lib/|(\\.\\./)+(lib/)?)(${folders.join("|")})(/|$)`;

const importDirections = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const barred = LAYERS.slice(0, depth + 1)
      .flat()
      .filter((other) => other !== folder);
    const patterns = [{ regex: "^(@/|(\\.\\./)+)(app|components)(/|$)", message: "lib/ knows nothing of the pages." }];
    if (barred.length > 0) patterns.push({ regex: libFolders(barred), message: "Imports point down only." });
    if (folder === "formats") {
      patterns.push({
        regex: "^(pg|@prisma/.*|(node:)?(fs|net|tls|http|https|child_process)(/.*)?)$",
        message: "lib/formats is pure: no database, files or network.",
      });
    }
    return {
      files: [`lib/${folder}/**`],
      ignores: TESTS,
      rules: { "no-restricted-imports": ["error", { patterns }] },
    };
  }),
);

export default tseslint.config(
  { ignores: [".next", "dist", ".postroom", "lib/platform/generated", "next-env.d.ts", "test-results"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: ["error", "smart"],
      "@typescript-eslint/no-non-null-assertion": "off",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{app,components,lib,scripts,bench}/**/*.{ts,tsx}"],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/await-thenable": "error",
    },
  },
  {
    files: ["{app,components}/**"],
    ignores: TESTS,
    plugins: { "react-hooks": reactHooks },
    rules: {
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: libFolders(["cli"]), message: "The command starts the pages, not the reverse." }] },
      ],
    },
  },
  ...importDirections,
);
