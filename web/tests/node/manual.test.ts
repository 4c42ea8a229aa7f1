import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";

// The examples run in a folder that has nothing but the module's files, as a user's would.
const folder = mkdtempSync(join(tmpdir(), "tinylisp-"));
after(() => rmSync(folder, { recursive: true }));
for (const file of ["tinylisp.js", "tinylisp.wasm", "tinylisp.d.ts", "package.json"]) {
  cpSync(join("dist", file), join(folder, file));
}

const pages = readdirSync("docs").filter((name) => name.endsWith(".md"));
const manual = pages.map((name) => readFileSync(join("docs", name), "utf8")).join("\n");
const examples = [...manual.matchAll(/^```js\n(import .*?)^```/gms)];
const files = examples.map(([, code = ""], i) => {
  const file = `example-${i + 1}.js`;
  writeFileSync(join(folder, file), code);
  return { file, code };
});

function node(...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

test("the manual's examples print what their comments say", () => {
  assert.notEqual(files.length, 0);
  for (const { file, code } of files) {
    const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*\n)/g)].map(([, line]) => line);
    assert.equal(node(file), promised.join(""));
  }
});

test("the published types stand alone and fit the examples", () => {
  const compilerOptions = { strict: true, noEmit: true, checkJs: true, module: "nodenext", target: "es2022" };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["example-*.js"] }));
  node(resolve("web/node_modules/typescript/bin/tsc"));
});
