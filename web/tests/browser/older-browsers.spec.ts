/** What Safari 16.4 lacks or does differently, imitated in the browser at hand. */

import { expect, test } from "./playground.ts";

test("the style sheets use neither light-dark() nor nesting", async ({ playground, page }) => {
  for (const path of ["./", "./docs/playground.html"]) {
    await playground.visit(path);
    const rules = await page.evaluate(() =>
      [...document.styleSheets].flatMap(({ cssRules }) => [...cssRules].map(({ cssText }) => cssText)),
    );
    expect(rules.length).toBeGreaterThan(50);
    expect(rules.filter((rule) => /light-dark\(|&/.test(rule))).toEqual([]);
  }
});

test("the colours follow the system's theme, unless the visitor has chosen one", async ({ playground, page }) => {
  const [onLight, onDark] = ["rgb(29, 35, 43)", "rgb(221, 226, 233)"];
  await expect(playground.editor).toHaveCSS("color", onLight);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(playground.editor).toHaveCSS("color", onDark);
  await page.evaluate(() => localStorage.setItem("tinylisp.theme", "light"));
  await page.reload();
  await expect(playground.editor).toHaveCSS("color", onLight);
});

test("menus open and close without the browser's popovers", async ({ playground, page }) => {
  await page.addInitScript(() => {
    for (const name of ["popover", "showPopover", "hidePopover"]) Reflect.deleteProperty(HTMLElement.prototype, name);
  });
  await page.reload();
  const item = playground.button("New draft");
  for (const dismiss of [() => page.keyboard.press("Escape"), () => playground.repl.click(), () => item.click()]) {
    await playground.button("File").click();
    await expect(item).toBeInViewport();
    await dismiss();
    await expect(item).toBeHidden();
  }
});

test("Share copies where the clipboard may be written only during the click", async ({ playground, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate(() => {
    for (const name of ["write", "writeText"] as const) {
      const original = navigator.clipboard[name].bind(navigator.clipboard) as (data: unknown) => Promise<void>;
      navigator.clipboard[name] = (data: unknown) =>
        window.event?.type === "click" ? original(data) : Promise.reject(new Error("not allowed"));
    }
  });
  await playground.share();
  await expect(page.getByText("Link copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
});
