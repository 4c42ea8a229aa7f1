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

  test("notices a cut anywhere but at the end of a value", async () => {
    for (let length = 1; length < hash.indexOf("&clock") + "&clock=virtual".length; length++) {
      // Settings are plain text, so a shorter list of limits is a whole one too.
      if ((hash[length] === "&" && length > 10) || /%3D\d+(%2C)?$/.test(hash.slice(0, length))) continue;
      await expect(readLink(hash.slice(0, length), "tiny")).rejects.toThrow("cut short");
    }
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
