import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const DATABASE = "lib/platform/testing/global-setup.ts";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    maxWorkers: 2,
    // Loading the modules afresh for each file takes longer than most files' tests.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: "formats", include: ["lib/formats/**/*.test.ts"] } },
      {
        extends: true,
        test: { name: "interop", testTimeout: 180_000, include: ["interop/**/*.test.ts"], globalSetup: DATABASE },
      },
      {
        extends: true,
        test: {
          name: "hub",
          include: ["{app,bench,components,lib,scripts}/**/*.test.ts"],
          exclude: ["lib/formats/**"],
          globalSetup: DATABASE,
        },
      },
    ],
  },
});
