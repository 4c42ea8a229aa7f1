import { readFile } from "node:fs/promises";
import AxeBuilder from "@axe-core/playwright";
import { expect, type Playground, test } from "./playground.ts";

const doubling = `(defun twice (n)
  (* n 2))
(dotimes (i 4)
  (print (twice (+ i 20))))`;

function captionOf({ page }: Playground) {
  return page.locator(".caption");
}

async function breakAt({ page }: Playground, line: number): Promise<void> {
  await page.locator(".cm-lineNumbers").getByText(`${line}`, { exact: true }).click();
}

test("stepping shows each expression and its value, and Back takes output back", async ({ playground, page }) => {
  await playground.write("(print (+ 100 (* 2 3)))\n(print 777)");
  const [next, evaluated] = [page.locator(".step-next"), page.locator(".step-evaluated")];
  await playground.button("Step").click();
  await expect(next).toHaveText("(print (+ 100 (* 2 3)))");
  await page.keyboard.press("F7");
  await expect(next).toHaveText("(+ 100 (* 2 3))");
  await playground.button("Over").click();
  await expect(evaluated).toHaveText("(+ 100 (* 2 3))");
  await expect(captionOf(playground)).toContainText("⇒ 106");
  await playground.button("Step").click();
  await expect(playground.console).toContainText("106");
  await playground.button("Back").click();
  await expect(playground.console).not.toContainText("106");
  await playground.button("Continue").click();
  await expect(playground.console).toContainText("777");
  const whole = (await playground.console.textContent()) ?? "";
  await page.getByRole("slider", { name: "Timeline" }).press("Home");
  await expect(playground.console).toBeEmpty();
  await playground.button("Continue").click();
  await expect(playground.console).toHaveText(whole);
});

test("the controls for a pause appear at the first one, and Step and the timeline hold still", async ({
  playground,
  page,
}) => {
  const places = () => Promise.all([playground.button("Step"), page.getByRole("slider")].map((it) => it.boundingBox()));
  await playground.run("(+ 1 2)");
  await expect(playground.button("Continue")).toBeHidden();
  const before = await places();
  await playground.button("Step").click();
  await playground.button("Continue").click();
  await expect(playground.button("Continue")).toBeDisabled();
  await expect(playground.button("Continue")).toBeFocused();
  expect(await places()).toEqual(before);
});

test("one click goes to the moment before an error, where an edit drops the future", async ({ playground, page }) => {
  await playground.start("(setq parts 0) (print (read-line))\n(print (/ 84 parts))\n(poke8 #x20070000 65)");
  await playground.enter("asked once");
  await playground.button("Go to the moment before").click();
  await expect(captionOf(playground)).toContainText("parts");
  await expect(playground.console).toContainText("asked once");
  await expect(playground.console).not.toContainText("main.lisp:2");
  await expect((await playground.tab("Memory")).getByRole("textbox", { name: "Byte" })).toHaveValue("00");
  await playground.button("Back").click();
  await playground.enter("(setq parts 2)");
  await expect(page.getByText("steps that came after it have been dropped")).toBeVisible();
  await playground.button("Continue").click();
  await expect(playground.console).toContainText("42");
  await expect(playground.console).not.toContainText("main.lisp:2");
});

test("Back retraces a loop of a finished run", async ({ playground, page }) => {
  await playground.run("(setq l ()) (dotimes (i 3) (setq l (cons i l)))");
  const timeline = page.getByRole("slider", { name: "Timeline" });
  for (let step = 24; step > 15; step--) {
    await playground.button("Back").click();
    await expect(timeline).toHaveValue(`${step}`);
  }
});

test("the cause of a missing base case leads to the deep stack", async ({ playground }) => {
  await playground.start("(defun power (base n) (* base (power base (- n 1)))) (power 2 5)");
  await expect(playground.console).toContainText(/caused by.*ERR_STACK/, { timeout: 15_000 });
  await playground.button("Go to the moment before").last().click();
  await expect(await playground.tab("Stack")).toContainText("N = -999994", { timeout: 15_000 });
});

