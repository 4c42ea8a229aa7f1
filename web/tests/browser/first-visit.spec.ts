import { expect, Playground, packed, test } from "./playground.ts";

test("a first visit says what this is, and the starter program has already run", async ({ page }) => {
  const playground = await new Playground(page).visit();
  await expect(page.getByText("Write a small Lisp program and watch it work")).toBeVisible();
  await expect(playground.console).toHaveText("Hello from Tiny-Lisp!\n(2 3 5 7)");
  await expect(page.getByRole("treeitem", { name: /car 2/ })).toBeInViewport();
  const cells = page.getByRole("table", { name: "Cons cells" }).getByRole("row", { name: /#\d/ });
  await expect(cells).toHaveCount(4);
  await expect(cells.filter({ hasText: "garbage" })).toHaveCount(0);

  await playground.button("Start the tutorial").click();
  await expect(page.getByText("Lesson 1 of")).toBeVisible();
  await playground.button("Close this pane").click();
  await page.reload();
  await expect(playground.editor).toBeVisible();
  await expect(playground.button("Start the tutorial")).toBeHidden();
});

test("a draft, a link and an example never run by themselves", async ({ playground, page }) => {
  await playground.write('(print "mine")');
  for (const hash of ["", `#v=1&c=${packed('(print "theirs")')}`, "#example/tiny/primes"]) {
    await page.goto("about:blank");
    await playground.visit(hash);
    await expect(page.getByRole("status").filter({ hasText: "Ready" })).toBeVisible();
    await playground.enter("7");
    await expect(playground.console).toHaveText("LISP> 7\n7");
  }
});

test("an edit made while the interpreter loads keeps the starter from running", async ({ page, context }) => {
  const playground = new Playground(page);
  await context.route("**/*.wasm", async (route) => {
    await playground.write('(print "unfinished")');
    await route.continue();
  });
  await playground.visit();
  await expect(page.getByRole("status").filter({ hasText: "Ready" })).toBeVisible();
  await playground.enter("7");
  await expect(playground.console).toHaveText("LISP> 7\n7");
});

test("Help lists the keys and leads to the manual", async ({ playground, page, context }) => {
  await playground.button("Help").click();
  for (const key of ["Ctrl+Enter", "Shift+F7", "Ctrl+D"])
    await expect(page.getByRole("banner").getByText(key, { exact: true })).toBeVisible();
  const opening = context.waitForEvent("page");
  await page.getByRole("link", { name: "Manual" }).click();
  await expect((await opening).getByRole("heading", { name: "Using the playground" })).toBeVisible();
});

test("every dialect and every example has a line that says what it is", async ({ playground, page }) => {
  const examples = page.getByRole("combobox", { name: "Examples" });
  for (const option of await playground.dialect.getByRole("option").all()) {
    await expect(option.locator("small")).toHaveText(/\w+ \w+/);
    await playground.dialect.selectOption(await option.getAttribute("value"));
    await expect(examples.locator("optgroup option[title]").first()).toBeAttached();
    await expect(examples.locator('optgroup option:not([title]), optgroup[label="Other"]')).toHaveCount(0);
  }
});
