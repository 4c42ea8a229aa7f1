import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { readLink, writeLink } from "../../page/formats/link.ts";
import { programOf } from "../../page/formats/program.ts";
import { expect, packed, test } from "./playground.ts";

const sample = readFileSync(new URL("samples/link-v1.txt", import.meta.url), "utf8").trim();
const sampleProgram = {
  dialect: "tiny",
  source: '(print "shared in format 1: é😀")',
  files: { "notes.txt": "beside it" },
  settings: { limits: "cons=50,stack=20", clock: "virtual" },
};

test("Share copies a link that opens in a fresh profile, without running", async ({ playground, page, stranger }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await playground.write('(print "héllo")');
  await playground.button("Settings").click();
  await page.getByRole("checkbox", { name: "fixed sizes" }).check();
  const hash = await playground.share();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
  const code = new URLSearchParams(hash.slice(1)).get("c") ?? "";
  expect(inflateRawSync(Buffer.from(code, "base64url")).toString()).toBe('(print "héllo")');

  await stranger.visit(hash);
  await stranger.expectSource('(print "héllo")');
  await expect(await stranger.tab("Cons")).toContainText("live of");
  await expect(stranger.console).toBeEmpty();
  await stranger.run();
  await expect(stranger.console).toContainText("héllo");
  await expect(await stranger.tab("Cons")).toContainText("live of 300");
});

test("an edit after Share takes the stale link out of the address bar", async ({ playground, page }) => {
  await playground.share();
  await playground.write("(newer)");
  await expect(page).not.toHaveURL(/#/);
});

test("a link in format 1 still opens", async ({ stranger }) => {
  await stranger.visit(`${sample}).`);
  await stranger.expectSource(sampleProgram.source);
});

test("every released address of an example still opens a text of its own", async ({ playground }) => {
  test.slow();
  const list = readFileSync(new URL("samples/examples-first-release.txt", import.meta.url), "utf8");
  for (const address of list.trim().split("\n")) {
    const before = (await playground.editor.textContent()) ?? "";
    await playground.visit(address);
    await expect(playground.editor, address).not.toHaveText(before);
    await expect(playground.dialect).toHaveValue(address.split("/")[1] ?? "");
    await expect(playground.alert.filter({ hasText: "out of date" }), address).toHaveCount(0);
  }
});

test("a damaged, newer or oversized link says so, and the draft stays", async ({ playground }) => {
  await playground.write("(mine)");
  const links = [
    [sample.slice(0, 30), "cut short"],
    [sample.replace("v=1", "v=2"), "version 2"],
    [sample.replace("d=tiny", "d=cobol"), "cobol"],
    [`#v=1&d=tiny&c=${packed(Buffer.alloc(64 << 20, "x"))}`, "4 MiB"],
  ] as const;
  for (const [hash, message] of links) {
    await playground.visit(hash);
    await expect(playground.alert).toContainText(message);
    await playground.expectSource("(mine)");
  }
});

test("a link that is cut anywhere says so", { tag: "@long" }, async ({ playground, page }) => {
  const settings = { ...sampleProgram.settings, board: "hold:2:1,knob:0:2048" };
  await playground.visit(`#${await writeLink({ ...sampleProgram, settings })}`);
  await playground.expectSource(sampleProgram.source);
  const hash = await playground.share();
  expect(await readLink(hash.slice(1), "tl")).toEqual({ ...sampleProgram, settings });

  // In the page, because it is the browser's own inflater that has to notice.
  for (let length = "#v".length; length < hash.length; length++) {
    await page.evaluate((cut) => location.replace(cut), hash.slice(0, length));
    await expect(playground.alert, hash.slice(0, length)).toContainText("cut short");
    await page.evaluate(() => location.replace("#"));
    await expect(playground.alert).toHaveCount(0);
  }
});

test("a link carries two files, and one loads the other", async ({ playground, page, stranger }) => {
  await playground.dialect.selectOption("tunix");
  await playground.write('(load "lib.tunix") (twice 21)');
  await playground.button("Add a file").click();
  await page.getByLabel("File name").fill("lib.tunix");
  await playground.button("Add").click();
  await playground.write("(fn twice (n) (* 2 n))");
  await stranger.visit(await playground.share());
  await stranger.expectSource('(load "lib.tunix") (twice 21)');
  await stranger.run();
  await expect(stranger.console).toHaveText("42");
});

test.describe("reading a link", () => {
  const hash = sample.slice(1);
  const wrapped = (separator: string) => hash.replace(/.{25}/g, `$&${separator}`);
  const manglings = {
    "a full stop": `${hash}.`,
    "brackets and a comma": `${hash})],`,
    "an encoded angle bracket": `${hash}%3E`,
    "percent-encoding": encodeURIComponent(hash),
    "percent-encoding twice": encodeURIComponent(encodeURIComponent(hash)),
    "HTML escapes": hash.replaceAll("&", "&amp;"),
    "line wraps": wrapped("%0D%0A"),
    "wraps in a quoted reply": wrapped("%20%3E%20"),
    "an unknown key": `${hash}&utm_source=chat`,
  };
  for (const [mangling, mangled] of Object.entries(manglings)) {
    test(`survives ${mangling}`, async () => {
      expect(await readLink(mangled, "tl")).toEqual(sampleProgram);
    });
  }

  test("takes the keys in any order", async () => {
    expect(await readLink(hash.split("&").reverse().join("&"), "tl")).toEqual(sampleProgram);
  });

  test("takes code written by hand as it stands", async () => {
    expect(await readLink("src=(+%201%202)", "tiny")).toEqual(programOf("tiny", "(+ 1 2)"));
    expect(await readLink("d=lispy&src=(% 7 2) (&& a b).", "tiny")).toEqual(programOf("lispy", "(% 7 2) (&& a b)"));
  });

  test("takes 4 MiB of source and not a byte more", async () => {
    const largest = programOf("tiny", "x".repeat(4 << 20));
    expect((await readLink(await writeLink(largest), "tiny")).source.length).toBe(4 << 20);
    await expect(readLink(`v=1&c=${packed(`${largest.source}x`)}`, "tiny")).rejects.toThrow("4 MiB");
  });
});
