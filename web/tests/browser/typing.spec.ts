/** Typing Lisp in the editor and the REPL. The rules themselves are tested in Node; this shows that keys reach them. */

import { expect, packed, test } from "./playground.ts";

test("brackets close themselves, and a program typed key by key is that program", async ({ playground, page }) => {
  await playground.write("");
  await page.keyboard.type('(list (car "a');
  await playground.expectSource('(list (car "a"))');
  const program = '(defun f (x) ; a ( comment\n   (list #\\( "a )" #\\"\n  x))\n(f \'())';
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(program);
  await playground.expectSource(program);
});

test("brackets are coloured by depth, and one without a partner is marked", async ({ playground, page }) => {
  await playground.write("(a (b (c)))");
  const colours = await playground.editor
    .locator("[class^=depth]")
    .evaluateAll((brackets) => brackets.map((bracket) => getComputedStyle(bracket).color));
  expect(new Set(colours).size).toBe(3);
  expect(colours).toEqual(colours.toReversed());
  await page.keyboard.press("Backspace");
  await expect(playground.editor.getByTitle("This ( is never closed")).toHaveText("(");
  await page.keyboard.type("))");
  await expect(playground.editor.locator(".unbalanced")).toHaveText(")");
});

test("Format, the commands on forms and Go to definition have their keys", async ({ playground, page }) => {
  await playground.write("(defun f (x)\nx)\n(f) 1 2");
  await playground.button("Format").click();
  await playground.expectSource("(defun f (x)\n  x)\n(f) 1 2");
  await playground.editor.press("ControlOrMeta+End");
  const keys = ["Home", "ArrowRight", "Alt+Shift+ArrowRight", "Alt+Shift+ArrowRight", "Alt+Shift+ArrowLeft"];
  for (const key of keys) await page.keyboard.press(key);
  await playground.expectSource("(defun f (x)\n  x)\n(f 1) 2");
  for (const key of ["F12", "ControlOrMeta+i", "g", "Alt+Shift+Backspace"]) await page.keyboard.press(key);
  await playground.expectSource("defun g (x)\nx\n(f 1) 2");
});

test("Go to definition finds a name in another file", async ({ playground }) => {
  await playground.visit(`#v=1&d=tl&f=${packed('{"lib.tl":"(d answer 42)"}')}&c=${packed("answer")}`);
  await playground.editor.getByText("answer").click({ modifiers: ["ControlOrMeta"] });
  await playground.expectSource("(d answer 42)");
});

test("Find replaces text, and is downloaded only when it is needed", async ({ playground, page }) => {
  const isDownloaded = () =>
    page.evaluate(() => performance.getEntriesByType("resource").some(({ name }) => name.includes("/page-search-")));
  expect(await isDownloaded()).toBe(false);
  await playground.write("(list #\\newline #\\newline)");
  await playground.editor.press("ControlOrMeta+f");
  await page.getByRole("textbox", { name: "Find" }).pressSequentially("#\\newline");
  expect(await isDownloaded()).toBe(true);
  await page.getByRole("textbox", { name: "Replace" }).pressSequentially("1");
  await playground.button("replace all").click();
  await playground.expectSource("(list 1 1)");
});

test("the REPL colours, indents and completes, and waits for the last bracket", async ({ playground, page }) => {
  await playground.repl.pressSequentially("(defun twice (n)\n(* 2 n");
  await expect(playground.repl.locator(".cm-line").last()).toHaveText(/^ {2}\(\* 2 n\)\)$/);
  await expect(playground.repl.locator(".t-form")).toHaveText("defun");
  await page.keyboard.type("))\n");
  await expect(playground.console.locator(".line-value")).toHaveCount(1);
  await page.keyboard.type("(twi");
  await expect(page.getByRole("option", { name: "twice" })).toBeVisible();
  await page.keyboard.type("ce 21\n\n");
  await expect(playground.console.locator(".line-value").last()).toHaveText("42");
});

