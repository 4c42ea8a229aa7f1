import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { Playground } from "../browser/playground.ts";
import { dist } from "../serve-dist.ts";
import { serveFolder } from "../static-server.ts";
import { type Folder, test } from "./outside.ts";

const archive = (ending: string) => join(dist, `tinylisp-0.0.0-test${ending}`);

function unpack(folder: Folder, ending: string): void {
  if (ending.endsWith(".zip")) folder.run("unzip", "-q", archive(ending));
  else folder.run("tar", "xzf", archive(ending));
}

function expectNotices(folder: string, ...libraries: string[]): void {
  const notices = readFileSync(join(folder, "THIRD-PARTY-NOTICES.txt"), "utf8");
  for (const library of ["The Go Authors", ...libraries]) expect(notices).toContain(library);
}

test("the site's zip is a working site", async ({ folder, page }) => {
  unpack(folder, "-site.zip");
  expectNotices(folder.path, "@codemirror/view", "preact", "minisearch");
  const server = await serveFolder(folder.path);
  await page.goto(server.url);
  const playground = new Playground(page);
  await playground.run("(print (* 6 7))");
  await expect(playground.console).toContainText("42");
  server.close();
});

test("the npm package works under Node, under TypeScript and under Vite", async ({ folder, page }) => {
  folder.write("package.json", '{ "type": "module" }');
  folder.run("npm", "install", archive(".tgz"), "vite@8.3.4");
  expectNotices(folder.file("node_modules/tinylisp"));
  const program = `import { createLisp } from "tinylisp";
    const { value } = await (await createLisp({ dialect: "tiny" })).eval("(* 6 7)");`;

  folder.write("node.js", `${program} console.log(value);`);
  expect(folder.run("node", "node.js")).toBe("42\n");

  folder.write("typed.ts", `${program}\n// @ts-expect-error\ncreateLisp({ dialect: 7 });`);
  folder.run(join(dist, "../web/node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "typed.ts");

  folder.write("page.js", `${program} document.title = value;`);
  folder.write("index.html", '<script type="module" src="page.js"></script>');
  folder.run("npx", "vite", "build", "--base", "./");
  const server = await serveFolder(folder.file("dist"));
  await page.goto(server.url);
  await expect(page).toHaveTitle("42");
  server.close();
});

for (const system of ["linux", "darwin", "windows"]) {
  for (const processor of ["amd64", "arm64"]) {
    test(`the command is built for ${system} on ${processor}`, ({ folder }) => {
      const [ending, program] = system === "windows" ? [".zip", "tinylisp.exe"] : [".tar.gz", "tinylisp"];
      unpack(folder, `-${system.replace("darwin", "macos")}-${processor}${ending}`);
      expectNotices(folder.path, "github.com/peterh/liner");
      expect(folder.run("go", "version", "-m", program)).toMatch(
        new RegExp(`GOARCH=${processor}\n.*GOOS=${system}`, "s"),
      );
      if (folder.run("go", "env", "GOHOSTOS", "GOHOSTARCH") !== `${system}\n${processor}\n`) return;
      folder.write("answer.lisp", "(print (* 6 7))");
      expect(folder.run(folder.file(program), "run", "answer.lisp")).toContain("42");
    });
  }
}
