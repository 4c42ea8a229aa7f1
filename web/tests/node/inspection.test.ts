import assert from "node:assert/strict";
import { test } from "node:test";
import { createLisp } from "./dist.ts";

const ram = 0x20070000;

test("a symbol's row links to its cell", async () => {
  const lisp = await createLisp();
  await lisp.eval("(setq items (list 41 42))");
  const [symbol] = lisp.tables({ table: "symbols", offset: 0, count: 5, filter: "items" }).pages[0]?.rows ?? [];
  const link = symbol?.fields[1]?.row;
  assert.equal(link?.table, "cons");
  const found = lisp.tables({ table: "cons", offset: 0, count: 0, find: link.id }).pages[0]?.found ?? -1;
  const [cell] = lisp.tables({ table: "cons", offset: found, count: 1 }).pages[0]?.rows ?? [];
  assert.deepEqual([cell?.id, cell?.live, cell?.fields[0]], [link.id, true, { type: "integer", text: "41" }]);
  assert.ok(lisp.names().includes("ITEMS"));
});

test("the stack can be read while a program waits", async () => {
  let seen: ReturnType<typeof lisp.stack> | undefined;
  const lisp = await createLisp({
    input() {
      seen = lisp.stack(0, 10);
      return null;
    },
  });
  await lisp.eval("(defun ask (n) (read-line)) (ask 7)");
  const frame = seen?.frames[0];
  assert.deepEqual([frame?.name, frame?.place?.column], ["ASK", 16]);
  assert.deepEqual(frame?.variables, [
    { name: "N", value: { type: "integer", text: "7" }, parameter: true, hidden: false },
  ]);
});

test("memory shows a poke, and a program sees an edit", async () => {
  const lisp = await createLisp();
  await lisp.eval("(poke16 #x20070000 #x1234)");
  assert.deepEqual(lisp.readMemory(ram, 3), {
    bytes: [0x34, 0x12, 0],
    marks: [2, 2, 0],
    last: { address: ram, size: 2, write: true, count: 1 },
  });
  lisp.writeMemory(ram + 2, [1, 0]);
  assert.equal((await lisp.eval("(peek32 #x20070000)")).value, String(0x11234));
});

test("the map names regions and registers, and what is outside it reads as -1", async () => {
  const lisp = await createLisp();
  const { regions, registers } = lisp.memoryMap();
  const sram = regions.find(({ name }) => name === "SRAM1");
  assert.deepEqual(sram, { name: "SRAM1", from: 0x20080000, to: 0x20087fff, kind: "ram" });
  assert.equal(registers.find(({ name }) => name === "CPUID")?.address, 0xe000ed00);
  assert.deepEqual(lisp.readMemory(sram.to, 2).bytes, [0, -1]);
  assert.deepEqual(lisp.readMemory(0xffffffff, 2).bytes, [-1, -1]);
});

test("wrong arguments are refused with a reason", async () => {
  const lisp = await createLisp();
  assert.throws(() => lisp.writeMemory(0x20088000, [1]), /not mapped/);
  assert.throws(() => lisp.writeMemory(ram, [1, 256]), /byte/);
  assert.deepEqual(lisp.readMemory(ram, 1).bytes, [0]);
  assert.throws(() => lisp.readMemory(ram, 1e9), /length/);
  assert.throws(() => lisp.stack(-1, 1), /offset/);
  assert.throws(() => lisp.tables({ table: "chairs" as "cons", offset: 0, count: 1 }), /chairs/);
});
