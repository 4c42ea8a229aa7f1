/** Other keyboards. Playwright has only a US layout, so these tests send the events that the others send. */

import type { Locator } from "@playwright/test";
import { expect, test } from "./playground.ts";

/** Tells whether the page took the key for itself. */
function keyDown(target: Locator, key: Omit<KeyboardEventInit, "view">): Promise<boolean> {
  return target.evaluate(
    (element, key) => !element.dispatchEvent(new KeyboardEvent("keydown", { ...key, bubbles: true, cancelable: true })),
    key,
  );
}

for (const [platform, modifiers] of [
  ["Win32", { ctrlKey: true, altKey: true }],
  ["MacIntel", { altKey: true }],
] as const) {
  test(`on ${platform}, no shortcut takes a key that types a character`, async ({ playground, page }) => {
    await page.addInitScript((value) => Object.defineProperty(navigator, "platform", { value }), platform);
    await page.reload();
    const characters = [..."\\|[]{}@#~'/.abcdefghijklmnopqrstuvwxyzAś€"];
    for (const field of [playground.editor, playground.repl]) {
      const taken = await field.evaluate(
        (element, events) => events.filter((init) => !element.dispatchEvent(new KeyboardEvent("keydown", init))),
        characters.map((key) => ({ key, keyCode: 76, ...modifiers, bubbles: true, cancelable: true })),
      );
      expect(taken).toEqual([]);
    }
  });
}

for (const [layout, { s, z, shiftZ, stop, d }] of Object.entries({
  "Caps Lock": { s: "S", z: "Z", shiftZ: "z", stop: ".", d: "D" },
  "a Russian layout": { s: "ы", z: "я", shiftZ: "Я", stop: "ю", d: "в" },
})) {
  test(`shortcuts work with ${layout}`, async ({ playground, page }) => {
    const { editor, repl } = playground;
    await playground.write("(read-line) (dowhile t 1)");
    await keyDown(editor, { key: z, code: "KeyZ", keyCode: 90, ctrlKey: true });
    await expect(editor).not.toContainText("dowhile");
    await keyDown(editor, { key: shiftZ, code: "KeyZ", keyCode: 90, ctrlKey: true, shiftKey: true });
    await expect(editor).toContainText("dowhile");

    const download = page.waitForEvent("download");
    expect(await keyDown(editor, { key: s, code: "KeyS", keyCode: 83, ctrlKey: true })).toBe(true);
    await download;

    await playground.start();
    await expect(playground.button("End input")).toBeVisible();
    await keyDown(repl, { key: d, code: "KeyD", keyCode: 68, ctrlKey: true });
    await expect(playground.console).toContainText("End of input");
    await keyDown(editor, { key: stop, code: "Period", keyCode: 190, ctrlKey: true });
    await expect(playground.console).toContainText("Stopped");
  });
}

test("the Enter that confirms an input method's text does not send the entry", async ({ playground }) => {
  await playground.repl.focus();
  await playground.page.keyboard.insertText('"日本"');
  expect(await keyDown(playground.repl, { key: "Enter", code: "Enter", keyCode: 229 })).toBe(false);
  await playground.repl.press("Enter");
  await expect(playground.console.locator(".line-value")).toHaveText('"日本"');
});
