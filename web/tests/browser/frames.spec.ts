import AxeBuilder from "@axe-core/playwright";
import type { Locator } from "@playwright/test";
import { expect, type Playground, test } from "./playground.ts";

async function runToLine(playground: Playground, source: string, line: number): Promise<void> {
  await playground.write(source);
  await playground.page.locator(".cm-lineNumbers").getByText(`${line}`, { exact: true }).click();
  await playground.start();
  await expect(playground.button("Continue")).toBeEnabled();
}

/** Points at the last place in a line where a name stands, and gives the note that appears. */
async function pointAt({ page, editor }: Playground, line: number, name: string): Promise<Locator> {
  const note = page.getByRole("note", { name: /^Binding of/ });
  await page.mouse.move(0, 0);
  await expect(note).toBeHidden();
  await editor
    .locator(".cm-line")
    .nth(line - 1)
    .getByText(name, { exact: true })
    .last()
    .hover();
  return note;
}

test("each call is a frame, and a variable shows the dynamic binding that it means", async ({ playground, page }) => {
  await runToLine(playground, "(setq x 1)\n(defun show ()\n  (print x))\n(defun try (x) (show))\n(try 2)\n(show)", 3);
  const panel = await playground.tab("Diagram");
  await expect(panel.getByRole("treeitem")).toHaveCount(2);
  await expect(panel.getByRole("treeitem", { name: "frame 2: TRY, X is 2", exact: true })).toBeVisible();
  await expect(panel.getByText("frame 2 (the top level is 1)")).toBeVisible();
  await expect(panel.locator(".hidden-name")).toHaveText("X");

  const note = await pointAt(playground, 3, "x");
  await expect(note).toHaveText("X = 2, bound by TRY, in frame 2hides X = 1, global");
  await expect(panel.getByRole("treeitem", { name: "TRY" }).locator(".meant")).toBeVisible();
  expect((await new AxeBuilder({ page }).include("#panel-Diagram").analyze()).violations).toEqual([]);
  await page.keyboard.press("F9");
  await expect(note).toHaveText("X = 1, global");
});

test("closures are drawn with the variables that they keep", async ({ playground, page }) => {
  await playground.dialect.selectOption("prop");
  await page.getByRole("combobox", { name: "Examples" }).selectOption({ label: "Bank accounts" });
  await expect(playground.editor).toContainText("make-account");
  await playground.run();
  const panel = await playground.tab("Diagram");
  await expect(panel.getByRole("treeitem", { name: /^closure/ })).toHaveCount(2);
  for (const balance of [120, 5]) {
    await expect(panel.getByRole("treeitem", { name: `make-account, balance is ${balance}` })).toBeVisible();
  }
});

test("under lexical scope, one name means different bindings in different places", async ({ playground }) => {
  const source = `(define n 1)
(define idle (lambda (n) n))
(define make (lambda (n) (lambda ()
  (+ n 1))))
(define call (lambda (n) (* n ((make 2)))))
(+ (call 3) n)`;
  await playground.dialect.selectOption("prop");
  await runToLine(playground, source, 4);
  await expect(await pointAt(playground, 4, "n")).toContainText("n = 2, kept by a closure, from a call of make");
  await expect(await pointAt(playground, 5, "n")).toContainText("n = 3, bound by call, in frame 2");
  await expect(await pointAt(playground, 6, "n")).toHaveText("n = 1, global");
  await expect(await pointAt(playground, 2, "n")).toHaveText("n is not bound here just now");
});
