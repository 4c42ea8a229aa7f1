import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./playground.ts";

const tabs = ["Cons", "Symbols", "Strings", "Stack", "Memory"];

test("the theme follows the system until it is switched, and the switch is remembered", async ({
  playground,
  page,
}) => {
  const body = page.locator("body");
  await expect(body).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(body).not.toHaveCSS("background-color", "rgb(255, 255, 255)");
  await playground.button("Switch to the light theme").click();
  await page.reload();
  await expect(body).toHaveCSS("background-color", "rgb(255, 255, 255)");
});

test("tabs and splitters work by keyboard, and Tab leaves the editor", async ({ playground, page }) => {
  await page.getByRole("tab", { name: "Cons" }).press("ArrowRight");
  await expect(page.getByRole("tab", { name: "Symbols", selected: true })).toBeFocused();
  const width = async () => (await playground.console.boundingBox())?.width ?? 0;
  const before = await width();
  await page.getByRole("separator", { name: "tables" }).press("ArrowRight");
  await expect.poll(width).toBeGreaterThan(before);
  await playground.editor.press("Tab");
  await expect(playground.editor).not.toBeFocused();
});

test("beside a lesson on a laptop, every tab and the whole board are in view", async ({ playground, page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await playground.visit("#tutorial/tiny/blink/1");
  await expect(page.getByRole("heading", { name: "Tutorial" })).toBeVisible();
  await expect(playground.button(/^Pin 53 /)).toBeInViewport({ ratio: 0.99 });
  await expect(page.getByRole("tab", { name: "Compiler" })).toBeInViewport({ ratio: 0.99 });
});

test.describe("on a 360-pixel phone", () => {
  test.use({ viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });

  test("the panes are tabs, and nothing sticks out", async ({ playground, page }) => {
    await playground.run();
    await expect(playground.console).toContainText("Hello");
    for (const name of [...tabs, "Code"]) {
      await expect(await playground.tab(name)).toBeInViewport({ ratio: 1 });
      await expect(playground.editor).toBeVisible({ visible: name === "Code" });
    }
    for (const name of ["Run", "Share"]) await expect(playground.button(name)).toBeInViewport({ ratio: 1 });
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  });
});
