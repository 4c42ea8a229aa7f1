import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { serveFolder } from "../static-server.ts";
import { createLisp, moduleURL } from "./dist.ts";

test("the module adds no globals, and Node exits by itself afterwards", () => {
  const script = `
    const before = new Set(Reflect.ownKeys(globalThis));
    const { createLisp } = await import(${JSON.stringify(moduleURL)});
    const lisp = await createLisp();
    const sleeping = lisp.eval("(sleep 1000000)");
    setTimeout(lisp.stop, 20);
    await sleeping;
    const { value } = await lisp.eval("(+ 1 2)");
    console.log(value, Object.getOwnPropertyNames(globalThis).filter((name) => !before.has(name)));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", script], { timeout: 60_000 });
  assert.equal(String(output), "3 []\n");
});

test("the WebAssembly may be a path, bytes or a compiled module", async () => {
  const path = "dist/tinylisp.wasm";
  const bytes = new Uint8Array(readFileSync(path));
  for (const wasm of [path, bytes, await WebAssembly.compile(bytes)]) {
    assert.equal((await (await createLisp({ wasm })).eval("(* 6 7)")).value, "42");
  }
});

for (const type of ["application/wasm", "text/plain"]) {
  test(`the WebAssembly loads from a server that calls it ${type}`, async (t) => {
    const server = await serveFolder("dist", { ".wasm": type });
    t.after(server.close);
    const lisp = await createLisp({ wasm: `${server.url}tinylisp.wasm` });
    assert.equal((await lisp.eval("(* 6 7)")).value, "42");
    await assert.rejects(createLisp({ wasm: `${server.url}absent.wasm` }), /absent\.wasm.*404/);
  });
}
