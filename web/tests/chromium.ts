import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { LaunchOptions } from "@playwright/test";

/** Launches the browser that CHROMIUM names (the build sets it), else one on PATH, else Playwright's own. */
export function chromiumOptions(): LaunchOptions {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium-headless-shell", "chromium"].flatMap((name) => folders.map((folder) => join(folder, name)));
  return { executablePath: process.env.CHROMIUM || onPath.find(existsSync), args: ["--disable-gpu", "--disable-quic"] };
}
