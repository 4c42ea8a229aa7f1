import { readFileSync } from "node:fs";
import { expect, type Page, test } from "@playwright/test";
import type { Tutorial } from "../../page/tutorial/data.ts";
import { docsData } from "../built-data.ts";
import { dist } from "../serve-dist.ts";
import { Playground, replaceText } from "./playground.ts";

const tutorials = docsData<Tutorial>(dist, "tutorial-");

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const editor = (page: Page) => page.getByRole("textbox", { name: "Editor" });
const title = (page: Page) => page.getByRole("article").getByRole("heading", { level: 2 });
const verdict = (page: Page) => page.getByRole("status", { name: "Result of the check" });
const prediction = (page: Page) => page.getByRole("group", { name: "Prediction" });
const output = (page: Page) => page.getByRole("log", { name: "Console" });

async function answer(page: Page, code: string): Promise<void> {
  await new Playground(page).write(code);
  await button(page, "Check").click();
}

/** A whole tutorial is too long for one test on a slow machine, so each part is walked by itself. */
const parts = tutorials.flatMap(({ dialect, lessons: all }) =>
  [...new Set(all.map(({ part }) => part))].map((part) => ({
    name: `${dialect} ${part}`.trim(),
    lessons: all.filter((lesson) => lesson.part === part),
    following: all[all.findLastIndex((lesson) => lesson.part === part) + 1],
  })),
);

for (const { name, lessons, following } of parts) {
  const tag = name === "tiny First steps" ? [] : "@long";
  test(`Next walks ${name}, where each starting code fails and each solution passes`, { tag }, async ({ page }) => {
    test.slow();
    const steps = lessons.flatMap(({ steps }) => steps);
    await page.goto(`./#tutorial/${steps[0]?.id}`);
    for (const step of steps) {
      await expect(page).toHaveURL(new RegExp(`#tutorial/${step.id}$`));
      await expect(title(page)).toHaveText(step.title);
      await expect(editor(page)).toContainText(step.code.trim().split("\n")[0] ?? "");
      if (step.tab) await expect(page.getByRole("tab", { name: step.tab, selected: true })).toBeVisible();
      for (const { label, isRight } of step.prediction?.choices ?? []) {
        await prediction(page).getByRole("button").getByText(label, { exact: true }).click();
        await expect(prediction(page).getByRole("status")).toContainText(isRight ? "Right." : "Not quite.");
      }
      if (step.exercise) {
        await button(page, "Check").click();
        await expect(verdict(page)).toContainText("Not yet.");
        await page.getByText("Solution", { exact: true }).click();
        await button(page, "Put it in the editor").click();
        await button(page, "Check").click();
        await expect(verdict(page)).toContainText("Correct!");
      }
      if (following || step !== steps.at(-1)) await button(page, "Next").click();
    }
    if (following) await expect(title(page)).toHaveText(following.title);
    else await expect(button(page, "Next")).toBeDisabled();
    await button(page, "Contents").click();
    const solved = steps.filter(({ exercise }) => exercise).length;
    await expect(page.getByText(`You have solved ${solved} of`)).toBeVisible();
    await expect(page.getByText("✓ done")).toHaveCount(lessons.length);
  });
}

test("an exercise fails, passes, and is found again after a reload, with the draft untouched", async ({ page }) => {
  await page.goto("./");
  await replaceText(editor(page), "(my draft)");
  await page.getByRole("link", { name: "Tutorial" }).click();
  await button(page, "Contents").click();
  await page.getByRole("link", { name: /recursion/i }).click();
  await expect(title(page)).toHaveText(/recursion/i);
  await button(page, "Contents").click();
  await page.getByRole("link", { name: "Exercise: powers" }).click();
  await expect(title(page)).toHaveText("Exercise: powers");

  await answer(page, "(defun power (base n) 32)");
  await expect(verdict(page)).toContainText("1 of 4 cases pass");
  await expect(verdict(page)).toContainText(/\(power 7 0\)\s*expected 1\s*but got 32/);
  await answer(page, "(defun power (b n) (if (= n 0) 1 (* b (power b (- n 1)))))");
  await expect(verdict(page)).toContainText("Correct!");

  await page.reload();
  await expect(editor(page)).toContainText("(defun power (b n)");
  await expect(page.getByText("✓ Solved")).toBeVisible();
  await page.goto("./");
  await expect(editor(page)).toHaveText("(my draft)");
  await page.getByRole("link", { name: "Tutorial" }).click();
  await expect(title(page)).toHaveText("Exercise: powers");
  await button(page, "Reset code").click();
  await expect(editor(page)).toContainText("(* base n)");
});

