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

test("a picture and a table are in view together, and either can take the whole side", async ({ playground, page }) => {
  const panels = () => page.getByRole("tabpanel").evaluateAll((all) => all.map((panel) => panel.ariaLabel));
  await playground.run("(setq pair (cons 11 22))");
  expect(await panels()).toEqual(["Diagram", "Cons"]);
  await playground.button("Enlarge the pictures").click();
  await page.getByRole("treeitem").click();
  expect(await panels()).toEqual(["Diagram"]);
  await playground.tab("Symbols");
  expect(await panels()).toEqual(["Symbols"]);
  await playground.button("Show pictures and tables").click();
  expect(await panels()).toEqual(["Diagram", "Symbols"]);
  await playground.visit("#example/tiny/blink");
  await expect.poll(panels).toEqual(["Board", "Cons"]);
});

test("a tab whose code cannot be downloaded says so, and a reload mends it", async ({ playground, page }) => {
  await page.route("**/page-board-*.js", (route) => route.abort(), { times: 1 });
  await expect(await playground.tab("Board")).toContainText("could not be downloaded");
  await playground.button("reload the page").click();
  await page.getByRole("tab", { name: "Diagram", selected: true }).waitFor();
  await playground.tab("Board");
  await expect(playground.button(/^Pin 13 /)).toBeVisible();
});

test("beside a lesson on a laptop, every tab and the whole board are in view", async ({ playground, page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await playground.visit("#tutorial/tiny/blink/1");
  await expect(page.getByRole("heading", { name: "Tutorial" })).toBeVisible();
  await expect(playground.button(/^Pin 53 /)).toBeInViewport({ ratio: 0.99 });
  await expect(page.getByRole("tab", { name: "Compiler" })).toBeInViewport({ ratio: 0.99 });

  await playground.write(`(list ${"1234 ".repeat(40)}'end)`);
  await page.setViewportSize({ width: 820, height: 1180 });
  await expect(playground.editor.locator(".cm-line")).toBeInViewport({ ratio: 0.99 });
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
