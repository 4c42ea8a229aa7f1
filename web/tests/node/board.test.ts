import assert from "node:assert/strict";
import { test } from "node:test";
import type { PinState } from "../../module/pictures.ts";
import { burstsOf, viewOf } from "../../page/board/bursts.ts";
import { glowOf } from "../../page/board/glow.ts";
import { Signal, signalPath } from "../../page/board/signal.ts";
import { valueChangeDump } from "../../page/board/vcd.ts";
import { due, propeller } from "../../page/dialects/boards.ts";
import { formatWiring, inputsOf, parseWiring, wiringFor } from "../../page/formats/wiring.ts";
import { createLisp } from "./dist.ts";

const lisp = await createLisp({ clock: "virtual" });

function signalOf(end: number, ...spans: number[][]): Signal {
  const padded = spans.flatMap((span) => [...span, 0, 0, 0].slice(0, 5));
  return new Signal({ pin: 9, spans: new Float64Array(padded) }, end);
}

test("inputs come from the options and can change between evaluations", async () => {
  const read = "(pin-mode 2 0) (list (pin-read 2) (analog-read 1) (car (bmp180-read)))";
  lisp.reset({ pins: { 2: 0 }, analog: { 1: 7 }, sensors: { BMP_T: -3 } });
  assert.equal((await lisp.eval(read)).value, "(0 7 -3)");
  lisp.setPin(2, null);
  lisp.setAnalog(1, 4095);
  lisp.setSensor("BMP_T", 300);
  assert.equal((await lisp.eval(read)).value, "(1 4095 300)");
  assert.throws(() => lisp.setPin(72, 0), /pin 72 is not from 0 to 71/);
  assert.throws(() => lisp.setAnalog(0, 4096), /4096/);
  assert.throws(() => lisp.setSensor("MICROS", 1), /no sensor called "MICROS"/);
});

test("looking at a register leaves its flags alone", async () => {
  lisp.reset();
  await lisp.eval("(sleep 1000)");
  assert.deepEqual(
    [lisp.internal.register(0x400e1a3d)?.name, lisp.internal.register(0x400e1a3c)?.value],
    ["RTT_SR", 2],
  );
  assert.equal((await lisp.eval("(list (peek32 #x400E1A3C) (peek32 #x400E1A3C))")).value, "(2 0)");
  assert.equal(lisp.internal.register(0x20070000), undefined);
});

test("a pulse between two frames still shows, and fast toggling shows as its average", async () => {
  const frame = async (source: string) => {
    const before = lisp.internal.board();
    await lisp.eval(source);
    const after = lisp.internal.board();
    return glowOf(
      after?.pins[13] as PinState,
      before?.pins[13] as PinState,
      (after?.cycles ?? 0) - (before?.cycles ?? 0),
    );
  };
  lisp.reset();
  assert.equal(await frame("(pin-mode 13 1)"), 0);
  assert.equal(await frame("(pin-set 13 1) (pin-set 13 0) (sleep 1000)"), 0.5);
  assert.equal((await frame("(dotimes (i 9) (pin-set 13 1) (sleep 1) (pin-set 13 0) (sleep 3))")).toFixed(2), "0.25");
});

test("a signal finds the edges that stepping through every cycle finds", () => {
  const signal = signalOf(90, [3, 1], [10, 0], [10, 1], [15, 0], [20, 1, 7, 2, 1], [50, 0, 5, 4, 4], [70, 0], [80, 1]);
  const cycles = Array.from({ length: 88 }, (_, n) => n + 3);
  const edges = cycles.filter((cycle) => cycle > 3 && signal.levelAt(cycle) !== signal.levelAt(cycle - 1));
  assert.deepEqual(edges.slice(0, 5), [15, 20, 21, 26, 28]);
  for (const cycle of cycles) {
    const neighbours = [edges.findLast((edge) => edge < cycle), edges.find((edge) => edge > cycle)];
    assert.deepEqual([signal.edgeBefore(cycle), signal.edgeAfter(cycle)], neighbours, `at ${cycle}`);
  }
});

