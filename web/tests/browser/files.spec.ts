import { readFile } from "node:fs/promises";
import { expect, packed, test } from "./playground.ts";

const source = '(print "café €")\n(terpri)';
const utf16 = Buffer.from(source, "utf16le");

test("a file reads the same however it was saved", async ({ playground }) => {
  const encodings = {
    "UTF-8 with a mark and CRLF": Buffer.from(`\ufeff${source.replace("\n", "\r\n")}`),
    "CR alone": Buffer.from(source.replace("\n", "\r")),
    "UTF-16LE": Buffer.concat([Buffer.from([0xff, 0xfe]), utf16]),
    "UTF-16BE": Buffer.concat([Buffer.from([0xfe, 0xff]), Buffer.from(utf16).swap16()]),
    "UTF-16 without a mark": utf16,
    "Windows-1252": Buffer.from(source.replace("€", "\x80"), "latin1"),
  };
  for (const [encoding, bytes] of Object.entries(encodings)) {
    await test.step(encoding, async () => {
      await playground.write("0");
      await playground.openFile("saved.lisp", bytes);
      await playground.expectSource(source);
    });
  }
});

test("a file that is not text, or is past the limit, is refused", async ({ playground }) => {
  await playground.write("(mine)");
  await playground.openFile("photo.png", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 1, 2, 3, 4, 5, 6, 7, 8]));
  await expect(playground.alert).toContainText("photo.png: it is not a text file");
  const line = `;${"x".repeat(62)}\n`;
  await playground.openFile("big.lisp", Buffer.alloc((4 << 20) + 1, line));
  await expect(playground.alert).toContainText("4 MiB");
  await playground.expectSource("(mine)");
  await playground.openFile("big.lisp", Buffer.alloc(4 << 20, line));
  await expect(playground.editor).toContainText(";xxx");
});

test("a file's extension picks the dialect", async ({ playground }) => {
  await playground.openFile("golf.TL", Buffer.from("(a 1 2)"));
  await expect(playground.dialect).toHaveValue("tl");
  await playground.expectSource("(a 1 2)");
});

test("a dropped file opens, and the draft before it can be had back", async ({ playground, page }) => {
  await playground.write("(precious)");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["(dropped)"], "dropped.lisp"));
    return transfer;
  });
  await playground.editor.dispatchEvent("drop", { dataTransfer });
  await playground.expectSource("(dropped)");
  await playground.button("File").click();
  await playground.button(/\(precious\)/).click();
  await playground.expectSource("(precious)");
});

test("a file beside the program is kept, shared, saved and removed", async ({ playground, page, stranger }) => {
  await playground.write("(main)");
  await playground.button("Add a file").click();
  await page.getByLabel("File name").fill("../outside");
  await playground.button("Add").click();
  await expect(page.getByText("inside the program's folder")).toBeVisible();
  await page.getByLabel("File name").fill("lib/notes.txt");
  await playground.button("Add").click();
  await playground.write("naïve notes");

  await page.reload();
  await playground.expectSource("(main)");
  await stranger.visit(await playground.share());
  await stranger.button("lib/notes.txt").click();
  await stranger.expectSource("naïve notes");

  await playground.button("lib/notes.txt").click();
  const download = page.waitForEvent("download");
  await playground.editor.press("ControlOrMeta+s");
  expect((await download).suggestedFilename()).toBe("notes.txt");
  expect(await readFile(await (await download).path(), "utf8")).toBe("naïve notes");

  page.once("dialog", (dialog) => dialog.accept());
  await playground.button("Remove lib/notes.txt").click();
  await playground.expectSource("(main)");
  await expect(playground.button("lib/notes.txt")).toBeHidden();
});

test("a program loads the file beside it, and what it writes can be saved", async ({ playground, page }) => {
  const main = '(load "lib.tunix") (setout (open "result.txt" "w")) (print (twice 21))';
  const files = JSON.stringify({ "lib.tunix": "(fn twice (n) (* 2 n))" });
  await playground.visit(`#v=1&d=tunix&c=${packed(main)}&f=${packed(files)}`);
  await playground.expectSource(main);
  await playground.run();
  await playground.button("File").click();
  const download = page.waitForEvent("download");
  await playground.button("Save result.txt").click();
  expect(await readFile(await (await download).path(), "utf8")).toBe("42");
});
