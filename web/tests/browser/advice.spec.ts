import type { Page } from "@playwright/test";
import { expect, type Playground, packed, test } from "./playground.ts";

const hints = (page: Page) => page.locator(".cm-lintRange-hint");
const verdict = (page: Page) => page.getByRole("status", { name: "Result of the check" });

async function answer(playground: Playground, exercise: string, code: string): Promise<void> {
  await playground.visit(`#tutorial/tiny/${exercise}/3`);
  await expect(playground.button("Check")).toBeVisible();
  await playground.write(code);
  await playground.button("Check").click();
}

test("a slip is underlined as it is typed, and one click corrects it", async ({ playground, page }) => {
  await playground.write('(print "é😀" (1 + 2) \'(3 + 4))');
  await expect(hints(page)).toHaveText(["(1 + 2)"]);
  await hints(page).hover();
  await expect(page.getByText("In Lisp the operation comes first. Write (+ 1 2)")).toBeVisible();
  await playground.button(/Make this change/).click();
  await playground.expectSource('(print "é😀" (+ 1 2) \'(3 + 4))');
  await expect(hints(page)).toHaveCount(0);
});

test("the console gives advice once, and offers the correction while it fits", async ({ playground }) => {
  await playground.run("(dotimes (i 3)\n  (print (- i)))");
  await expect(playground.console).toContainText(/main.lisp:2:10 hint.*Write \(- 0 i\)\s*0 1 2/s);
  await expect(playground.console.locator(".diagnostic")).toHaveCount(1);
  await playground.button("Make this change").click();
  await playground.expectSource("(dotimes (i 3)\n  (print (- 0 i)))");
  await expect(playground.button("Make this change")).toHaveCount(0);
});

test("an error leads with its cause, and its code and chain follow", async ({ playground, page }) => {
  await playground.run("(setq width 3)\n(print widht)");
  await expect(page.getByRole("status").filter({ hasText: /^Failed/ })).toBeVisible();
  await expect(playground.console).toContainText("main.lisp:2:8 ERR_WRONGTYPE: unbound variable WIDHT");
  await playground.enter("width");
  await expect(page.getByRole("status").filter({ hasText: /^Done/ })).toBeVisible();

  await playground.run("(setq width 3)\n(* 2 (+ widht 1))");
  await expect(playground.console).toHaveText(
    /^\s*Nothing gives widht a value. Did you mean width\?.*ERR_WRONGTYPE.*caused by/s,
  );
  await playground.run("(defun power (base n) (* base (power base (- n 1))))\n(power 2 5)");
  await expect(playground.console).toHaveText(
    /^\s*POWER keeps calling itself: \(POWER 2 5\) \(POWER 2 4\).*base case.*ERR_STACK/s,
  );
});

test("Check explains an error once, underlines it, and shows what was printed", async ({ playground, page }) => {
  const reading = "(setq width (parse-integer (read-line)))\n(setq depth (read-line))\n";
  await answer(playground, "variables", `${reading}(print "so far " width)\n(* 2 (+ width depth))`);
  await expect(verdict(page).getByText("turn it into a number with parse-integer")).toHaveCount(1);
  await expect(verdict(page)).toContainText("and printed so far 3");
  await expect(verdict(page)).toContainText(/Check ran your program with the input 3 and 4,\s*expected 14/);
  await expect(page.locator(".cm-lintRange-error")).toHaveText(["(+ width depth)"]);
});

test("Check gives the lesson's sentence to an answer that behaves like a known wrong one", async ({
  playground,
  page,
}) => {
  await answer(playground, "expressions", "(+ 48 (+ 30 12))");
  await expect(verdict(page)).toContainText("That is the sum.");
});

test("Check tells a missing base case from an endless loop", async ({ playground, page }) => {
  await answer(playground, "functions", "(defun power (base n) (* base (power base (- n 1))))");
  await expect(verdict(page)).toContainText("(POWER 2 5) (POWER 2 4) (POWER 2 3)");
  await expect(verdict(page)).not.toContainText("never ends");
});

test("a failing case opens in the debugger, inside the reader's function", async ({ playground, page }) => {
  await answer(playground, "functions", "(defun power (base n) (* base n))\n(power 9 9)");
  await playground.button("Debug this case").nth(1).click();
  await expect(await playground.tab("Stack")).toContainText(/POWER.*BASE\s*=?\s*7/s);
  await expect(playground.button("Continue")).toBeEnabled();
  await expect(verdict(page)).toContainText("Not yet.");
});

test("a case that calls none of the reader's code is debugged from the start", async ({ playground, page }) => {
  await playground.visit("#tutorial/tiny/variables/trade");
  await playground.button("Check").click();
  await playground.button("Debug this case").first().click();
  await expect(page.getByRole("region", { name: "Evaluation" })).toHaveText("(setq a (parse-integer (read-line)))");
});

test("Check points out curly quotes", async ({ playground, page }) => {
  await answer(playground, "expressions", "“ice”");
  await expect(verdict(page)).toContainText("curly quote");
});

test("a failing case brings its input to the debugger", async ({ playground }) => {
  await answer(playground, "variables", "(* (parse-integer (read-line)) (parse-integer (read-line)))");
  await playground.button("Debug this case").last().click();
  await expect(playground.console).toContainText("with the input 1 and 25");
  await playground.button("Continue").click();
  await expect(playground.console).toContainText(/1\s+25\s+25/);
});

test("on a phone, the console shows an error from its first sentence", async ({ playground, page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await playground.start("(defun half (n) (* 2 (+ 1 (/ 1 n))))\n(defun f (n) (half n))\n(defun g (n) (f n))\n(g 0)");
  await expect(playground.console.getByText("The divisor in (/ 1 n) is 0")).toBeInViewport({ ratio: 0.9 });
  await expect(page.locator(".cm-root-cause")).toHaveText(["(/ 1 n)"]);

  await playground.run("def f(x):\n    return x * 2\n(dotimes (i 30) (print i) (terpri))\n(/ 1 0)");
  await expect(playground.console.getByText("A function is defined by")).toBeInViewport({ ratio: 0.9 });
  await expect(playground.console.getByText("more messages from the same mistake")).toBeVisible();
  await expect(playground.console.getByText("unbound variable X")).toBeHidden();
  await expect(playground.console.getByText("division by zero")).toBeVisible();
  await playground.enter("(* 6 7)");
  await expect(playground.console.getByText("42", { exact: true })).toBeInViewport();
});

test("a slip at the end of 5,000 lines is found", async ({ playground, page }) => {
  const lines = Array.from({ length: 5000 }, (_, i) => `(defun f${i} (x) (if (> x 0) (* x ${i}) 0))\n`);
  await playground.visit(`#v=1&d=tiny&c=${packed(lines.join(""))}`);
  await expect(playground.editor).toContainText("(defun f0");
  await playground.editor.press("ControlOrMeta+End");
  await page.keyboard.type("(print (1 + 2))");
  await expect(hints(page)).toHaveText(["(1 + 2)"]);
});
