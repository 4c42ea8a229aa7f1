import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { releaseFolder } from "../built-data.ts";
import { dist } from "../serve-dist.ts";
import { type StaticServer, serveFolder } from "../static-server.ts";
import { test as base, expect, Playground } from "./playground.ts";

interface Host extends StaticServer {
  folder: string;
}

/** A copy of the site on a host of its own, which calls WebAssembly plain text. */
const test = base.extend<{ host: Host }>({
  async host({ browserName }, use, info) {
    const folder = info.outputPath(browserName);
    cpSync(dist, folder, { recursive: true });
    const server = await serveFolder(folder, { ".wasm": "text/plain" });
    await use({ ...server, folder });
    server.close();
    rmSync(folder, { recursive: true });
  },
});
test.use({ serviceWorkers: "allow" });

/** Turns the site into its next release, whose only change is the name of its folder. Gives that name. */
function publishNext(site: string): string {
  const [old, next] = [releaseFolder(site), "release-next"];
  renameSync(join(site, old), join(site, next));
  for (const name of readdirSync(site, { recursive: true, encoding: "utf8" })) {
    if (!/(\.html|service-worker\.js)$/.test(name)) continue;
    writeFileSync(join(site, name), readFileSync(join(site, name), "utf8").replaceAll(old, next));
  }
  return next;
}

/** The releases from which a page has loaded anything. */
function releasesIn(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const loaded = performance.getEntriesByType("resource").map(({ name }) => name);
    return [...new Set([document.scripts[0]?.src, ...loaded].join(" ").match(/release-\w+/g))];
  });
}

async function visit(page: Page, host: Host): Promise<Playground> {
  await page.goto(host.url);
  await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller), { timeout: 45_000 }).toBe(true);
  return new Playground(page);
}

/** Looks for a new release now, as the browser does by itself after a visit, and says how installing it ended. */
function update(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting;
    while (worker?.state === "installing")
      await new Promise((changed) => worker.addEventListener("statechange", changed));
    return worker?.state ?? "redundant";
  });
}

async function expectToRun(playground: Playground): Promise<void> {
  await playground.run("(print (* 6 7))");
  await expect(playground.console).toContainText("42");
}

test("after one visit, the playground, the lessons and the manual work with the server gone", async ({
  page,
  host,
}) => {
  const playground = await visit(page, host);
  host.close();
  await page.reload();
  await expectToRun(playground);
  await playground.tab("Board");
  await expect(playground.button(/^Pin 13 /)).toBeVisible();
  await page.getByRole("link", { name: "Tutorial" }).click();
  await expect(page.locator(".prose p").first()).toBeVisible();
  await page.goto(`${host.url}docs/playground.html`);
  await expect(page.locator("main img").first()).not.toHaveJSProperty("naturalWidth", 0);
  await page.getByRole("searchbox").fill("cons");
  await expect(page.getByRole("list", { name: "Results" }).getByRole("link").first()).toContainText("cons");
});

test("a new release comes with the next visit, while an open tab keeps its own", { tag: "@long" }, async ({
  page,
  context,
  host,
}) => {
  test.slow();
  const old = releaseFolder(host.folder);
  await visit(page, host);
  const next = publishNext(host.folder);
  const later = await visit(await context.newPage(), host);
  await expectToRun(later);
  expect(await releasesIn(later.page)).toEqual([next]);
  expect(await update(later.page)).toBe("installed");

  await page.getByRole("link", { name: "Tutorial" }).click();
  await expect(page.locator(".prose p").first()).toBeVisible();
  expect(await releasesIn(page)).toEqual([old]);

  host.close();
  await page.reload();
  await expectToRun(new Playground(page));
  expect(await releasesIn(page)).toEqual([next]);
});

test("a release that is only partly uploaded does not replace the stored one", { tag: "@long" }, async ({
  page,
  host,
}) => {
  const old = releaseFolder(host.folder);
  const playground = await visit(page, host);
  writeFileSync(join(host.folder, publishNext(host.folder), "worker.js"), "// cut short");
  expect(await update(page)).toBe("redundant");
  host.close();
  await page.reload();
  await expectToRun(playground);
  expect(await releasesIn(page)).toEqual([old]);
});

test("typing over coloured text breaks no rule of the content security policy", async ({ playground, page }) => {
  const violations = await page.evaluateHandle(() => {
    const seen: string[] = [];
    addEventListener("securitypolicyviolation", (event) => seen.push(event.violatedDirective));
    return seen;
  });
  await playground.editor.press("ControlOrMeta+a");
  await page.keyboard.type('(print "one" 2)');
  for (const key of ["ArrowLeft", ...Array(5).fill("Shift+ArrowLeft")]) await page.keyboard.press(key);
  await page.keyboard.type('h"');
  await playground.expectSource('(print "oh")');
  await playground.run();
  expect(await violations.jsonValue()).toEqual([]);
});

test("hot code is compiled and run under the content security policy", async ({ page, baseURL }) => {
  await page.goto("./embed.html");
  const result = await page.evaluate(async (url) => {
    let compiled = 0;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct(Instance, [module, imports]) {
        const instance = new Instance(module, imports);
        compiled++;
        return instance;
      },
    });
    const lisp = await (await import(url)).createLisp();
    const { value } = await lisp.eval("(defun f (n) (if (< n 2) n (+ (f (- n 1)) (f (- n 2))))) (f 25)");
    return { value, compiled: compiled > 0 };
  }, `${baseURL}tinylisp.js`);
  expect(result).toEqual({ value: "75025", compiled: true });
});
