import { expect, test } from "./playground.ts";

test.beforeEach(async ({ playground }) => {
  await playground.dialect.selectOption("tunix");
});

test("an error opens a REPL in the failing call, and quit resumes with another argument", async ({
  playground,
  page,
}) => {
  await playground.start("(fn double (n) (* 2 n))\n(print (list 'result (double 'oops)))");
  const paused = page.getByRole("status").filter({ hasText: "Paused at an error" });
  await expect(paused).toBeVisible();
  await expect(playground.console).toContainText("want a number, got oops");
  await playground.enter("(list 'seen n)");
  await expect(playground.console).toContainText("(seen oops)");
  await playground.enter("(car 1)");
  await expect(playground.console).toContainText("want a list, got 1");
  await expect(paused).toBeVisible();
  await playground.enter("(quit 21)");
  await expect(playground.console).toContainText("(result 42)");
  await expect(paused).toBeHidden();
  await playground.enter("(double 404)");
  await expect(playground.console).toContainText("808");
});

test("Step and Over go on from an error", async ({ playground, page }) => {
  await playground.start("(print (list 'first (error)))\n(print (* 6 7))");
  await expect(page.getByRole("status").filter({ hasText: "Paused at an error" })).toBeVisible();
  await playground.button("Over").click();
  await expect(page.locator(".caption")).toContainText("nil");
  await expect(playground.console).not.toContainText("(first nil)");
  await playground.button("Step").click();
  await playground.button("Step").click();
  await expect(playground.console).toContainText("(first nil)");
  await expect(playground.console).not.toContainText("42");
  await playground.button("Continue").click();
  await expect(playground.console).toContainText("42");
});

test("Stop ends an endless loop in machine code", async ({ playground }) => {
  await playground.start("(poke 0 76) (message 'spinning) (sys 0)");
  await expect(playground.console).toContainText("spinning");
  await playground.button("Stop").click();
  await expect(await playground.tab("Board")).toContainText("JMP $0000");
  await playground.enter("(+ 600 (peek 0))");
  await expect(playground.console).toContainText("676");
});
