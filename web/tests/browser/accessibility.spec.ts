import AxeBuilder from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./playground.ts";

const busyProgram = `(setq items (list 1 "two" #\\3 'four T)) (poke8 #x20070000 65) (peek8 #x20070001)
(+ 1 (/ 1 0)) (prnit 1) (defun ask (n) (read-line)) (ask items)`;

/** Checks the whole page or a part. The dark theme changes only colours, so only their rules run again. */
async function expectAccessible(page: Page, what: string, part = "html"): Promise<void> {
  for (const theme of ["light", "dark"]) {
    await page.locator("html").evaluate((html, theme) => html.setAttribute("data-theme", theme), theme);
    // Legacy mode spares each run a helper tab, which only pages with frames need.
    const axe = new AxeBuilder({ page }).setLegacyMode().include(part);
    if (theme === "dark") axe.withRules(["color-contrast", "link-in-text-block"]);
    const found = (await axe.analyze()).violations.flatMap(({ id, nodes }) =>
      nodes.slice(0, 3).map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
    expect.soft(found, `${what}, ${theme}`).toEqual([]);
  }
}

test.describe("axe finds nothing, light or dark,", () => {
  test.slow();
  test.use({ contextOptions: { reducedMotion: "reduce" } });

  test("in any tab", async ({ playground, page }) => {
    async function expectAccessibleTab(name: string): Promise<void> {
      const panel = await playground.tab(name);
      await expect(panel.locator("tr, li, svg:not(.icon), canvas").first()).toBeAttached();
      await expectAccessible(page, name, name === "Cons" ? "html" : ".inspector");
    }

    await playground.start(busyProgram);
    await expect(playground.button("End input")).toBeVisible();
    for (const name of await page.getByRole("tab").allTextContents()) {
      if (name !== "Calls") await expectAccessibleTab(name);
    }
    // The calls are drawn only once the program has ended.
    await playground.button("End input").click();
    await expectAccessibleTab("Calls");
  });

  test("on the other boards, or on one with parts", { tag: "@long" }, async ({ playground, page }) => {
    for (const example of ["tiny/thermometer-needle", "prop/morse-beacon", "tunix/a-tiny-assembler"]) {
      await playground.visit(`#example/${example}`);
      await expect(playground.dialect).toHaveValue(example.replace(/\/.*/, ""));
      await playground.start();
      await expect((await playground.tab("Board")).getByRole("heading").first()).toBeVisible();
      await expectAccessible(page, example, ".inspector");
    }
  });

  test("in any menu", { tag: "@long" }, async ({ playground, page }) => {
    for (const name of ["Help", "Settings", "File", "Breakpoints", "Embed in a page"]) {
      await playground.button(name).click();
      await expectAccessible(page, name);
      await page.keyboard.press("Escape");
    }
  });

  test("in any kind of page", { tag: "@long" }, async ({ page }) => {
    for (const address of [
      "#reference/tiny",
      "#reference/tiny/cons",
      "#tutorial/tiny/loops/3",
      "embed.html#src=(print%201)",
      "docs/tutorial/tiny/04-loops.html",
      "docs/reference/prop/index.html",
      "docs/reference/tiny/lists.html",
      "docs/playground.html",
      "docs/index.html",
    ]) {
      await page.goto(`./${address}`);
      await page.locator(".prose p, .cm-line").first().waitFor();
      if (address.startsWith("#")) await page.locator(".prose p").first().waitFor();
      await expectAccessible(page, address);
    }
    await page.getByRole("searchbox").fill("cons");
    await page.getByRole("list", { name: "Results" }).getByRole("link").first().waitFor();
    await expectAccessible(page, "search results");
  });
});

/** Presses Tab until the target has the focus, which must then be on the screen. */
async function tabTo(target: Locator, key = "Tab"): Promise<void> {
  const focused = () => target.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 40 && !(await focused()); presses++) await target.page().keyboard.press(key);
  await expect(target).toBeFocused();
  await expect(target).toBeInViewport();
}

// Zooming a window of 1280 by 720 to 200% leaves half as many CSS pixels each way.
const screens = {
  "on a desktop": { viewport: { width: 1280, height: 720 } },
  "at 200% zoom": { viewport: { width: 640, height: 360 }, deviceScaleFactor: 2 },
  "at 360 pixels": { viewport: { width: 360, height: 640 } },
};

for (const [name, screen] of Object.entries(screens)) {
  test.describe(name, () => {
    test.use(screen);

    test("the keyboard alone writes, runs, asks, inspects and shares", async ({ playground, page }) => {
      test.slow();
      const { keyboard } = page;
      await tabTo(playground.editor);
      await keyboard.press("ControlOrMeta+a");
      await keyboard.type("(print (setq a '(41 2)))");
      await keyboard.press("ControlOrMeta+Enter");
      await expect(playground.console).toContainText("(41 2)");

      await tabTo(playground.repl);
      await keyboard.type("(+ 1 (car a))\n");
      await expect(playground.console.getByText("42")).toBeInViewport();

      const narrow = screen.viewport.width < 800;
      await tabTo(page.getByRole("tab", { selected: true }).last());
      const names = await page.getByRole("tab").allTextContents();
      for (const name of names.slice(names.indexOf(narrow ? "Code" : "Cons") + 1, names.indexOf("Symbols") + 1)) {
        await keyboard.press("ArrowRight");
        await expect(page.getByRole("tab", { name, selected: true })).toBeFocused();
      }
      await expect(page.getByRole("tabpanel", { name: "Symbols" })).toContainText(/A #\d/);
      expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);

      await tabTo(playground.button("Share"), "Shift+Tab");
      await keyboard.press("Enter");
      await expect(page).toHaveURL(/#v=1&d=tiny&c=/);
    });
  });
}
