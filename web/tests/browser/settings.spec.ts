import { expect, packed, test } from "./playground.ts";

test("as typed and the Due's sizes come from a link, and from the settings", async ({ playground, page }) => {
  const source = '(print "one") (print "ignored")\n(print "two")\n(let ((l ())) (dowhile t (setq l (cons 1 l))))';
  await playground.visit(`#v=1&d=tiny&limits=due&as-typed=true&c=${packed(source)}`);
  await playground.expectSource(source);
  await playground.run();
  await expect(playground.console).toContainText(/one\ntwo.*cons limit.*500/s);

  await playground.button("Settings").click();
  const due = page.getByRole("checkbox", { name: "The Due's table sizes" });
  await expect(due).toBeChecked();
  await page.getByRole("checkbox", { name: "As typed" }).uncheck();
  await page.getByRole("checkbox", { name: "The manual's fixed sizes" }).check();
  await expect(due).not.toBeChecked();
  await page.keyboard.press("Escape");
  await playground.run();
  await expect(playground.console).toContainText(/oneignoredtwo.*cons limit.*300/s);
});
