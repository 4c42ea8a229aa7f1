import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { LaunchOptions } from "@playwright/test";

/** Launches the browser that CHROMIUM names (the build sets it), else `chromium` on PATH, else Playwright's own. */
export function chromiumOptions(): LaunchOptions {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  return { executablePath: process.env.CHROMIUM || onPath.find(existsSync), args: ["--disable-gpu", "--disable-quic"] };
}
