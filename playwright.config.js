import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium.mjs";

export default defineConfig({
  testDir: "tests/browser",
  outputDir: "target/browser-tests",
  forbidOnly: true,
  reporter: "list",
  workers: 2,
  // Generous, so that a busy machine fails nothing: every wait is for a condition.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  use: { launchOptions, viewport: { width: 1440, height: 900 }, permissions: ["clipboard-read", "clipboard-write"] },
});
