/** A user's empty folder, far from the checkout. */

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base } from "@playwright/test";

export class Folder {
  readonly path = mkdtempSync(join(tmpdir(), "tinylisp-"));
  readonly env = { ...process.env };

  file(name: string): string {
    return join(this.path, name);
  }

  write(name: string, text: string): void {
    writeFileSync(this.file(name), text);
  }

  /** Gives the output, and throws unless the status is 0. */
  run(program: string, ...args: string[]): string {
    return execFileSync(program, args, { cwd: this.path, env: this.env, encoding: "utf8", stdio: "pipe" });
  }
}

export const test = base.extend<{ folder: Folder }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the pattern to learn which fixtures are needed.
  async folder({}, use) {
    const folder = new Folder();
    await use(folder);
    rmSync(folder.path, { recursive: true });
  },
});
