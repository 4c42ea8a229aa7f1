import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../serve-dist.ts";
import { expect, Playground, test } from "./playground.ts";

test("playground.html works alone from file://, with the lessons, the reference and the manual", async ({
  page,
  context,
}, info) => {
  test.slow();
  const file = info.outputPath("my lisp.html");
  copyFileSync(join(dist, "playground.html"), file);
  expect(readFileSync(file, "utf8")).toMatch(/preact\n=+\n[\s\S]*Permission is hereby granted/);
  const { href } = pathToFileURL(file);
  const strays: string[] = [];
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || strays.push(request.url()));

  const playground = new Playground(page);
  await page.goto(href);
  await playground.run("(setq sum 0) (dotimes (i 100000) (setq sum (+ sum 3))) (print sum)");
  await expect(playground.console).toContainText("300000");
  await playground.tab("Board");
  await expect(playground.button(/^Pin 13 /)).toBeVisible();
  await page.getByRole("link", { name: "Tutorial" }).click();
  await expect(page.locator(".prose p").first()).toBeVisible();

  await page.goto(`${href}#reference/tiny/cdr`);
  await page.goto(await page.getByRole("link", { name: "full page" }).evaluate((link: HTMLAnchorElement) => link.href));
  await expect(page.getByRole("heading", { name: "cdr", level: 2 })).toBeInViewport();
  await page.getByRole("link", { name: "Using the playground", exact: true }).click();
  await expect(page.locator("main img").first()).not.toHaveJSProperty("naturalWidth", 0);
  await page.getByRole("searchbox").fill("cons");
  await page.getByRole("list", { name: "Results" }).getByRole("link").first().click();
  await page.getByRole("link", { name: "Try it" }).first().click();
  await expect(page.getByRole("status").filter({ hasText: /^Done in/ })).toBeVisible();
  expect(strays.filter((url) => !url.startsWith(href))).toEqual([]);
});
