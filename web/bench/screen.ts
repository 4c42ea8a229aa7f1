/** A program that pokes every pixel in every frame, in the real page: its frame rate, its memory, and Stop. */
import { execFileSync } from "node:child_process";
import type { Browser } from "@playwright/test";
import { timeUntilDisabled } from "./board.ts";
import { attempt, figure, table } from "./report.ts";

/** The first four pixels hold the frame's number, so that the page's canvas tells which frame it shows. */
const program = `(dotimes (frame 1000000)
  (dotimes (i 16384)
    (poke8 (+ #xA0010000 i) (if (< i 4) (ash frame (* i -4)) (+ i frame))))
  (screen-frame))`;

const samples = 5;
/** The variable SECONDS_OF_FRAMES shortens the run. */
const seconds = Number(process.env.SECONDS_OF_FRAMES ?? 300);

export async function measureScreen(browser: Browser, site: string) {
  const title = "Poking all 16,384 pixels in each frame, in the page with history on.";
  const row = table(title, ["Second", "Frames/s", "Shown/s", "CPU ms/frame", "Page MB"]);
  await attempt("the screen's frame rate", async () => {
    const page = await browser.newPage();
    await page.goto(`${site}#src=${encodeURIComponent(program)}`);
    await page.getByRole("textbox", { name: "Editor" }).getByText("screen-frame").waitFor();
    await page.getByRole("button", { name: "Run", exact: true }).click();
    const canvas = page.getByLabel(/^The screen/);
    const counter = page.getByText(/^Frame \d+$/);
    const readCounter = () =>
      counter.evaluate((span) => [Number(span.textContent?.slice(6)), performance.now()] as const);
    for (let sample = 1; sample <= samples; sample++) {
      const before = await usageOf(browser);
      const [framesBefore, start] = await readCounter();
      const shown = await canvas.evaluate(countPictures, (1000 * seconds) / samples);
      const [frames, end] = await readCounter();
      const { milliseconds, megabytes } = await usageOf(browser);
      const cpu = figure((milliseconds - before.milliseconds) / (frames - framesBefore));
      const perSecond = (count: number) => figure((1000 * count) / (end - start));
      const cells = [perSecond(frames - framesBefore), perSecond(shown), cpu, figure(megabytes)];
      row([String((sample * seconds) / samples), ...cells]);
    }
    const stop = await page.getByRole("button", { name: "Stop", exact: true }).evaluate(timeUntilDisabled);
    console.log(`\nStop then took ${figure(stop)} ms.`);
    await page.close();
  });
}

/** Runs in the page. It counts the different pictures that the canvas has when the browser is about to paint. */
async function countPictures(canvas: HTMLCanvasElement, milliseconds: number): Promise<number> {
  let [count, last] = [0, ""];
  for (const end = performance.now() + milliseconds; performance.now() < end; ) {
    await new Promise(requestAnimationFrame);
    const number = String(canvas.getContext("2d")?.getImageData(0, 0, 4, 1).data);
    if (number !== last) count++;
    last = number;
  }
  return count;
}

/** The CPU time of all the browser's processes, and the resident memory of the largest page, which holds the worker too. */
async function usageOf(browser: Browser) {
  const devTools = await browser.newBrowserCDPSession();
  const { processInfo } = await devTools.send("SystemInfo.getProcessInfo");
  await devTools.detach();
  const pages = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const kilobytes = execFileSync("ps", ["-o", "rss=", "-p", pages.join()], { encoding: "utf8" });
  return {
    milliseconds: 1000 * processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0),
    megabytes: Math.max(...kilobytes.trim().split(/\s+/).map(Number)) / 1024,
  };
}
