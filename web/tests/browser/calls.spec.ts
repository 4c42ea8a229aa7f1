import { readFile } from "node:fs/promises";
import AxeBuilder from "@axe-core/playwright";
import type { Locator } from "@playwright/test";
import { expect, type Playground, test } from "./playground.ts";

const fib = "(defun fib (n)\n  (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))\n";

function item(panel: Locator, name: string | RegExp): Locator {
  return panel.getByRole("treeitem", { name, exact: true });
}

async function expectItems(panel: Locator, names: string[]): Promise<void> {
  const shown = () => panel.getByRole("treeitem").evaluateAll((items) => items.map(({ ariaLabel }) => ariaLabel));
  await expect.poll(shown).toEqual(names);
}

async function callsOf(playground: Playground, source: string): Promise<Locator> {
  await playground.run(source);
  return playground.tab("Calls");
}

test("a small run is a picture that leads to each call's start and return", async ({ playground, page }) => {
  const panel = await callsOf(playground, `${fib}(fib 3)`);
  await expectItems(panel, ["(FIB 3) ⇒ 2", "(FIB 2) ⇒ 1", "(FIB 1) ⇒ 1", "(FIB 0) ⇒ 0", "(FIB 1) ⇒ 1"]);
  await expect(playground.button("Picture")).toHaveAttribute("aria-pressed", "true");
  await expect(panel.getByRole("row", { name: /^FIB 5 \d+%$/ })).toBeVisible();

  const saved = page.waitForEvent("download");
  await playground.button("Save SVG").click();
  const file = await readFile(await (await saved).path(), "utf8");
  expect(file.replace(/<.*?>/g, "")).toContain("(FIB 3) ⇒ 2");

  await item(panel, "(FIB 2) ⇒ 1").locator(".head").click();
  await expect(item(panel, "(FIB 2), in progress")).toHaveAttribute("aria-current", "step");
  await expect(item(panel, "(FIB 0), not called yet")).toBeVisible();
  await expect(page.locator(".step-next")).toContainText("(if (< n 2)");
  expect((await new AxeBuilder({ page }).include("#panel-Calls").analyze()).violations).toEqual([]);

  await item(panel, "(FIB 2), in progress").locator(".ending").click();
  await expect(page.locator(".step-evaluated")).toContainText("(fib (- n 1))");
  await expect(item(panel, "(FIB 3), in progress")).toHaveAttribute("aria-current", "step");
  await expect(item(panel, "(FIB 2) ⇒ 1")).toBeVisible();
});

test("the picture grows while a program is stepped", async ({ playground, page }) => {
  await playground.write("(defun inner (x) x)\n(defun outer (x) (+ (inner x) 1))\n(outer 4)");
  const panel = await playground.tab("Calls");
  const stepUntil = (name: string) =>
    expect(async () => {
      await playground.button("Step").click();
      await expect(item(panel, name)).toBeVisible({ timeout: 250 });
    }).toPass({ intervals: [0], timeout: 30_000 });
  await stepUntil("(OUTER 4), in progress");
  await stepUntil("(INNER 4) ⇒ 4");
  await page.keyboard.press("F9");
  await expectItems(panel, ["(OUTER 4) ⇒ 5", "(INNER 4) ⇒ 4"]);
});

test("a large run is folded, and opens by keyboard", async ({ playground }) => {
  const panel = await callsOf(playground, `${fib}(fib 30)`);
  const tree = panel.getByRole("tree");
  await expect(item(panel, "(FIB 30) ⇒ 832040")).toBeVisible();
  await expect(panel.getByRole("treeitem")).toHaveCount(15);
  for (const key of ["End", "ArrowRight"]) await tree.press(key);
  await expect(item(panel, "(FIB 22) ⇒ 17711")).toHaveAttribute("aria-level", "5");
  for (const key of ["End", "Enter"]) await tree.press(key);
  await expect(item(panel, "(FIB 22), in progress")).toHaveAttribute("aria-current", "step");
  await tree.press("Shift+Enter");
  await expect(item(panel, "(FIB 24), in progress")).toHaveAttribute("aria-current", "step");
  for (const key of ["Home", "ArrowLeft"]) await tree.press(key);
  await expectItems(panel, ["(FIB 30), in progress"]);
  await expect(panel.getByRole("row", { name: "FIB 2,692,537 100%" })).toBeVisible({ timeout: 45_000 });
});

test("errors, tail calls and stopped calls are marked", async ({ playground }) => {
  const panel = await callsOf(playground, "(defun share (n) (/ 6 n))\n(defun pass (n) (share n))\n(pass 0)");
  await expect(item(panel, /^\(SHARE 0\) ⇒ .*ERR_RANGE.*division by zero/)).toHaveClass(/failed/);

  await playground.start('(defun spin () (print "spinning") (dotimes (i 2000000000) (sleep 10)))\n(spin)');
  await expect(playground.console).toContainText("spinning");
  await expect(panel).toContainText("when the program pauses or ends");
  await playground.button("Stop").click();
  await expectItems(panel, ["(SPIN) unfinished"]);

  await playground.dialect.selectOption("prop");
  await playground.run("(define down (lambda (n) (if (= n 0) 7 (down (- n 1)))))\n(down 1)");
  await expectItems(panel, ["(down 1) ⇒ 7", "(down 0) ⇒ 7, tail call"]);
});

test("the tree follows the machine to the bottom of a recursion 100,000 deep", async ({ playground }) => {
  await playground.run("(defun down (n) (if (= n 0) (/ 1 n) (+ 1 (down (- n 1)))))\n(down 99999)");
  await playground.button("Go to the moment before").last().click();
  const panel = await playground.tab("Calls");
  await expect(item(panel, "(DOWN 0), in progress")).toBeInViewport();
  await item(panel, "… 99,990 calls further out").click();
  await expect(item(panel, "… 99,981 calls further out")).toBeAttached();
  await expect(item(panel, "(DOWN 9), in progress")).toHaveAttribute("aria-current", "step");
  await playground.button("Top").click();
  await expect(item(panel, "(DOWN 99999), in progress")).toHaveAttribute("aria-level", "1");
});

test("a million children are counted, and shown a page at a time", async ({ playground }) => {
  const panel = await callsOf(playground, "(defun id (x) x)\n(defun all () (dotimes (i 1000000) (id i)))\n(all)");
  await item(panel, /^\(ALL\)/)
    .locator(".toggle")
    .click();
  await item(panel, "… 999,950 more calls").click();
  await expect(item(panel, "(ID 99) ⇒ 99")).toBeAttached();
  await expect(item(panel, "… 999,900 more calls")).toBeAttached();
});

test("an argument is shown as it was at the time, even if it is circular", async ({ playground }) => {
  const source = "(defun head (l) (car l))\n(setq a (list 1 2))\n(head a)\n(rplaca a 9)\n(head a)";
  const panel = await callsOf(playground, `${source}\n(progn (rplacd (cdr a) a) (head a))`);
  await expect(item(panel, "(HEAD (1 2)) ⇒ 1")).toBeVisible();
  await expect(item(panel, "(HEAD (9 2)) ⇒ 9")).toBeVisible();
  await expect(panel.getByRole("treeitem").nth(2)).toHaveAccessibleName(/^\(HEAD \(9 2 .*(…|\.\.\.).* ⇒ 9$/);
});
