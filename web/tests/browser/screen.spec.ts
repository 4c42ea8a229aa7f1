import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./playground.ts";

const lime = "a2e048";

const linkTo = (source: string) => `#src=${encodeURIComponent(source)}`;
const canvasOf = (page: Page) => page.getByLabel(/^The screen/);

/** The colour of each pixel, as six hexadecimal digits. */
function pixelsOf(canvas: Locator): Promise<string[]> {
  return canvas.evaluate((element: HTMLCanvasElement) => {
    const bytes = new DataView(element.getContext("2d")?.getImageData(0, 0, 128, 128).data.buffer as ArrayBuffer);
    return Array.from({ length: 128 * 128 }, (_, n) => (bytes.getUint32(4 * n) >>> 8).toString(16).padStart(6, "0"));
  });
}

/** The square of the field in which the snake's head is. */
async function headOf(canvas: Locator) {
  const first = (await pixelsOf(canvas)).indexOf(lime);
  return { column: (first % 128) / 8, row: Math.floor(first / 128) / 8 };
}

async function clickPixel(canvas: Locator, x: number, y: number): Promise<void> {
  const scale = ((await canvas.boundingBox())?.width ?? 0) / 128;
  await canvas.click({ position: { x: (x + 0.5) * scale, y: (y + 0.5) * scale } });
}

/** Replaces the start and the stop of Web Audio's oscillators, and gives what they have been asked to do. */
async function listen(page: Page): Promise<() => Promise<string[]>> {
  await page.evaluate(() => {
    const heard: string[] = [];
    Object.assign(window, { heard });
    for (const verb of ["start", "stop"] as const) {
      OscillatorNode.prototype[verb] = function (this: OscillatorNode) {
        heard.push(`${verb} ${this.frequency.value}`);
      };
    }
  });
  return () => page.evaluate(() => Reflect.get(window, "heard"));
}

test("Snake is played by keys, goes back ten frames, and leads from a pixel to its line", async ({
  playground,
  page,
}) => {
  await playground.visit("#example/tiny/snake");
  await playground.start();
  const canvas = canvasOf(page);
  await expect.poll(() => headOf(canvas)).toEqual({ column: 5, row: 8 });
  await expect(canvas).toBeFocused();
  expect((await canvas.boundingBox())?.width).toBeGreaterThanOrEqual(384);
  await page.keyboard.press("ArrowUp");
  await expect(playground.console).toHaveText(/0\s*$/);
  await expect.poll(() => headOf(canvas)).toEqual({ column: 5, row: 1 });
  await canvas.press("Escape");
  await expect(canvas).not.toBeFocused();

  const panel = page.getByRole("tabpanel", { name: "Screen" });
  const last = Number((await panel.getByText(/^Frame \d+$/).innerText()).slice("Frame ".length));
  for (let back = 1; back <= 10; back++) {
    await playground.button("Previous frame").click();
    await expect(panel.getByText(`Frame ${last - back}`, { exact: true })).toBeVisible();
  }
  // The snake moves once in five frames.
  await expect.poll(() => headOf(canvas)).toEqual({ column: 5, row: 3 });
  await playground.button("Next frame").click();
  await expect.poll(() => headOf(canvas)).toEqual({ column: 5, row: 2 });

  await clickPixel(canvas, 91, 67);
  const pixel = panel.getByRole("region", { name: "Pixel" });
  await expect(pixel).toContainText(/Pixel 91, 67 at #xA00121DB\s*Colour 5 #xE8384A/);
  await playground.button("Show pictures and tables").click();
  await expect(page.getByRole("textbox", { name: "Byte, in hexadecimal" })).toHaveValue("05");
  await pixel.getByRole("button", { name: "Last change" }).click();
  await expect(playground.editor.locator(".cm-line:has(.step-evaluated)")).toContainText(
    "(screen-rect (* 8 (car place))",
  );
});

test("the tab comes forward at the first poke, takes the pointer, and saves a PNG", async ({ playground, page }) => {
  await playground.start(`(poke8 #xA0010000 1)
(dowhile (= (peek32 #xA0014050) 0) (screen-frame))
(list (peek32 #xA0014048) (peek32 #xA001404C))`);
  await expect(page.getByRole("tab", { name: "Screen" })).toHaveAttribute("aria-selected", "true");
  await clickPixel(canvasOf(page), 100, 20);
  await expect(playground.console).toContainText("(100 20)");

  const download = page.waitForEvent("download");
  await playground.button("Save PNG").click();
  const file = await readFile(await (await download).path());
  expect([file.toString("latin1", 1, 4), file.readUint32BE(16)]).toEqual(["PNG", 512]);
});

test("a tone sounds until Stop, and a mute is remembered", async ({ playground, page }) => {
  const heard = await listen(page);
  await playground.start("(screen-tone 440 60000)");
  await expect.poll(heard).toEqual(["start 440"]);
  await playground.button("Stop").click();
  await expect.poll(heard).toEqual(["start 440", "stop 440"]);

  await playground.button("Mute").click();
  await page.reload();
  const heardMuted = await listen(page);
  await playground.run("(screen-tone 440 300)");
  await expect(playground.button("Mute")).toHaveAttribute("aria-pressed", "true");
  expect(await heardMuted()).toEqual([]);
});

test("a drawing program that is left running does not open the tab over the next document's", async ({
  playground,
  page,
}) => {
  await playground.start("(dowhile t (screen-clear (screen-random 16)))");
  await expect(page.getByRole("tab", { name: "Screen" })).toHaveAttribute("aria-selected", "true");
  await playground.visit("#example/tiny/primes");
  await expect(playground.button("Stop")).toBeDisabled();
  await playground.run();
  await expect(page.getByRole("tab", { name: "Cons", exact: true })).toHaveAttribute("aria-selected", "true");
});

test("a phone has buttons for the keys", async ({ playground, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await playground.start("(dowhile (= (peek32 #xA0014040) 0) (screen-frame)) (screen-clear (screen-key))");
  await page.getByRole("group", { name: "Buttons for the screen" }).getByRole("button", { name: "Down" }).click();
  await expect.poll(async () => (await pixelsOf(canvasOf(page)))[0]).toBe("8a5634");
});

test("an embedded snippet shows the screen", async ({ playground, page }) => {
  await page.goto(`./embed.html${linkTo("(screen-clear 8)")}`);
  await playground.start();
  await expect.poll(async () => (await pixelsOf(canvasOf(page)))[0]).toBe(lime);
});

test("on a phone, an error brings the console back from behind the picture", async ({ playground, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await playground.run("(screen-clear 11)\n(sleep 300)\n(screen-rect 40 60 48 40 red)");
  await expect(playground.console.getByText("The name red has no value")).toBeVisible();
});
