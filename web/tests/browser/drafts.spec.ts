import { readFileSync } from "node:fs";
import { expect, Playground, packed, test } from "./playground.ts";

test("a draft survives a reload straight after typing", async ({ playground, page }) => {
  await playground.write("(mine");
  await page.keyboard.type(")");
  await page.reload();
  await playground.expectSource("(mine)");
});

test("each dialect has its own draft", async ({ playground, page }) => {
  await playground.write("(first)");
  await playground.openFile("other.tl", Buffer.from("(second)"));
  await playground.expectSource("(second)");
  await page.reload();
  await playground.expectSource("(second)");
  await playground.dialect.selectOption("tiny");
  await playground.expectSource("(first)");
});

test("editing an example or a link leaves the draft alone, and outlasts a reload", async ({ playground, page }) => {
  await playground.write("(mine)");
  for (const hash of ["#example/tiny/primes", `#v=1&d=tiny&c=${packed("(primes)")}`]) {
    await playground.visit(hash);
    await expect(playground.editor).toContainText("primes");
    await playground.write("(tinkered)");
    await page.reload();
    await playground.expectSource("(tinkered)");
    await playground.button("My draft").click();
    await playground.expectSource("(mine)");
  }
});

test("two tabs keep their own drafts, and a later visit finds both", async ({ playground, page, context }) => {
  const second = await new Playground(await context.newPage()).visit();
  await playground.write("(one)");
  await second.write("(two)");
  await page.reload();
  await playground.expectSource("(one)");
  const later = await new Playground(await context.newPage()).visit();
  await later.expectSource("(two)");
  await later.button("File").click();
  await expect(later.button(/\(one\)/)).toBeVisible();
});

test("a draft stored in format 1 still opens", async ({ playground, page }) => {
  const sample = readFileSync(new URL("samples/draft-v1.json", import.meta.url), "utf8");
  await page.evaluate((json) => localStorage.setItem("tinylisp.work/draft/tiny@sample", json), sample);
  await page.reload();
  await playground.expectSource('(print "kept since format 1")');
  await expect(playground.button("notes.txt")).toBeVisible();
  await playground.button("Settings").click();
  await expect(page.getByRole("checkbox", { name: "fixed sizes" })).toBeChecked();
});

test("damaged storage is reported, and saving goes on", async ({ playground, page }) => {
  await playground.write("(mine)");
  await page.evaluate(() => {
    for (const key of Object.keys(localStorage)) localStorage.setItem(key, '{"v":1,"source":');
  });
  await page.reload();
  await expect(playground.alert).toContainText("damaged");
  await playground.write("(again)");
  await page.reload();
  await playground.expectSource("(again)");
  await expect(playground.alert).toHaveCount(0);
});

const failures = {
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
  blocked: () => {
    for (const area of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, area, {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
    }
  },
};

for (const [failure, script] of Object.entries(failures)) {
  test(`${failure} storage loses nothing in the editor, and the page says so`, async ({ page }) => {
    await page.addInitScript(script);
    const playground = await new Playground(page).visit();
    await playground.write("(* 6 7)");
    await expect(playground.alert).toContainText("cannot save");
    await page.getByRole("combobox", { name: "Examples" }).selectOption({ index: 1 });
    await playground.button("My draft").click();
    await playground.expectSource("(* 6 7)");
  });
}
