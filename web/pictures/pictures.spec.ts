/** Retakes the screenshots in docs/images, each in both themes. docs/contributing.md has the command. */

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "../tests/browser/playground.ts";

/** A pane is about 480 pixels wide in this window, so that its picture can still be read on a phone. */
test.use({ viewport: { width: 960, height: 640 } });

test.beforeEach(async ({ playground }) => {
  await playground.button("Hide this welcome").click();
});

/** Saves the element `from`, down to the bottom of `to`. */
async function save(page: Page, name: string, from: Locator, to = from): Promise<void> {
  await page.mouse.move(0, 0);
  // Rows stop flashing, and pictures settle in their room.
  await page.waitForTimeout(1500);
  const [first, last] = [await from.boundingBox(), await to.boundingBox()];
  if (!first || !last) throw new Error(`${name} is not in view`);
  const clip = { ...first, height: last.y + last.height - first.y };
  for (const [colorScheme, suffix] of [
    ["light", ""],
    ["dark", "-dark"],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.waitForTimeout(500);
    const input = await page.screenshot({ clip, animations: "disabled" });
    const file = new URL(`../../docs/images/${name}${suffix}.png`, import.meta.url);
    writeFileSync(file, execFileSync("pngquant", ["--nofs", "--strip", "128", "-"], { input }));
  }
}

test("playground", async ({ playground, page }) => {
  await page.setViewportSize({ width: 1200, height: 680 });
  await playground.run();
  await playground.enter("(cdr primes)");
  await playground.repl.blur();
  await save(page, "playground", page.locator(".app"));
});

test("diagram", async ({ playground, page }) => {
  await playground.run("(setq tail (list 2 3))\n(setq whole (cons 1 tail))");
  await save(page, "diagram", await playground.tab("Diagram"));
});

test("stepping", async ({ playground, page }) => {
  await playground.write("(defun fact (n)\n  (if (= n 0) 1 (* n (fact (- n 1)))))\n(fact 4)");
  const lines = page.getByRole("region", { name: "Evaluation" }).getByRole("listitem");
  const timeline = page.getByRole("slider", { name: "Timeline" });
  await playground.button("Step").click();
  while (!(await lines.last().textContent())?.includes("(* 2 (fact 1))")) {
    const step = await timeline.inputValue();
    await page.keyboard.press("F7");
    await expect(timeline).not.toHaveValue(step);
    await page.waitForTimeout(200);
  }
  await save(page, "stepping", page.locator(".work"), page.locator(".source"));
});

test("calls", async ({ playground, page }) => {
  await playground.run("(defun fib (n)\n  (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))\n(fib 3)");
  await save(page, "calls", await playground.tab("Calls"));
});

test("advice", async ({ playground, page }) => {
  await playground.run("(print (1 + 2))");
  // The editor shrinks to its first line, so that the console is right under it.
  await page.getByRole("separator", { name: "Resize the code and what it prints" }).press("Home");
  await playground.editor.focus();
  await playground.editor.blur();
  await save(page, "advice", page.locator(".source"), playground.console.getByText("(1 + 2)", { exact: true }));
});

test("screen", async ({ playground, page }) => {
  await playground.visit("#example/tiny/tree-in-the-wind");
  await playground.button("Show pictures and tables").click();
  await playground.start();
  await page.waitForTimeout(1000);
  await playground.button("Stop").click();
  await save(page, "screen", await playground.tab("Screen"));
});

test("board", async ({ playground, page }) => {
  await page.setViewportSize({ width: 960, height: 652 });
  await playground.visit("#example/tiny/dimmer");
  await playground.start();
  await page.waitForTimeout(1000);
  await playground.button("Stop").click();
  await playground.button("Enlarge the pictures").click();
  await save(page, "board", await playground.tab("Board"));
});
