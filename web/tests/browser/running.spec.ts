import { expect, Playground, test } from "./playground.ts";

test("the first visit's program prints, and its last value is shown", async ({ playground }) => {
  await playground.run();
  await expect(playground.console).toHaveText("Hello from Tiny-Lisp!\n(2 3 5 7)");
});

test("every dialect greets with a program that runs, and has a REPL", async ({ playground }) => {
  await playground.run();
  for (const option of await playground.dialect.getByRole("option").all()) {
    await playground.dialect.selectOption(await option.getAttribute("value"));
    await playground.run();
    await expect(playground.console).toContainText("Hello from");
    await playground.enter("4321");
    await expect(playground.console.locator(".line-value").last()).toHaveText("4321");
    await expect(playground.console.locator(".diagnostic")).toHaveCount(0);
  }
});

test("the editor works while the interpreter loads, and an early Run is queued", async ({ page, context }) => {
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await context.route("**/*.wasm", (route) => released.then(() => route.continue()));
  const playground = await new Playground(page).visit();
  await playground.write("(* 6 7)");
  await playground.editor.press("ControlOrMeta+Enter");
  await expect(page.getByText("Loading, then running")).toBeVisible();
  release();
  await expect(playground.console).toHaveText("42");
});

test("Run starts a fresh machine, and the REPL continues in it", async ({ playground }) => {
  await playground.enter("(setq old 1)");
  await expect(playground.console).toHaveText("LISP> (setq old 1)\n1");
  await playground.run("(setq new 20)");
  await playground.enter("(list (+ new 1) (errorp old))");
  await expect(playground.console).toContainText("(21 T)");
});

test("the REPL takes continuation lines and recalls the whole entry", async ({ playground }) => {
  await playground.enter("(* 111");
  await playground.enter("3)");
  await expect(playground.console).toContainText("333");
  await playground.repl.press("ArrowUp");
  await expect(playground.repl.locator(".cm-line")).toHaveText(["(* 111", "3)"]);
});

test("Escape abandons an unfinished entry", async ({ playground }) => {
  await playground.enter("(list 1");
  await expect(playground.button("Cancel")).toBeVisible();
  await playground.repl.press("Escape");
  await playground.enter("(* 9 9)");
  await expect(playground.console).toContainText("81");
});

test("Shift+Enter evaluates only the form at the cursor", async ({ playground }) => {
  await playground.write('(print "not this")\n(* 12\n   12)');
  await playground.editor.press("ArrowLeft");
  await playground.editor.press("Shift+Enter");
  await expect(playground.console).toHaveText("(* 12 …\n144");
});

test("Stop ends an endless loop and keeps the definitions", async ({ playground }) => {
  await playground.start('(setq kept 41) (print "looping") (dowhile t 1)');
  await expect(playground.console).toContainText("looping");
  await playground.button("Stop").click();
  await playground.enter("(+ kept 1)");
  await expect(playground.console).toContainText("42");
});

test("Run replaces a program that is still running", async ({ playground }) => {
  await playground.start('(dowhile t (print "old"))');
  await expect(playground.console).toContainText("old");
  await playground.run('"new"');
  await expect(playground.console).toHaveText('"new"');
});

test("read-line takes pasted lines, and Ctrl+D ends the input", async ({ playground }) => {
  await playground.start("(list (read-line) (read-line) (read-line))");
  await expect(playground.button("End input")).toBeVisible();
  await expect(playground.repl).toBeFocused();
  await playground.enter("one\ntwo\n");
  await playground.repl.press("Control+d");
  await expect(playground.console).toContainText('("one" "two" NIL)');
});

test("Stop ends a wait for input, and the next line goes to the REPL", async ({ playground }) => {
  await playground.start("(read-line)");
  await expect(playground.button("End input")).toBeVisible();
  await playground.button("Stop").click();
  await playground.enter("(* 7 8)");
  await expect(playground.console).toContainText("56");
});

test("the virtual clock skips a long sleep", async ({ playground, page }) => {
  await playground.button("Settings").click();
  await page.getByRole("checkbox", { name: "Virtual clock" }).check();
  await page.keyboard.press("Escape");
  await playground.run('(sleep 3600000) "awake"');
  await expect(playground.console).toContainText("awake");
});

test("output is shown as text, never as markup", async ({ playground }) => {
  await playground.run('(print "<b>bold</b>")');
  await expect(playground.console).toContainText("<b>bold</b>");
  await expect(playground.console.locator("b")).toHaveCount(0);
});

test("the console keeps exactly its last 10,000 lines", async ({ playground }) => {
  const program = (lines: number) => `(dotimes (n ${lines}) (print "<" (+ n 1) ">") (terpri)) (exit)`;
  await playground.run(program(9_999));
  await expect(playground.console).toHaveText(/^< 1>.*< 9999>\s*$/s);
  await playground.run(program(10_000));
  await expect(playground.console).toHaveText(/^< 1>.*< 10000>\s*$/s);
  await playground.run(program(10_001));
  await expect(playground.console).toHaveText(/dropped 1 earlier line\.< 2>.*< 10001>\s*$/s);
});

for (const [kind, body] of [
  ["lines", '(print "again") (terpri)'],
  ["one line", '(print "again")'],
]) {
  test(`endless printing of ${kind} leaves the page alive`, async ({ playground }) => {
    await playground.start(`(dowhile t ${body})`);
    await expect(playground.console).toContainText("dropped");
    await playground.button("Stop").click();
    await playground.enter("(* 101 3)");
    await expect(playground.console.getByText("303")).toBeInViewport();
  });
}

test("a full console lays out only its end, and the rest when it is scrolled to", async ({ playground, page }) => {
  await playground.run('(print "first") (dotimes (n 190000) (print "again")) "last"');
  const [first, last] = [playground.console.getByText("first"), playground.console.getByText('"last"')];
  // biome-ignore lint/performance/useDomNodeTextContent: it is the layout that is in question.
  const laidOut = () => first.evaluate((block: HTMLElement) => block.innerText !== "");
  await expect(first).toBeAttached();
  await expect(last).toBeInViewport();
  expect(await laidOut()).toBe(false);
  await page.setViewportSize({ width: 900, height: 600 });
  await expect(last).toBeInViewport();
  await playground.console.press("Home");
  await expect(first).toBeInViewport();
  await expect.poll(laidOut).toBe(true);
});

test("a dead worker is reported and replaced", async ({ playground, page }) => {
  await playground.run("(+ 1 2)");
  await page.workers()[0]?.evaluate(() => setTimeout(close));
  await expect(playground.console).toContainText("a new one was started");
  await playground.enter("(* 5 5)");
  await expect(playground.console).toContainText("25");
  await playground.expectSource("(+ 1 2)");
});

test("a failed download of the interpreter is reported, and Run tries again", async ({ page, context }) => {
  await context.route("**/*.wasm", (route) => route.abort(), { times: 1 });
  const playground = await new Playground(page).visit();
  await expect(playground.alert).toContainText("could not be loaded");
  await playground.run("(+ 1 2)");
  await expect(playground.console).toHaveText("3");
  await expect(playground.alert).toHaveCount(0);
});
