import { expect, type Page, test } from "@playwright/test";
import { replaceText } from "./playground.ts";

const editor = (page: Page) => page.getByRole("textbox", { name: "Editor" });
const log = (page: Page) => page.getByRole("log", { name: "Console" });
const title = (page: Page) => page.getByRole("article").getByRole("heading", { level: 2 });
const hints = (page: Page) => page.locator(".cm-lintRange-hint");

test("search finds names made of signs, names with hyphens, and words", async ({ page }) => {
  await page.goto("./docs/index.html");
  for (const [query, address] of [
    ["/=", "logic.html#%2F%3D"],
    ["CHAR-UPCASE", "strings.html#char-upcase"],
    ["barome", "board.html#bmp180-read"],
  ] as const) {
    await page.keyboard.press("/");
    await page.keyboard.type(query);
    await page.keyboard.press("Enter");
    await page.waitForURL(`**/reference/tiny/${address}`);
    await expect(page.locator("h2:target")).toBeInViewport();
  }
  await page.getByRole("searchbox", { name: "Search" }).fill("<zzqq>");
  await expect(page.getByRole("status")).toHaveText("Nothing found for “<zzqq>”.");
});

test("the manual's search finds what people call things, in the dialect of the page", async ({ page }) => {
  const box = page.getByRole("searchbox", { name: "Search" });
  const first = page.getByRole("list", { name: "Results" }).locator("code").first();
  await page.goto("./docs/index.html");
  for (const [word, name] of Object.entries({ Modulo: "mod", newline: "terpri", append: "concatenate" })) {
    await box.fill(word);
    await expect(first).toHaveText(name);
  }
  await box.fill("map");
  await expect(page.getByRole("status")).toContainText("For “map” in Tiny-Lisp, use ");
  for (const known of ["mod", "T"]) {
    await box.fill(known);
    await expect(page.getByRole("status")).toBeEmpty();
  }
  await page.goto("./docs/reference/tunix/index.html");
  await box.fill("modulo");
  await expect(first).toHaveText("/, %");
});

test("a released heading leads to the lesson to which its step has moved", async ({ page }) => {
  await page.goto("./docs/tutorial/tiny/05-functions.html#exercise-powers", { waitUntil: "commit" });
  await expect(page.getByRole("heading", { name: "Exercise: powers" })).toBeInViewport();
});

test("the reference reads without JavaScript, and prints without its menus", async ({ browser, baseURL }) => {
  const page = await browser.newPage({ baseURL, javaScriptEnabled: false });
  await page.goto("./docs/reference/tiny/index.html");
  await page.getByRole("link", { name: "nullp", exact: true }).click();
  await expect(page.getByText("Tests for the empty list.")).toBeInViewport();
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("navigation")).toHaveCount(0);
  await page.close();
});

test("the pane's search finds what people call things, and says what to use instead", async ({ page }) => {
  await page.goto("./#reference/tiny");
  const first = page.getByRole("term").first();
  for (const [word, name] of Object.entries({ modulo: "mod", newline: "terpri", append: "concatenate", Modu: "mod" })) {
    await page.getByRole("searchbox", { name: "Find an operation" }).fill(word);
    await expect(first).toHaveText(name);
  }
  for (const [phrase, name] of Object.entries({
    "draw a circle": "screen-circle",
    "while loop": "dowhile",
    "define a function": "defun",
    sound: "screen-tone",
    color: "screen-clear",
  })) {
    await page.getByRole("searchbox", { name: "Find an operation" }).fill(phrase);
    await expect(first).toHaveText(name);
  }
  for (const word of ["map", "reverse"]) {
    await page.getByRole("searchbox", { name: "Find an operation" }).fill(word);
    await expect(page.getByText(`For ${word} in this dialect, use `)).toBeVisible();
    await expect(first).toBeVisible();
  }
});

