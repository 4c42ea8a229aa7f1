import { expect, test } from "@playwright/test";
import { replaceText } from "./playground.ts";

test("an embedded snippet loads the interpreter on its first Run", async ({ page, context }) => {
  await page.goto("./");
  await replaceText(page.getByRole("textbox", { name: "Editor" }), '(print "from the frame" (* 6 7))');
  await page.getByRole("button", { name: "Embed in a page" }).click();
  const html = page.getByRole("textbox", { name: "HTML to embed" });
  await expect(html).toHaveValue(/^<iframe src=/);

  const blog = await context.newPage();
  await blog.goto("./a-blog");
  await blog.setContent(await html.inputValue());
  const frame = blog.frameLocator("iframe");
  await expect(frame.getByRole("textbox", { name: "Editor" })).toContainText("from the frame");
  expect(blog.workers()).toHaveLength(0);
  await frame.getByRole("button", { name: "Run" }).click();
  await expect(frame.getByRole("log", { name: "Console" })).toContainText("from the frame 42");
  expect(blog.workers()).toHaveLength(1);
});

test("a damaged snippet says so, and shows no editor", async ({ page }) => {
  await page.goto("./embed.html#v=1&d=tiny&c=AAAA");
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expect(page.getByRole("textbox")).toHaveCount(0);
});
