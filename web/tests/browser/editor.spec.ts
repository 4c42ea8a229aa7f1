import { expect, test } from "./playground.ts";

test("new lines are indented as Lisp", async ({ playground, page }) => {
  await playground.write("");
  await page.keyboard.type('(defun f (x)\n(if (> x 1)\n\'(a\nb)\n(list #\\( ")"\n2)))\n3');
  await playground.expectSource(
    ["(defun f (x)", "  (if (> x 1)", "      '(a", "        b)", '      (list #\\( ")"', "            2)))", "3"].join(
      "\n",
    ),
  );
});

test("the matching parenthesis is marked, past one in a string", async ({ playground }) => {
  await playground.write('(print "(")');
  await expect(playground.editor.locator(".cm-matchingBracket")).toHaveText(["(", ")"]);
  await expect(playground.editor.locator(".t-string")).toHaveText('"("');
});

test("curly quotes and a Unicode minus are named and fixed, but not in strings", async ({ playground, page }) => {
  await playground.write('(print “it’s” −3 "a – b") ; don’t');
  await expect(page.getByRole("status").filter({ hasText: "U+201C" })).toBeVisible();
  await playground.button("Fix all").click();
  await playground.expectSource('(print "it’s" -3 "a – b") ; don’t');
  await expect(playground.button("Fix all")).toBeHidden();
});

test("a phone's corrections are off in the editor and the REPL", async ({ playground }) => {
  for (const field of [playground.editor, playground.repl]) {
    await expect(field).toHaveAttribute("autocorrect", "off");
    await expect(field).toHaveAttribute("autocapitalize", "off");
    await expect(field).toHaveAttribute("spellcheck", "false");
  }
});

test("every example in the first dialect runs without a diagnostic", { tag: "@long" }, async ({ playground, page }) => {
  const examples = page.getByRole("combobox", { name: "Examples" });
  const titles = (await examples.getByRole("option").allTextContents()).slice(1);
  expect(titles.length).toBeGreaterThanOrEqual(8);
  for (const label of titles) {
    await test.step(label, async () => {
      await examples.selectOption({ label });
      await playground.start();
      // Some sleep between lines or wait for input, so each gets as far as its first output or its first frame.
      const firstSign = playground.console.getByText(/\S/).or(page.getByText(/^Frame [1-9]/));
      const isOnBoard = await page.getByRole("tabpanel", { name: "Board" }).isVisible();
      await expect(
        (isOnBoard ? page.getByRole("status").getByText(/^(Running|Done)/) : firstSign).first(),
      ).toBeVisible();
      await expect(playground.console.locator(".diagnostic.error, .diagnostic.warning")).toHaveCount(0);
    });
  }
});

test("another example opens at its top", async ({ playground }) => {
  await playground.visit("#example/tiny/snake");
  await playground.editor.getByText("Snake.").first().waitFor();
  await playground.editor.press("ControlOrMeta+End");
  await playground.visit("#example/tiny/tree-in-the-wind");
  await expect(playground.editor).not.toContainText("snake");
  await expect(playground.editor.locator(".cm-line").first()).toBeInViewport();
});
