import { defineConfig } from "@playwright/test";
import { browserOptions } from "./e2e/support/browser";

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/global-setup.ts",
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: "list",
  projects: [
    { name: "first-run", testMatch: "first-run.spec.ts" },
    { name: "own-data", testIgnore: ["first-run.spec.ts", "demo/**"] },
    { name: "demo", testMatch: "demo/**/*.spec.ts", dependencies: ["first-run"] },
  ],
  use: {
    launchOptions: await browserOptions(),
    viewport: { width: 1280, height: 800 },
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
  },
});
