import { defineConfig, type PlaywrightTestConfig } from "@playwright/test";
import { chromiumOptions } from "./tests/chromium.ts";

/** The variable SUITE chooses one. `go run ./build test` sets it, and builds what the suite needs. */
const suites: Record<string, PlaywrightTestConfig> = {
  chromium: { grepInvert: /@long/, use: { launchOptions: chromiumOptions() } },
  // These repeat a check over many pages or lessons. With them, two cores would need over twenty minutes for everything.
  long: { grep: /@long/, use: { launchOptions: chromiumOptions() } },
  packages: { testDir: "tests/packages", timeout: 900_000, use: { launchOptions: chromiumOptions() } },
  // This one tests nothing: it retakes the manual's screenshots.
  pictures: {
    testDir: "pictures",
    workers: 1,
    timeout: 120_000,
    use: { launchOptions: chromiumOptions(), deviceScaleFactor: 2 },
  },
  // This channel is an ordinary Firefox, driven over WebDriver BiDi.
  firefox: {
    testMatch: /(accessibility|hosting|running|single-file)\.spec/,
    // The driver loses its hold on a worker that closes.
    grepInvert: /axe finds|dead worker/,
    timeout: 180_000,
    expect: { timeout: 60_000 },
    use: {
      browserName: "firefox",
      channel: "moz-firefox",
      launchOptions: { executablePath: process.env.FIREFOX, firefoxUserPrefs: { "network.dns.disabled": true } },
    },
  },
};

// The tests drive the site in ../dist, so build it first: go run ./build site.
export default defineConfig(
  {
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
      actionTimeout: 45_000,
      // Storing the whole site in every test would be slow, and would hide requests from `route`.
      serviceWorkers: "block",
    },
  },
  suites[process.env.SUITE ?? "chromium"] ?? {},
);
