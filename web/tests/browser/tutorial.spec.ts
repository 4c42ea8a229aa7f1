import { readFileSync } from "node:fs";
import { expect, type Page, test } from "@playwright/test";
import type { Tutorial } from "../../page/tutorial/data.ts";
import { docsData } from "../built-data.ts";
import { dist } from "../serve-dist.ts";

const tutorials = docsData<Tutorial>(dist, "tutorial-");

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const editor = (page: Page) => page.getByRole("textbox", { name: "Editor" });
const title = (page: Page) => page.getByRole("article").getByRole("heading", { level: 2 });
const verdict = (page: Page) => page.getByRole("status", { name: "Result of the check" });

async function answer(page: Page, code: string): Promise<void> {
  await editor(page).fill(code);
  await button(page, "Check").click();
}

for (const { dialect, lessons } of tutorials.filter(({ lessons }) => lessons.length > 0)) {
  test(`Next walks the ${dialect} tutorial, where each starting code fails and each solution passes`, async ({
    page,
  }) => {
    test.slow();
    await page.goto(`./#tutorial/${dialect}`);
    const steps = lessons.flatMap(({ steps }) => steps);
    for (const step of steps) {
      await expect(page).toHaveURL(new RegExp(`#tutorial/${step.id}$`));
      await expect(title(page)).toHaveText(step.title);
      await expect(editor(page)).toContainText(step.code.trim().split("\n")[0] ?? "");
      if (step.tab) await expect(page.getByRole("tab", { name: step.tab, selected: true })).toBeVisible();
      if (step.exercise) {
        await button(page, "Check").click();
        await expect(verdict(page)).toContainText("Not yet.");
        await page.getByText("Solution", { exact: true }).click();
        await button(page, "Put it in the editor").click();
        await button(page, "Check").click();
        await expect(verdict(page)).toContainText("Correct!");
      }
      if (step !== steps.at(-1)) await button(page, "Next").click();
    }
    await expect(button(page, "Next")).toBeDisabled();
    await expect(page.getByText(/^(\d+) of \1 solved$/)).toBeVisible();
  });
}

test("an exercise fails, passes, and is found again after a reload, with the draft untouched", async ({ page }) => {
  await page.goto("./");
  await editor(page).fill("(my draft)");
  await page.getByRole("link", { name: "Tutorial" }).click();
  await button(page, "Contents").click();
  await page.getByRole("link", { name: "Functions and recursion" }).click();
  await expect(title(page)).toHaveText("Functions and recursion");
  await button(page, "Next").click();
  await button(page, "Next").click();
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
  await page.goto("./#tutorial/tiny/expressions/3");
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
  await page.goto("./#tutorial/tiny/expressions/1");
  await expect(title(page)).toHaveText("Expressions");
  await page.keyboard.press("ArrowRight");
  await expect(title(page)).toHaveText("One inside another");
  await editor(page).press("ArrowRight");
  await editor(page).press("Alt+PageDown");
  await expect(title(page)).toHaveText("Exercise: an average");
  await page.goBack();
  await expect(title(page)).toHaveText("One inside another");
});

test("a lesson's example runs in the console, and its links lead to the reference and back", async ({ page }) => {
  await page.goto("./#tutorial/tiny/expressions/2");
  await page.getByRole("link", { name: "Try it" }).click();
  await expect(page.getByRole("log", { name: "Console" })).toContainText(/\(\/ 7 2\)\s*3/);
  await page.getByRole("link", { name: "terpri" }).click();
  await expect(title(page)).toHaveText("terpri");
  await expect(editor(page)).toContainText("200 minutes");
  await page.getByRole("link", { name: "To the lesson" }).click();
  await expect(title(page)).toHaveText("One inside another");
});

async function visitWithProgress(page: Page, stored: string): Promise<void> {
  await page.addInitScript((text) => localStorage.setItem("tinylisp.tutorial", text), stored);
  await page.goto("./#tutorial/tiny");
}

test("progress stored in format 1 is read", async ({ page }) => {
  await visitWithProgress(page, readFileSync(new URL("samples/progress-v1.json", import.meta.url), "utf8"));
  await expect(title(page)).toHaveText("Building a list");
  await expect(page.getByText(/^2 of \d+ solved$/)).toBeVisible();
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