test("the REPL shows the value of every form, after what the form prints", async ({ playground }) => {
  await playground.enter('1 (progn (print "two") 3) (/ 1 0) 4');
  await expect(playground.console).toHaveText(/4\s+1\s+two\s+3\s+repl:1:27 ERR_RANGE.*4\s*$/s);
  await playground.enter("(dowhile t 1) (* 111 5)");
  await playground.button("Stop").click();
  await playground.enter("(* 111 6)");
  await expect(playground.console).toContainText("666");
  await expect(playground.console).not.toContainText("555");

  await playground.dialect.selectOption("tl");
  await playground.enter("(s 9\n  2) (s 9 1)");
  await expect(playground.console.locator(".line-value")).toHaveText(["7", "8"]);

  // In LISPY an error ends the entry.
  await playground.dialect.selectOption("lispy");
  await playground.enter("1 (unknown) 2");
  await playground.enter("3");
  await expect(playground.console.locator(".line-value")).toHaveText(["1", "3"]);
});

test("a program's input is plain text", async ({ playground, page }) => {
  await playground.start("(read-line)");
  await expect(playground.repl).toBeFocused();
  await page.keyboard.type("LISP> :(\n");
  await expect(playground.console.locator(".line-value")).toHaveText('"LISP> :("');
});

test("a line that is begun before the program asks for it is its input", async ({ playground, page }) => {
  await playground.start("(sleep 700) (read-line)");
  // Keys come faster than completion starts, so its timer is running when the REPL changes to plain text.
  const line = "pri".repeat(12);
  await playground.repl.pressSequentially(line, { delay: 30 });
  await expect(page.getByRole("status").filter({ hasText: "Waiting" })).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(playground.console.locator(".line-value")).toHaveText(`"${line}"`);
});

test("a transcript that is pasted into the REPL loses its prompts", async ({ playground }) => {
  await playground.repl.evaluate((field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "LISP> (+ 1\nMore> 2)\n3\nLISP> (* 6 7)\n42\n");
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(playground.repl.locator(".cm-line")).toHaveText(["(+ 1", "2)", "(* 6 7)"]);
  await playground.repl.press("Enter");
  await expect(playground.console.locator(".line-value")).toHaveText(["3", "42"]);
});

test("full-width and invisible characters are named and fixed", async ({ playground, page }) => {
  await playground.write('（print\u3000"a\u3000（b）"\u200b）');
  await expect(page.getByRole("status").filter({ hasText: "U+FF08" })).toBeVisible();
  await playground.button("Fix all").click();
  await playground.expectSource('(print "a\u3000（b）")');
});

test("breakpoints survive a reload and a visit to an example", async ({ playground, page }) => {
  const marked = page.locator(".cm-lineNumbers .breakpoint");
  await playground.write("(print 1)\n(print 2)");
  await page.keyboard.press("ControlOrMeta+F8");
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.press("Enter");
  await page.getByRole("combobox", { name: "Examples" }).selectOption("example/tiny/primes");
  await expect(marked).toHaveCount(0);
  await playground.button("My draft").click();
  await expect(marked).toHaveText("3");
  await page.reload();
  await expect(marked).toHaveText("3");
  await playground.start();
  await expect(page.getByRole("status").filter({ hasText: "Paused" })).toBeVisible();
  await expect(playground.console).toHaveText("1");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 450 }, hasTouch: true, isMobile: true });

  test("the row of keys types in the editor or the REPL, and leaves the focus there", async ({ playground, page }) => {
    await playground.write("");
    for (const name of ["'", "(", '"', '"', "Cursor left"]) await playground.button(name).tap();
    await page.keyboard.type("a");
    await playground.expectSource(`'("a")`);
    await playground.repl.tap();
    await playground.button("(").tap();
    await expect(playground.repl).toHaveText("()");
    await expect(playground.repl).toBeFocused();
  });

  test("a name does not wrap at its hyphens", async ({ playground }) => {
    await playground.write(`(list${" tax-in-per-cent".repeat(6)})`);
    const names = playground.editor.getByText("tax-in-per-cent");
    await expect(names).toHaveCount(6);
    expect(await names.evaluateAll((all) => all.map((name) => name.getClientRects().length))).toEqual(Array(6).fill(1));
  });

  test("the rest of a wrapped line stands further in than its start", async ({ playground }) => {
    await playground.write(`(progn\n    (list${" 1234".repeat(12)}))`);
    const line = playground.editor.locator(".cm-line").last();
    const { x: start } = await line.getByText("(").evaluate((bracket) => bracket.getBoundingClientRect());
    const rows = await line.getByText("1234").evaluateAll((numbers) => numbers.map((n) => n.getBoundingClientRect()));
    expect(new Set(rows.map(({ y }) => y)).size).toBeGreaterThan(1);
    expect(Math.min(...rows.map(({ x }) => x))).toBeGreaterThan(start);
  });
});
