import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./tests/chromium.ts";

// The tests drive the site in ../dist, so build it first: go run ./build site.
export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/serve-dist.ts",
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    // Set by the global setup, before the workers read this file. It ends in a sub-path: go to "./", not "/".
    baseURL: process.env.TINYLISP_SITE,
    launchOptions: chromiumOptions(),
  },
});