test("an endless loop, broken text and markup in an answer each get a message", async ({ page }) => {
  await page.goto("./#tutorial/tiny/expressions/average");
  await expect(title(page)).toBeVisible();
  await answer(page, '(dowhile t (print "again"))');
  await expect(verdict(page)).toContainText("a loop that never ends");
  await answer(page, "(+ 1");
  await expect(verdict(page)).toContainText("but got the error ERR_PARSE");
  await answer(page, '"<b>30</b>"');
  await expect(verdict(page)).toContainText('but got "<b>30</b>"');
  await answer(page, "30");
  await expect(verdict(page)).toContainText("Correct!");
});

test("the keyboard and the browser's Back move between steps", async ({ page }) => {
  await page.goto("./#tutorial/tiny/expressions");
  await expect(title(page)).toHaveText("Expressions");
  await page.keyboard.press("ArrowRight");
  await expect(title(page)).toHaveText("Other operations");
  await editor(page).press("ArrowRight");
  await editor(page).press("Alt+PageDown");
  await expect(title(page)).toHaveText("A slip");
  await page.goBack();
  await expect(title(page)).toHaveText("Other operations");
});

test("a lesson's example runs in the console, and its links lead to the reference and back", async ({ page }) => {
  await page.goto("./#tutorial/tiny/decisions/and-or");
  await page.getByRole("link", { name: "Try it" }).click();
  await expect(output(page)).toContainText(/\(not \(< 3 5\)\)\s*NIL/);
  await page.getByRole("link", { name: "not", exact: true }).click();
  await expect(title(page)).toHaveText("not");
  await expect(editor(page)).toContainText("(setq hour 10)");
  await page.getByRole("link", { name: "To the lesson" }).click();
  await expect(title(page)).toHaveText("Two tests at once");
});

test("a prediction is explained and then run, also after the reader has edited its code", async ({ page }) => {
  await page.goto("./#tutorial/tiny/expressions/whole-numbers");
  await expect(prediction(page)).toContainText("What is the value of (/ 7 2)?");
  await expect(page.getByText("That gives what is left over")).toBeHidden();
  await button(page, "4").click();
  await expect(prediction(page)).toContainText("Not quite. Division does not round");
  await expect(output(page)).toHaveText("3");
  await expect(page.getByText("That gives what is left over")).toBeVisible();

  await new Playground(page).write("(mod 7 2)");
  await page.reload();
  await expect(prediction(page)).toContainText("as it was before your edits");
  await button(page, "3").click();
  await expect(prediction(page)).toContainText("Right.");
  await expect(output(page)).toContainText(/\(\/ 7 2\)\s*3/);
  await expect(editor(page)).toHaveText("(mod 7 2)");
});

test("on a phone, Run shows the tab that the step points at, and Step stays on the code", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("./#tutorial/tiny/variables/naming");
  await expect(title(page)).toHaveText("Variables");
  await button(page, "Step").click();
  await expect(page.getByRole("region", { name: "Evaluation" })).toBeVisible();
  await button(page, "Run").click();
  await expect(page.getByRole("tabpanel", { name: "Diagram" })).toContainText("PRICE");
});