test("an hour of fast PWM is drawn in few strokes and is too much to export", () => {
  const hour = { from: 0, to: 3600 * 84e6 };
  const fast = signalOf(hour.to, [0, 1, 2, 1, 0]);
  assert.ok(signalPath(fast, hour, 800, 16).length < 20_000);
  assert.throws(() => valueChangeDump([fast], hour, 84e6), /Zoom in/);
});

test("a dump takes nanoseconds where it needs them, and says what it does not know", () => {
  const dump = valueChangeDump([signalOf(168, [21, 1], [42, 0])], { from: 0, to: 1000 }, 84e6);
  assert.match(dump, /\$timescale 1 ns \$end[^#]*\$var wire 1 ! pin9 \$end/);
  assert.ok(dump.endsWith("#0\n$dumpvars\nx!\n$end\n#250\n1!\n#500\n0!\n#2000\n"), dump);
});

test("a wiring is read back as it was written, and a board takes only what fits it", () => {
  const text = "led:9,button:40,knob:0:2048,stepper:1:2:3:5,hold:22:1,probe:9,BMP_T:-55";
  assert.equal(formatWiring(wiringFor(text, due)), text);
  assert.deepEqual(inputsOf(wiringFor(text, propeller)), { pins: { 22: 1 }, analog: {}, sensors: {} });
  for (const damaged of [
    "led",
    "led:x",
    "led:-1",
    "hold:2:2",
    "knob:0:4096",
    "BMP_T:4294967296",
    "toString:1",
    "led:1,",
  ]) {
    assert.equal(parseWiring(damaged), undefined, damaged);
  }
});

test("going back takes the pins, the traces and the inputs back, and replay brings them again", async () => {
  const recorded = await createLisp({ history: true, clock: "virtual" });
  const look = () => ({ step: recorded.debug.moment().step, board: recorded.internal.board([2, 13]) });
  await recorded.debug.start("(pin-mode 13 1) (dotimes (i 9) (pin-set 13 (- 1 (pin-read 13))) (sleep 1))");
  for (let i = 0; i < 30; i++) await recorded.debug.step();
  const early = look();
  await recorded.debug.step();
  recorded.setPin(2, 0);
  await recorded.debug.continue();
  const late = look();
  assert.notDeepEqual(early.board?.traces, late.board?.traces);
  for (const { step, board } of [early, late]) {
    await recorded.debug.seek(step);
    assert.deepEqual(look().board, board);
  }
});

test("a host sees the pins of any board", async () => {
  const lisp = await createLisp();
  await lisp.eval("(pin-mode 13 1) (pin-set 13 1)");
  assert.deepEqual(lisp.pins()[13], { name: "PB27", output: true, level: 1 });
  lisp.reset({ dialect: "tl" });
  assert.deepEqual(lisp.pins(), []);
});

test("a burst is found only where the view cannot tell its edges apart", () => {
  const signal = signalOf(100_000, [0, 0], [10_000, 1], [10_010, 0], [50_000, 1, 20, 10, 0], [50_200, 0], [99_990, 1]);
  const whole = { from: 0, to: 100_000 };
  const [burst, ...others] = burstsOf(signal, whole);
  assert.deepEqual([burst, others], [{ pin: 9, from: 50_000, to: 50_190, period: 20 }, []]);
  assert.deepEqual(burstsOf(signal, viewOf(burst ?? assert.fail(), whole)), []);

  const endless = signalOf(1e9, [0, 1, 20, 10, 0]);
  const [all] = burstsOf(endless, { from: 0, to: 1e9 });
  assert.deepEqual(viewOf(all ?? assert.fail(), { from: 0, to: 1e9 }), { from: 1e9 - 400, to: 1e9 });
  assert.deepEqual(burstsOf(endless, { from: 1e9 - 15, to: 1e9 }), []);
});
