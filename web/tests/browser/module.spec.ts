import { expect, test } from "@playwright/test";
import type { CreateLisp } from "../../module/types.ts";

/** Runs in the browser, so it may use nothing from outside itself. */
async function useModule(url: string) {
  const before = Object.getOwnPropertyNames(globalThis);
  const { createLisp }: { createLisp: CreateLisp } = await import(url);
  const lisp = await createLisp({ operations: { later: async (n) => Number(n) + 1 } });
  const endless = lisp.eval("(defun f (n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (dowhile t 1)");
  setTimeout(lisp.stop, 300);
  return {
    ended: (await endless).ended,
    value: (await lisp.eval("(later (f 100000))")).value,
    leaked: Object.getOwnPropertyNames(globalThis).filter((name) => !before.includes(name)),
  };
}

const expected = { ended: "stopped", value: "100001", leaked: [] };

test.beforeEach(async ({ page }) => {
  await page.route("**/empty.html", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto("empty.html");
});

test("tinylisp.js works in somebody else's page", async ({ page, baseURL }) => {
  expect(await page.evaluate(`(${useModule})("${baseURL}tinylisp.js")`)).toEqual(expected);
});

test("tinylisp.js works in a worker", async ({ page, baseURL }) => {
  const script = `(${useModule})("${baseURL}tinylisp.js").catch(String).then((result) => postMessage(result))`;
  const result = await page.evaluate((source) => {
    const worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })), { type: "module" });
    return new Promise((resolve) => worker.addEventListener("message", ({ data }) => resolve(data)));
  }, script);
  expect(result).toEqual(expected);
});
