import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, type Playground, test } from "./playground.ts";

const factorial = `(defun fact (n)
  (if (< n 2)
      1
      (* n (fact (- n 1)))))
(fact 4)`;

const signs = `(defun sign (x)
  (if (< x 0) 'minus 'plus))
(setq total 0)
(dotimes (i 15 total)
  (sign i)
  (setq total (+ total (* i i))))`;

const linesOf = (page: Page) => page.getByRole("region", { name: "Evaluation" }).getByRole("listitem");

/** The labels' text is in the style sheet, so that it is no part of the editor's. */
async function expectLabels(page: Page, kind: string, expected: string[]): Promise<void> {
  const read = () => page.locator(kind).evaluateAll((all) => all.map((label) => label.getAttribute("data-value")));
  await expect.poll(read).toEqual(expected);
}

/** Points at the first character of some text in the editor. */
async function pointAt({ page, editor }: Playground, text: string): Promise<void> {
  const [x, y] = await editor.evaluate((content, text) => {
    const line = [...content.children].find(({ textContent }) => textContent?.includes(text)) as Element;
    let offset = line.textContent?.indexOf(text) ?? 0;
    const nodes = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    let node = nodes.nextNode() as Text;
    for (; offset >= node.length; node = nodes.nextNode() as Text) offset -= node.length;
    const range = new Range();
    range.setStart(node, offset);
    range.setEnd(node, offset + 1);
    const { left, top, width, height } = range.getBoundingClientRect();
    return [left + width / 2, top + height / 2] as const;
  }, text);
  await page.mouse.move(x, y);
}

test("Step and Back skip literals, and finished parts become their values", async ({ playground, page }) => {
  await playground.write("(+ (* 6 7) (- 50 8))");
  const timeline = page.getByRole("slider", { name: "Timeline" });
  const steps = [
    [1, "(+ (* 6 7) (- 50 8))"],
    [2, "(+ (* 6 7) (- 50 8))"],
    [5, "(+ 42 (- 50 8))"],
    [6, "(+ 42 (- 50 8))"],
    [9, "(+ 42 42)"],
    [10, "84"],
  ] as const;
  for (const [step, text] of steps) {
    await playground.button("Step").click();
    await expect(timeline).toHaveAttribute("aria-valuetext", `Step ${step}`);
    await expect(linesOf(page)).toHaveText([text]);
  }
  for (const [step, text] of steps.slice(2, -1).reverse()) {
    await playground.button("Back").click();
    await expect(timeline).toHaveAttribute("aria-valuetext", `Step ${step} of 10 so far`);
    await expect(linesOf(page)).toHaveText([text]);
  }
  await expectLabels(page, ".step-value", ["42"]);
  const [label, own] = [
    await page.locator(".step-value").boundingBox(),
    await page.locator(".step-evaluated").boundingBox(),
  ];
  expect(Math.abs((label?.x ?? 0) - (own?.x ?? 0) - (own?.width ?? 0))).toBeLessThan(6);
  await playground.button("Continue").click();
  await expect(timeline).toHaveAttribute("aria-valuetext", "Step 11 of 11");
  await expect(linesOf(page)).toHaveCount(0);
});

test("waiting calls pile up and collapse", async ({ playground, page }) => {
  await playground.write(factorial);
  await page.locator(".cm-lineNumbers").getByText("3", { exact: true }).click();
  await playground.start();
  await expect(linesOf(page)).toHaveText(["(* 4 □)", "(* 3 □)", "(* 2 □)", "(if T 1 (* n (fact (- n 1))))"]);
  await expect(linesOf(page).nth(1)).toHaveAttribute("data-function", "in FACT, N = 3");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await playground.button("Out").click();
  await expect(linesOf(page)).toHaveText(["(* 4 □)", "(* 3 □)", "(* 2 1)"]);
  await playground.button("Out").click();
  await expect(linesOf(page)).toHaveText(["(* 4 □)", "(* 3 2)"]);
});

test("a recursion 100,000 deep shows its innermost calls", async ({ playground, page }) => {
  await playground.run("(defun down (n) (+ n (if (= n 100000) (/ n 0) (down (+ n 1)))))\n(down 1)");
  await playground.button("Go to the moment before").last().click();
  await expect(linesOf(page).first()).toHaveText("99,988 more calls waiting");
  await expect(linesOf(page).nth(-2)).toHaveText("(+ 99999 □)");
  await expect(linesOf(page).last()).toHaveText("(+ 100000 (/ 100000 0))");
});

test("after a Run, forms show their values until an edit makes them untrue", async ({ playground, page }) => {
  await playground.run(signs);
  await expectLabels(page, ".form-value", ["0", "1015"]);
  await expect(page.locator(".never-ran")).toHaveText(["'minus"]);
  await expect(page.locator(".cm-line:has(.form-value)")).toHaveText(["(setq total 0)", "(dotimes (i 15 total)"]);
  await playground.expectSource(signs);

  await playground.editor.press("ControlOrMeta+Home");
  await page.keyboard.insertText("; A comment changes nothing.\n");
  await expectLabels(page, ".form-value", ["0", "1015"]);
  await expect(page.locator(".never-ran")).toHaveText(["'minus"]);
  for (const key of ["ControlOrMeta+End", "ArrowLeft", "ArrowLeft", "ArrowLeft", "Space", "1"])
    await page.keyboard.press(key);
  await expectLabels(page, ".form-value", ["0"]);
  await expect(page.locator(".never-ran")).toHaveCount(0);

  await playground.run();
  await expectLabels(page, ".form-value", ["0", "1030"]);
  await playground.button("Settings").click();
  await page.getByRole("checkbox", { name: "Values beside the code" }).uncheck();
  await expect(page.locator(".form-value, .never-ran")).toHaveCount(0);
  await page.reload();
  await playground.button("Settings").click();
  await expect(page.getByRole("checkbox", { name: "Values beside the code" })).not.toBeChecked();
});

test("pointing at an expression lists its values, and choosing one goes there", async ({ playground, page }) => {
  await playground.run(signs);
  await expectLabels(page, ".form-value", ["0", "1015"]);
  const passes = page.getByRole("region", { name: "Values of this expression" });
  await pointAt(playground, "(* i i)");
  await expect(passes).toContainText("Ran 15 times");
  await passes.getByRole("button", { name: "3 more" }).click();
  await expect(passes.getByRole("button")).toHaveText(Array.from({ length: 15 }, (_, i) => `${i * i}`));
  await passes.getByRole("button", { name: "169" }).click();
  await expect(linesOf(page)).toContainText(["(+ 650 169)"]);
  await expectLabels(page, ".form-value", []);

  await playground.editor.press("ControlOrMeta+End");
  await page.keyboard.press("F2");
  await expect(passes).toContainText("Ran once");
  await expect(passes.getByRole("button")).toHaveText(["1015"]);
});

test("typing and Stop work while a long run is being counted", async ({ playground, page }) => {
  await playground.run("(defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))\n(fib 31)");
  await expectLabels(page, ".form-value", ["1346269"]);
  await pointAt(playground, "(< n 2)");
  await expect(page.getByRole("region", { name: "Values of this expression" })).toContainText(
    /Ran [\d,]+ times so far/,
  );
  await playground.enter("(dowhile t 1)");
  await playground.button("Stop").click();
  await expect(playground.console).toContainText("Stopped.");
  await playground.enter("(fib 10)");
  await expect(playground.console).toContainText("55");
  await expectLabels(page, ".form-value", ["1346269"]);
});
