import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as delay } from "node:timers/promises";
import { createLisp } from "./dist.ts";

const lisp = await createLisp({ history: true });

const colors = () => [...new Set(lisp.screen()?.pixels)];
const status = () => lisp.internal.screenStatus();

async function until(condition: () => boolean): Promise<void> {
  while (!condition()) await delay(1);
}

test("keys and the pointer reach their registers, and the picture comes back", async () => {
  lisp.reset({ dialect: "tiny" });
  for (const code of [3, 32, 0x3bb]) lisp.setKey(code, true);
  lisp.setKey(32, false);
  lisp.setPointer(5, 6, true);
  const registers = ["40", "44", "44", "48", "4C", "50"].map((offset) => `(peek32 #xA00140${offset})`).join(" ");
  assert.equal((await lisp.eval(`(list ${registers} (screen-key) (screen-key))`)).value, "(4 3 32 5 6 1 955 0)");

  await lisp.eval("(poke32 #xA0014008 #x123456) (poke8 #xA0010081 #xF2) (poke32 #xA0014054 440)");
  const { width, height, pixels, palette, tone } = lisp.screen() ?? assert.fail();
  assert.deepEqual([width, height, pixels[129], palette[2], tone], [128, 128, 2, 0x123456, 440]);
  assert.throws(() => lisp.setKey(0, true), /the key's code/);
});

test("a dialect without a screen says so", () => {
  lisp.reset({ dialect: "tl" });
  assert.equal(lisp.screen(), undefined);
  assert.throws(() => lisp.setKey(1, true), /has no screen/);
});

test("a frame is never seen half drawn, except in a pause", async () => {
  lisp.reset({ dialect: "tiny" });
  const running = lisp.run(`(dotimes (frame 1000)
    (screen-rect 0 0 128 64 (+ 1 (mod frame 15))) (sleep 20) (screen-rect 0 64 128 64 (+ 1 (mod frame 15))) (screen-frame))`);
  await until(() => {
    assert.equal(colors().length, 1);
    return (status()?.frames ?? 0) >= 4;
  });
  lisp.stop();
  await running;
  await lisp.debug.lastChange({ address: 0xa0010000 });
  assert.equal(colors().length, 2);
});

test("Stop leaves the last frame in view, until something else draws", async () => {
  lisp.reset({ dialect: "tiny" });
  const running = lisp.run("(screen-clear 1) (screen-frame) (screen-plot 0 0 2) (screen-tone 440 100000)");
  await until(() => status()?.tone === 440);
  lisp.stop();
  await running;
  assert.deepEqual(colors(), [1]);
  await lisp.eval("(screen-plot 1 0 3)");
  assert.deepEqual(colors(), [2, 3, 1]);
});

test("the past takes no keys and makes no sound", async () => {
  lisp.reset({ dialect: "tiny" });
  await lisp.run("(poke32 #xA0014054 440) (screen-plot 0 0 1) (screen-key)");
  const { moment } = await lisp.debug.lastChange({ address: 0xa0010000 });
  assert.equal(lisp.setKey(1, true), false);
  assert.equal(lisp.screen()?.tone, 0);
  assert.equal(lisp.debug.moment().last, moment.last);
  assert.equal((await lisp.debug.continue()).value, "0");
});

test("each example for the screen draws in colour, without an error or a hint", async () => {
  const folder = "web/examples/tiny";
  const sources = readdirSync(folder).map((file) => readFileSync(`${folder}/${file}`, "utf8"));
  const drawing = sources.filter((source) => source.includes("(screen-"));
  assert.ok(drawing.length >= 6);
  const quick = await createLisp({ clock: "virtual" });
  for (const source of drawing) {
    let ended = false;
    const running = quick.run(source).finally(() => {
      ended = true;
    });
    await delay(0);
    await until(() => ended || (quick.internal.screenStatus()?.frames ?? 0) > 20);
    quick.stop();
    assert.equal((await running).diagnostics, "");
    assert.ok(new Set(quick.screen()?.pixels).size > 3, source);
  }
});
