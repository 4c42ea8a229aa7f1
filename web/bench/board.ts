/** A loop that does nothing but toggle a pin: its memory must not grow, and the page must still answer Stop. */
import type { Browser } from "@playwright/test";
import type { Engine } from "./engines.ts";
import { median } from "./measure.ts";
import { nodeHost } from "./node-host.ts";
import { attempt, figure, table } from "./report.ts";

const stops = 10;

function toggling(millions: number): string {
  return `(defun bench ()
  (poke32 #x400E1010 #x8000000)
  (dotimes (i ${millions * 500_000})
    (poke32 #x400E1030 #x8000000)
    (poke32 #x400E1034 #x8000000))
  (peek32 #x400E1038))`;
}

export async function measureToggling(engine: Engine) {
  const row = table(`Toggling a pin on ${engine.name} in ${nodeHost.title}.`, ["Millions", "CPU, ms", "Peak MB"]);
  for (const millions of [1, 10]) {
    await attempt(`toggling a pin on ${engine.name}`, () =>
      nodeHost.use(async (sandbox) => {
        await sandbox.load(engine, toggling(millions));
        row([String(millions), figure(await sandbox.call(1, 0)), figure(await sandbox.peakMegabytes())]);
      }),
    );
  }
}

/** Times Stop in the real page, from the click until the page says that the run has ended. */
export async function measureStop(browser: Browser, site: string) {
  const row = table("Stop while a pin toggles, with the Board tab open.", ["Stops", "Median, ms", "Longest, ms"]);
  await attempt("Stop with the Board tab open", async () => {
    const page = await browser.newPage();
    await page.goto(`${site}#src=${encodeURIComponent(`${toggling(10)}\n(bench)`)}`);
    await page.getByRole("tab", { name: "Board" }).click();
    const times: number[] = [];
    while (times.length < stops) {
      await page.getByRole("button", { name: "Run", exact: true }).click();
      await page.getByRole("img", { name: /^LED L: \d+%/ }).waitFor();
      await page.waitForTimeout(500);
      times.push(await page.getByRole("button", { name: "Stop", exact: true }).evaluate(timeUntilDisabled));
    }
    row([String(stops), figure(median(times)), figure(Math.max(...times))]);
    await page.close();
  });
}

export function timeUntilDisabled(button: HTMLButtonElement): Promise<number> {
  return new Promise((resolve) => {
    const start = performance.now();
    new MutationObserver(() => resolve(performance.now() - start)).observe(button, { attributeFilter: ["disabled"] });
    button.click();
  });
}
