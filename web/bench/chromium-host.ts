import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { CDPSession } from "@playwright/test";
import { chromiumOptions } from "../tests/chromium.ts";
import { serveFolder } from "../tests/static-server.ts";
import type { Host, Sandbox } from "./sandbox.ts";

export async function chromiumHost(): Promise<Host> {
  // Playwright cannot be bundled.
  const { chromium }: typeof import("@playwright/test") = createRequire(resolve("web/package.json"))(
    "@playwright/test",
  );
  const browser = await chromium.launch(chromiumOptions());
  const server = await serveFolder(resolve("."), {}, ""); // Some peers need eval.
  return {
    title: `Chromium ${browser.version()}`,
    playground: { browser, url: `${server.url}dist/` },
    async use(work) {
      const page = await browser.newPage();
      try {
        await page.goto(`${server.url}web/bench/page.html`);
        const devTools = await page.context().newCDPSession(page);
        await devTools.send("Performance.enable");
        return await work(sandboxIn(devTools));
      } finally {
        await page.close();
      }
    },
    async close() {
      server.close();
      await browser.close();
    },
  };
}

/** Speaks the DevTools protocol directly, since Playwright's own `evaluate` would cost the page more time. */
function sandboxIn(devTools: CDPSession): Sandbox {
  async function evaluate(expression: string): Promise<number> {
    const { result, exceptionDetails } = await devTools.send("Runtime.evaluate", { expression, awaitPromise: true });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result.value;
  }
  async function cpuMilliseconds(): Promise<number> {
    const { metrics } = await devTools.send("Performance.getMetrics");
    const seconds = metrics.find(({ name }) => name === "ProcessTime")?.value;
    if (seconds === undefined) throw new Error("this browser does not report CPU time");
    return seconds * 1000;
  }
  return {
    shortestSample: 400, // ProcessTime moves in steps of 10 ms.
    load: (engine, source) => evaluate(`loadProgram(${JSON.stringify(engine)}, ${JSON.stringify(source)})`),
    async call(times, checksum) {
      const before = await cpuMilliseconds();
      await evaluate(`callBench(${times}, ${checksum})`);
      return (await cpuMilliseconds()) - before;
    },
    cpuMilliseconds,
  };
}
