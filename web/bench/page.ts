/** A Run in the real page, with history and the live tables, against the same program through the module alone. */
import type { Browser, Page } from "@playwright/test";
import type { Engine } from "./engines.ts";
import { geometricMean, hasProgram, median, repetitions } from "./measure.ts";
import { type Program, sourceOf } from "./programs.ts";
import { attempt, figure, table } from "./report.ts";

/** In milliseconds. A program calls `bench` often enough to take about so long, or only start-up would be measured. */
const wantedTime = 500;

export async function measurePage(browser: Browser, site: string, engines: Engine[], programs: Program[]) {
  const title = "A Run in the page with the Cons tab open, against the module in the same browser, on the wall clock.";
  const row = table(title, ["Program", "Module, ms", "Page, ms", "Ratio"]);
  const ratios: number[] = [];
  for (const program of programs) {
    const engine = engines.find((candidate) => candidate.lisp?.jit && hasProgram(candidate, program));
    const dialect = engine?.lisp?.dialect;
    if (!engine || !dialect) continue;
    const calling = (times: number) =>
      `${sourceOf(program, engine.extension, program.size)}${"\n(bench)".repeat(times)}`;
    await attempt(`${program.name} in the page`, async () => {
      const bare = await browser.newPage();
      await bare.goto(`${site}../web/bench/page.html`);
      const inModule = (source: string) => bare.evaluate(runInModule, { site, dialect, source });
      await inModule(calling(1));
      const source = calling(Math.ceil((3 * wantedTime) / (await inModule(calling(3)))));
      const page = await openPlayground(browser, site, dialect, source);
      const run = page.getByRole("button", { name: "Run", exact: true });

      // The two take turns, so that a slow spell of the computer falls on both. The first turn is a warm-up.
      const turns: [number, number][] = [];
      while (turns.length <= repetitions) turns.push([await inModule(source), await run.evaluate(runInPage)]);
      const alone = median(turns.slice(1).map(([time]) => time));
      const inPage = median(turns.slice(1).map(([, time]) => time));
      ratios.push(inPage / alone);
      row([program.name, ...[alone, inPage, inPage / alone].map(figure)]);
      await Promise.all([bare.close(), page.close()]);
    });
  }
  row(["Geom. mean", "", "", figure(geometricMean(ratios))]);
}

async function openPlayground(browser: Browser, site: string, dialect: string, source: string): Promise<Page> {
  const page = await browser.newPage();
  await page.goto(`${site}#d=${dialect}&src=${encodeURIComponent(source)}`);
  const [firstLine = ""] = source.split("\n");
  await page.getByRole("textbox", { name: "Editor" }).getByText(firstLine).waitFor();
  await page.getByRole("tab", { name: "Cons" }).click();
  return page;
}

/** Runs in a page without the playground. */
async function runInModule({ site, dialect, source }: { site: string; dialect: string; source: string }) {
  const { createLisp }: typeof import("../module/index.ts") = await import(`${site}tinylisp.js`);
  const kept = globalThis as { lisp?: Awaited<ReturnType<typeof createLisp>> };
  kept.lisp ??= await createLisp({ dialect });
  const start = performance.now();
  const { status, diagnostics } = await kept.lisp.run(source);
  if (status !== 0) throw new Error(diagnostics);
  return performance.now() - start;
}

/** Runs in the playground. It times from the click on Run until Stop is disabled again. */
function runInPage(run: HTMLButtonElement): Promise<number> {
  const stop = [...document.querySelectorAll("button")].find((button) => button.textContent?.startsWith("Stop"));
  if (!stop) throw new Error("the page has no Stop button");
  return new Promise((resolve) => {
    const start = performance.now();
    const observer = new MutationObserver(() => {
      if (!stop.disabled) return;
      observer.disconnect();
      resolve(performance.now() - start);
    });
    observer.observe(stop, { attributeFilter: ["disabled"] });
    run.click();
  });
}