test("a breakpoint waits for its condition, and the REPL evaluates in the frame", async ({ playground, page }) => {
  await playground.write(doubling);
  await breakAt(playground, 2);
  await playground.button("Breakpoints").click();
  await page.getByRole("textbox", { name: "Condition at main.lisp:2" }).fill("(= n 22)");
  await playground.start();
  await expect(captionOf(playground)).toContainText("Breakpoint");
  await expect((await playground.tab("Stack")).getByRole("listitem")).toContainText("N = 22 argument");
  await playground.enter("(* n 1000)");
  await expect(playground.console).toContainText("22000");
  await playground.button("Out").click();
  await expect(captionOf(playground)).toContainText("⇒ 44");
  await playground.button("Stop").click();
  await expect(captionOf(playground)).toBeHidden();
});

test("a watchpoint pauses at a change, and Last change goes back to it", async ({ playground, page }) => {
  await playground.write("(setq other 1)\n(setq total 5)\n(setq other 2)");
  await playground.button("Breakpoints").click();
  await page.getByRole("textbox", { name: "What to watch" }).fill("total");
  await playground.button("Watch").click();
  await expect(playground.button("Remove total")).toBeVisible();
  await playground.start();
  await expect(captionOf(playground)).toContainText(/Watchpoint.*total.*5/i);
  await playground.button("Continue").click();
  const symbols = await playground.tab("Symbols");
  await expect(symbols).toContainText("OTHER 2");
  await symbols.getByRole("row", { name: "TOTAL" }).click();
  await playground.button("Last change").click();
  await expect(symbols).toContainText("OTHER 1");
});

test("a shared tail is drawn once, linked to its rows, and can be saved", async ({ playground, page }) => {
  await playground.run("(setq a (list 11 22 33)) (setq b (cons 44 (cdr a)))");
  const boxes = page.getByRole("tree", { name: "Boxes and pointers" }).getByRole("treeitem");
  await expect(boxes).toHaveCount(4);
  const shared = boxes.filter({ hasText: /^22/ });
  const number = (await shared.getAttribute("aria-label"))?.split(":")[0];
  for (const car of [11, 44]) await expect(page.getByRole("treeitem", { name: `${car}, cdr ${number}` })).toBeVisible();

  const table = page.getByRole("table", { name: "Cons cells" });
  await shared.click();
  await expect(table.locator("[aria-current]")).toContainText(`${number} 22`);
  await table.locator("[aria-current]").getByRole("link").click();
  await expect(page.getByRole("treeitem", { selected: true })).toHaveText(/^33/);

  const saving = page.waitForEvent("download");
  await playground.button("Save SVG").click();
  expect(await readFile(await (await saving).path(), "utf8")).toMatch(/^<svg[^>]*xmlns=.*>44</);

  await playground.tab("Collector");
  const collector = page.getByRole("region", { name: "Collector" });
  await expect(collector).toContainText(/kept alive by the variable [AB]/);
  await playground.button("Collect now").click();
  await expect(collector).toContainText(/\b0 garbage/);
});

test("the compiler's stages lead to their source, and axe finds nothing while paused", async ({ playground, page }) => {
  await playground.write(doubling);
  await breakAt(playground, 2);
  await playground.start();
  await expect(captionOf(playground)).toContainText("Breakpoint");
  await expect((await playground.tab("Stack")).getByRole("listitem")).toBeVisible();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await playground.tab("Collector");
  const stages = await playground.tab("Compiler");
  await playground.button("Tokens").click();
  await stages.getByRole("row", { name: /^1:8 .*twice/i }).hover();
  await expect(page.locator(".pointed")).toHaveText("twice");
  await page.emulateMedia({ colorScheme: "dark" });
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

test("in a lesson on a phone, the code at a breakpoint stays in view", async ({ playground, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await playground.visit("#tutorial/tiny/functions/double");
  await expect(playground.button("Check")).toBeVisible();
  await playground.write(`(defun f (n)\n${"  (terpri)\n".repeat(4)}  (+ n 1))\n(list ${"1234 ".repeat(20)}(f 1))`);
  await page.locator(".cm-lineNumbers").getByText("6", { exact: true }).click();
  await playground.start();
  await expect(page.getByRole("region", { name: "Evaluation" })).toContainText("(+ n 1)");
  await expect(page.locator(".step-next").first()).toBeInViewport();
});