test("Try it types an example's input, and then ends it", async ({ page }) => {
  for (const [entry, result] of [
    ["tiny/read-line", /Hello,\s*Ada\s*Ada/],
    ["tunix/eof", /last\s*End of input\.\s*\(last nil nil t\)/],
  ] as const) {
    await page.goto(`./#reference/${entry}`);
    await expect(title(page)).toContainText(entry.replace(/.*\//, ""));
    await page.getByRole("link", { name: "Try it" }).first().click();
    await expect(log(page)).toContainText(result);
  }
});

test("one click runs an example of the site in the playground", async ({ page }) => {
  await page.goto("./docs/reference/tiny/lists.html");
  await page.getByRole("link", { name: "Try it" }).first().click();
  await expect(log(page)).toContainText(/\(car \(list 1 2 3\)\)\s*1/);
  await expect(editor(page)).toContainText("(car 7)");
  await expect(title(page)).toHaveText("car");
  await page.goBack();
  await expect(page).toHaveURL(/lists\.html$/);
  await page.getByRole("link", { name: "Try it" }).nth(1).click();
  await expect(title(page)).toHaveText("cdr");
  await page.getByRole("button", { name: "Close this pane" }).click();
  await expect(page).toHaveURL(/#try\//);
  await expect(title(page)).toHaveCount(0);
  await expect(editor(page)).toContainText("(cdr 7 8 9)");
});

test("the pane finds an entry and runs its example, and the reader keeps their code", async ({ page }) => {
  await page.goto("./");
  await replaceText(editor(page), "(mine)");
  await page.getByRole("link", { name: "Reference" }).click();
  await page.getByRole("searchbox", { name: "Find an operation" }).fill("/=");
  await page.keyboard.press("Enter");
  await expect(title(page)).toHaveText("/=");
  await page.getByRole("link", { name: "Try it" }).click();
  await expect(log(page)).toContainText(/\(\/= 1 2\)\s*T/);
  await page.reload();
  await expect(title(page)).toHaveText("/=");
  await expect(editor(page)).toHaveText("(mine)");
});

test("the editor completes operations and the user's names, and Enter still ends a line", async ({ page }) => {
  await page.goto("./");
  await replaceText(editor(page), "(defun my-helper (x) x)\n");
  for (const [typed, offered, key, line] of [
    ["(my-h", "my-helper", "Tab", "(my-helper)"],
    [" (char-up", "char-upcase", "Enter", "(my-helper (char-upcase))"],
    [" (progn", "progn", "Enter", ")))"],
  ] as const) {
    await page.keyboard.type(typed);
    await expect(page.getByRole("listbox").getByRole("option", { selected: true })).toContainText(offered);
    // The list ignores keys for a moment after it opens.
    await page.waitForTimeout(200);
    await page.keyboard.press(key);
    await expect(page.locator(".cm-activeLine")).toHaveText(line);
  }
});

test("hovering shows an operation's usage, and F1 opens its entry", async ({ page }) => {
  await page.goto("./#src=SUBSEQ");
  await editor(page).getByText("SUBSEQ").hover();
  await expect(page.getByText("(subseq S START [END])")).toBeVisible();
  await editor(page).press("F1");
  await expect(title(page)).toHaveText("subseq");
});

test("a hint marks a misspelt call, which Tiny-Lisp takes for data", async ({ page }) => {
  await page.goto("./");
  await replaceText(
    editor(page),
    `(defun fact (n) n) (print (fakt 5) (FACT 5) (lenght "a") (red green) '(fakt))
    (let ((lost 1)) (print lost))`,
  );
  await expect(hints(page)).toHaveText(["fakt", "lenght"]);
  await hints(page).first().hover();
  await expect(page.getByText("Did you mean fact?")).toBeVisible();
});

test("hints mark traps, and extensions once the manual's limits are chosen", async ({ page }) => {
  await page.goto("./");
  await replaceText(editor(page), "(mod 7 2) (- 5)");
  await expect(hints(page)).toHaveText(["(- 5)"]);
  await hints(page).hover();
  await expect(page.getByText("A single argument comes back unchanged")).toBeVisible();
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByRole("checkbox", { name: /manual/i }).check();
  await expect(hints(page)).toHaveText(["mod", "(- 5)"]);
});
