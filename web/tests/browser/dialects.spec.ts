import type { CreateLisp } from "../../module/types.ts";
import { expect, test } from "./playground.ts";

const built = new URL("../../../dist/tinylisp.js", import.meta.url).href;
const { createLisp }: { createLisp: CreateLisp } = await import(built);
const lisp = await createLisp();
lisp.close();

for (const { name, extension } of lisp.dialects) {
  test(`${name} runs an example, steps both ways, and shares two files`, async ({ playground, page, stranger }) => {
    await playground.dialect.selectOption(name);
    await page.getByRole("combobox", { name: "Examples" }).selectOption({ index: 1 });
    await expect(page).toHaveURL(/#example/);
    await playground.start();
    await expect(page.getByRole("status").filter({ hasText: /^Done in/ })).toBeVisible();
    await expect(playground.console).not.toBeEmpty();
    const printed = (await playground.console.textContent()) ?? "";

    const caption = page.locator(".caption");
    await playground.button("Step").click();
    await expect(caption).toContainText("Next");
    const first = (await caption.textContent()) ?? "";
    await playground.button("Step").click();
    await expect(caption).not.toHaveText(first);
    await playground.button("Back").click();
    await expect(caption).toHaveText(first);
    await playground.button("Continue").click();
    await expect(playground.console).toHaveText(printed);

    const second = `second${extension}`;
    await playground.button("Add a file").click();
    await page.getByLabel("File name").fill(second);
    await playground.button("Add").click();
    await playground.write("(beside)");
    await stranger.visit(await playground.share());
    await expect(stranger.dialect).toHaveValue(name);
    await stranger.button(second).click();
    await stranger.expectSource("(beside)");
    await stranger.run();
    await expect(stranger.console).toHaveText(printed);
  });
}
