/** The playground's main job in WebKit, Safari's engine. `go run ./build test webkit` runs this under Xvfb. */

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { serveFolder } from "../static-server.ts";
import { eventually, keys, WebKit } from "./driver.ts";

const browser = await WebKit.start();
const site = await serveFolder("dist");
after(() => browser.close().finally(site.close));

const press = (name: string) => browser.click(`//button[normalize-space()="${name}"]`);
const focus = (name: string) => browser.click(`//*[@aria-label="${name}"]`);

function expectText(selector: string, pattern: RegExp): Promise<void> {
  return eventually(async () => {
    assert.match(await browser.evaluate(`document.querySelector('${selector}').textContent`), pattern);
  });
}

async function write(source: string): Promise<void> {
  await focus("Editor");
  await browser.type("a", keys.control);
  await browser.type(keys.backspace + source);
}

test("a program is typed, run, continued in the REPL and stepped through", async () => {
  await browser.visit(site.url);
  await write('(defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (setq kept (list (fib 25) "a"))');
  await press("Run");
  await expectText("[role=log]", /^\s*\(75025 "a"\)\s*$/);
  await browser.click('//*[@role="tab"][normalize-space()="Symbols"]');
  await expectText("body", /KEPT/);
  await focus("REPL");
  await browser.type(`(+ 1 (car kept))${keys.enter}`);
  await expectText("[role=log]", /75026/);
  await press("Step");
  await expectText("body", /Paused/);
});

test("Stop ends an endless loop", async () => {
  await write('(print "looping") (dowhile t 1)');
  await press("Run");
  await expectText("[role=log]", /looping/);
  await press("Stop");
  await expectText("[role=log]", /Stopped/);
});

test("Share copies a link that opens the program", async () => {
  await write("(shared 42)");
  await press("Share");
  await expectText("body", /Link copied/);
  await write("");
  await browser.type("v", keys.control);
  await expectText("[aria-label=Editor]", /#v=1&d=tiny&c=/);
  const link = await browser.evaluate(`document.querySelector("[aria-label=Editor]").textContent`);
  await browser.visit("about:blank");
  await browser.visit(link);
  await expectText("[aria-label=Editor]", /^\(shared 42\)$/);
});

test("both themes have their colours", async () => {
  const textColourIn = (theme: string) =>
    browser.evaluate(`(document.documentElement.dataset.theme = "${theme}", getComputedStyle(document.body).color)`);
  assert.equal(await textColourIn("light"), "rgb(29, 35, 43)");
  assert.equal(await textColourIn("dark"), "rgb(221, 226, 233)");
});
