/** Whatever belongs to one text or one machine must not outlive it. */

import { expect, Playground, packed, test } from "./playground.ts";

function underlined({ editor }: Playground) {
  return expect.poll(async () => (await editor.locator(".cm-lintRange-error").allTextContents()).join(""));
}

async function insertAtTop({ editor, page }: Playground, text: string): Promise<void> {
  await editor.press("ControlOrMeta+Home");
  await page.keyboard.insertText(text);
}

test("an error that comes after an edit underlines its own code", async ({ playground }) => {
  await playground.start("(read-line)\n(/ 1 0)");
  await expect(playground.button("End input")).toBeVisible();
  await insertAtTop(playground, "; a new first line, and a long one\n");
  await playground.enter("go");
  await underlined(playground).toBe("(/ 1 0)");
});

test("an underline stays on its code across an edit and a visit to another file", async ({ playground, page }) => {
  const source = "(print 1)\n(/ 1 0)";
  await playground.visit(`#v=1&d=tiny&f=${packed('{"notes.txt":"notes"}')}&c=${packed(source)}`);
  await playground.expectSource(source);
  await playground.run();
  await insertAtTop(playground, "; a new first line\n");
  await playground.button("notes.txt").click();
  await playground.button("main.lisp").click();
  await playground.button("main.lisp:2:1").click();
  await underlined(playground).toBe("(/ 1 0)");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Delete");
  await playground.expectSource("; a new first line\n(print 1)\n( 1 0)");
  await underlined(playground).toBe("");
});

test("an error in a function from an older text is underlined in that function", async ({ playground, page }) => {
  await playground.run("(defun f () (/ 1 0))\n");
  await insertAtTop(playground, "; a new first line, and a long one\n");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText("(f)");
  await page.keyboard.press("Shift+Enter");
  await underlined(playground).toBe("(/ 1 0)");
});

test("Shift+Enter counts an emoji as one column", async ({ playground, page }) => {
  await playground.write('"😀😀" (/ 1 0)');
  await page.keyboard.press("Shift+Enter");
  await expect(playground.console).toContainText("main.lisp:1:6 ");
  await underlined(playground).toBe("(/ 1 0)");
});

test("a waiting REPL line reaches neither the next Run nor the next dialect", async ({ playground, page }) => {
  async function leaveLineWaiting(): Promise<void> {
    await playground.start("(dowhile t 1)");
    await playground.enter("4321");
    await expect(page.getByText("1 line waiting")).toBeVisible();
  }
  await leaveLineWaiting();
  await playground.start("(read-line)");
  await expect(playground.button("End input")).toBeVisible();
  await expect(playground.console).not.toContainText("4321");

  await playground.button("Stop").click();
  await leaveLineWaiting();
  await playground.dialect.selectOption("prop");
  await playground.enter("(* 5 5)");
  await expect(playground.console).toContainText("25");
  await expect(playground.console).not.toContainText("4321");
});

test("another document ends a program that is running or paused", async ({ playground, page }) => {
  const examples = page.getByRole("combobox", { name: "Examples" });
  await playground.start('(print "old") (dowhile t 1)');
  await expect(playground.console).toContainText("old");
  await examples.selectOption("example/tiny/primes");
  await expect(playground.button("Stop")).toBeDisabled();
  await expect(playground.console).toBeEmpty();

  await playground.button("Step").click();
  await expect(playground.button("Stop")).toBeEnabled();
  await examples.selectOption("example/tiny/shared-tails");
  await expect(playground.button("Stop")).toBeDisabled();

  await playground.start("(dowhile t 1)");
  await playground.button("My draft").click();
  await playground.start();
  await playground.openFile("other.lisp", Buffer.from("(+ 1 2)"));
  await playground.expectSource("(+ 1 2)");
  await expect(playground.button("Stop")).toBeDisabled();
});

test("Check's verdict goes with an edit, and a slow check never shows late", async ({ playground, page }) => {
  const verdict = page.getByRole("status", { name: "Result of the check" });
  await playground.visit("#tutorial/tiny/functions/3");
  await expect(playground.editor).toContainText("power");
  await playground.write("(dowhile t 1)");
  await playground.button("Check").click();
  await expect(verdict).toContainText("Checking");
  await playground.write("(defun power (b n) (if (= n 0) 1 (* b (power b (- n 1)))))");
  await expect(verdict).toBeEmpty();
  await playground.button("Check").click();
  await expect(verdict).not.toContainText("Checking");
  expect(await verdict.textContent()).toContain("Correct!");
  await playground.editor.press("Backspace");
  await expect(verdict).toBeEmpty();
});

test("Stop cancels an example that is still waiting for the interpreter", async ({ page, context }) => {
  const playground = new Playground(page);
  await context.route("**/*.wasm", async (route) => {
    await playground.button("Stop").click();
    await route.continue();
  });
  await playground.visit("#try/tutorial/tiny/01-expressions/2");
  await expect(page.getByRole("status").filter({ hasText: /^(Ready|Done|Ended)/ })).toBeVisible();
  await playground.enter("(* 5 5)");
  await expect(playground.console).toContainText("25");
  await expect(playground.console).not.toContainText("(+ 1 (* 2 3))");
});