test("on a phone, what a step points at comes into view", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 780 });
  await page.goto("./#tutorial/tiny/blink/zero");
  await button(page, "On").click();
  await expect(page.getByText("LED on pin 13")).toBeInViewport({ ratio: 1 });

  await page.goto("./#tutorial/tiny/decisions/cond");
  await button(page, '"fine"').click();
  await expect(page.getByText("Swap the first two clauses")).toBeInViewport({ ratio: 0.9 });

  await page.goto("./#tutorial/tiny/going-backwards/last-change");
  await expect(title(page)).toHaveText("Who changed that?");
  await button(page, "Run").click();
  await page.getByRole("row", { name: /^(\d+ )?BALANCE / }).click();
  await button(page, "Last change").click();
  await expect(editor(page).getByText("(setq balance (- balance cost))")).toBeInViewport();
});

test("a step's breakpoint pauses Run, and comes back with Reset code", async ({ page }) => {
  const diagram = page.getByRole("tabpanel", { name: "Diagram" });
  await page.goto("./#tutorial/tiny/loops/adding-up");
  await expect(title(page)).toHaveText("Adding up");
  await new Playground(page).write("(+ 1 2)");
  await button(page, "Reset code").click();
  await button(page, "Run").click();
  await expect(diagram).toContainText(/I =\s*0/);
  await button(page, "Continue").click();
  await expect(diagram).toContainText(/I =\s*1/);
});

test("a step gives its picture the whole side, until the reader leaves the tutorial", async ({ page }) => {
  await page.goto("./#tutorial/tiny/recursion/factorial");
  await expect(title(page)).toHaveText("Recursion");
  await expect(page.getByRole("tabpanel")).toHaveAccessibleName("Calls");
  await button(page, "Close this pane").click();
  await expect(page.getByRole("tabpanel")).toHaveCount(2);
});

async function visitWithProgress(page: Page, stored: string): Promise<void> {
  await page.addInitScript((text) => localStorage.setItem("tinylisp.tutorial", text), stored);
  await page.goto("./#tutorial/tiny");
}

test("progress stored in format 1 is read", async ({ page }) => {
  await visitWithProgress(page, readFileSync(new URL("samples/progress-v1.json", import.meta.url), "utf8"));
  await expect(title(page)).toHaveText("Building a list");
  await expect(page.getByText("2 exercises solved")).toBeVisible();
});

test("the draft, edited steps and progress that the first release stored open whole", async ({ page }) => {
  const sample = readFileSync(new URL("samples/storage-first-release.json", import.meta.url), "utf8");
  await page.goto("./docs/index.html");
  await page.evaluate((stored) => Object.assign(localStorage, JSON.parse(stored)) && undefined, sample);
  await page.goto("./");
  await expect(editor(page)).toHaveText('(print "my draft")');

  await page.getByRole("link", { name: "Tutorial" }).click();
  await expect(page).toHaveURL(/#tutorial\/tiny\/lists\/building$/);
  await expect(editor(page)).toHaveText("(list 1 2) ; my notes");

  await page.goto("./#tutorial/tiny/functions/3");
  await expect(title(page)).toHaveText("Exercise: powers");
  await expect(editor(page)).toContainText("(defun power (b n)");
  await expect(page.getByText("✓ Solved")).toBeVisible();
  await button(page, "Check").click();
  await expect(verdict(page)).toContainText("Correct!");
  await expect(page.getByText("1 exercise solved")).toBeVisible();

  await page.goto("./#tutorial/tl");
  await expect(title(page)).toHaveText("Exercise: swap");
  await expect(editor(page)).toHaveText("(d swapped (q (2 1)))");
  await expect(page.getByText("✓ Solved")).toBeVisible();
});

test("progress that cannot be read is set aside", async ({ page }) => {
  await visitWithProgress(page, '{"version":99}');
  await expect(title(page)).toHaveText("Expressions");
  expect(await page.evaluate(() => localStorage.getItem("tinylisp.unreadable/tutorial"))).toBe('{"version":99}');
});

test("lessons that do not arrive, and a step that does not exist, are reported", async ({ page }) => {
  await page.route("**/tutorial-tiny.json", (route) => route.abort(), { times: 1 });
  await page.goto("./#tutorial/tiny/nothing/9");
  await button(page, "Try again").click();
  await expect(page.getByText("the tutorial has no such step")).toBeVisible();
  await expect(title(page)).toHaveText("Expressions");
});
