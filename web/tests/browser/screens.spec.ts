import type { Locator, Page } from "@playwright/test";
import { layoutFaults } from "./layout-faults.ts";
import { expect, test } from "./playground.ts";

const screens = [
  { width: 1920, height: 1080 },
  { width: 1366, height: 768 },
  { width: 1024, height: 768 },
  { width: 820, height: 1180 },
  { width: 390, height: 844 },
  { width: 360, height: 640 },
];

/** It gives every tab something to show, and fails three calls deep. */
const program = `(setq a-rather-long-name (list 1 "a string of more than one fragment" #\\3 'four))
(poke8 #x20070000 65)
(defun factorial (n) (if (< n 2) (/ n 0) (* n (factorial (- n 1)))))
(print (factorial 3))`;

async function expectNoFaults(scope: Locator, what: string): Promise<void> {
  expect.soft(await layoutFaults(scope), `${what}, ${scope.page().viewportSize()?.width} pixels wide`).toEqual([]);
}

/** Tabs and menus are found on the page, so that new ones are covered too. */
async function checkEverything(page: Page): Promise<void> {
  await expectNoFaults(page.locator("body"), "the page");
  // Selectors are much quicker than roles here. Going backwards ends at a phone's Code tab, which has menus.
  const tabs = page.locator("[role=tab]");
  for (const [index, name] of [...(await tabs.allTextContents()).entries()].reverse()) {
    await tabs.nth(index).dispatchEvent("click");
    const panel = page.locator(`[role=tabpanel][aria-label="${name}"]`);
    await panel.locator(".loading").waitFor({ state: "detached" });
    await expectNoFaults(panel, name);
  }
  const menus = await page.locator("button:has(+ .popover):visible").all();
  expect(menus.length).toBeGreaterThanOrEqual(3);
  for (const button of menus) {
    await button.dispatchEvent("click");
    await expectNoFaults(page.locator(".popover:visible"), `the menu ${await button.getAttribute("aria-label")}`);
    await page.keyboard.press("Escape");
  }
  for (const select of await page.locator("header select").all()) {
    await select.press("Space");
    await expect(select.locator("option").last()).toBeVisible();
    await expectNoFaults(select, `the menu ${await select.getAttribute("aria-label")}`);
    await page.keyboard.press("Escape");
  }
}

test.describe("nothing is clipped, overlaps or scrolls sideways", () => {
  test.use({ contextOptions: { reducedMotion: "reduce" } });

  for (const [where, address] of Object.entries({
    "without a lesson": "",
    "with a lesson": "#tutorial/tiny/loops/3",
  })) {
    test(`in any tab or menu, ${where}`, { tag: address ? [] : "@long" }, async ({ playground, page }) => {
      test.slow();
      if (address) await playground.visit(address);
      if (address) await playground.button("Check").waitFor();
      await playground.run(program);
      await playground.button("Go to the moment before").first().click();
      await playground.button("Continue").waitFor();
      for (const screen of screens) {
        await page.setViewportSize(screen);
        await checkEverything(page);
      }
    });
  }

  test("in the reference, or in the tutorial's contents", { tag: "@long" }, async ({ playground, page }) => {
    for (const address of ["#reference/tiny", "#reference/tiny/dolist", "#tutorial/tiny"]) {
      await playground.visit(address);
      await page.locator(".prose p").first().waitFor();
      if (address.includes("tutorial")) await playground.button("Contents").click();
      for (const screen of screens) {
        await page.setViewportSize(screen);
        await expectNoFaults(page.locator("body"), address);
      }
    }
  });
});

test("the measurement finds each kind of fault", async ({ playground, page }) => {
  await playground.button("Share").evaluate((share) => Object.assign(share.style, { marginLeft: "-20px" }));
  await page.getByRole("tab", { name: "Symbols" }).evaluate((tab) => Object.assign(tab.style, { width: "30px" }));
  await page.locator("body").evaluate((body) => Object.assign(body.style, { width: "200vw", height: "1px" }));
  expect(await layoutFaults(page.locator("body"))).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^"Share" overlaps/),
      expect.stringMatching(/^"Symbols" is cut/),
      "the page scrolls sideways",
    ]),
  );
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true });

  test("a lesson's text and its code are in view together", async ({ playground, page }) => {
    await playground.visit("#tutorial/tiny/lists/1");
    await expect(page.locator(".prose p").nth(1)).toBeInViewport();
    await expect(playground.editor.locator(".cm-line").first()).toBeInViewport({ ratio: 0.9 });
    for (const name of ["Run", "Next"]) await expect(playground.button(name)).toBeInViewport({ ratio: 1 });
  });

  for (const address of ["", "#tutorial/tiny/lists/1"]) {
    test(`above the keyboard, the code and its result have over half the height: ${address || "draft"}`, async ({
      playground,
      page,
    }) => {
      if (address) await playground.visit(address);
      if (address) await playground.button("Next").waitFor();
      await page.setViewportSize({ width: 390, height: 450 });
      await playground.run("(* 6 7)");
      await expect(playground.console.getByText("42")).toBeInViewport({ ratio: 1 });
      await expect(playground.repl).toBeInViewport({ ratio: 1 });
      const code = await page.locator(".cm-editor").first().boundingBox();
      expect(code?.y).toBeLessThan(450 / 2);
      await expectNoFaults(page.locator("body"), "the page");
    });
  }
});
