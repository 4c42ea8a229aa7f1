import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { Playground } from "../browser/playground.ts";
import { dist } from "../serve-dist.ts";
import { type Folder, test } from "./outside.ts";

const owner = "github.com/tinylisp-playground";
const module = `${owner}/tinylisp`;
const version = "v0.99.0";

/** Tags the last commit in a local repository, and sends the tools there and to their caches, never to the network. */
function publish(folder: Folder): void {
  const checkout = join(dist, "..");
  folder.run("git", "init", "--quiet", "--bare", "origin.git");
  folder.run("git", "-C", checkout, "push", "--quiet", folder.file("origin.git"), `HEAD:refs/tags/${version}`);
  folder.run("go", "-C", checkout, "mod", "download");
  const [modules = "", builds] = folder.run("go", "env", "GOMODCACHE", "GOCACHE").split("\n");
  Object.assign(folder.env, {
    GIT_ALLOW_PROTOCOL: "file",
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.${pathToFileURL(folder.file("origin.git"))}.insteadOf`,
    GIT_CONFIG_VALUE_0: `https://${module}`,
    GOPRIVATE: module,
    GOPROXY: pathToFileURL(join(modules, "cache/download")).href,
    GOSUMDB: "off",
    GOMODCACHE: folder.file("modules"),
    GOCACHE: builds,
    GOBIN: folder.path,
    XDG_CACHE_HOME: folder.file("cache"),
    npm_config_offline: "true",
  });
}

test.beforeEach(({ folder }) => publish(folder));
// Go keeps its modules read-only, so it must remove them itself.
test.afterEach(({ folder }) => {
  if (folder.env.GOMODCACHE === folder.file("modules")) folder.run("go", "clean", "-modcache");
});

test("go install gives the command", ({ folder }) => {
  folder.run("go", "install", `${module}/interp/cmd/tinylisp@${version}`);
  folder.write("answer.lisp", "(print (* 6 7))");
  expect(folder.run(folder.file("tinylisp"), "run", "answer.lisp")).toContain("42");
});

test("another module can import interp", ({ folder }) => {
  folder.write(
    "main.go",
    `package main
    import ("context"; "fmt"; "${module}/interp")
    func main() {
      machine, err := interp.New(interp.Options{})
      if err != nil { panic(err) }
      result, err := machine.Eval(context.Background(), "host", "(* 6 7)")
      fmt.Println(result.Value, err)
    }`,
  );
  folder.run("go", "mod", "init", "host");
  folder.run("go", "get", `${module}/interp@${version}`);
  expect(folder.run("go", "run", ".")).toBe("42 <nil>\n");
});

test("go run builds and serves the site from the read-only source", async ({ folder, page }) => {
  // In a process group of its own, so that Ctrl+C reaches the server as well as the go command.
  const server = spawn("go", ["run", `${module}/build@${version}`, "serve", "-addr", "127.0.0.1:0"], {
    cwd: folder.path,
    env: folder.env,
    detached: true,
  });
  const ended = once(server, "close");
  let said = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (said += text));
  try {
    await expect.poll(() => said.includes("Serving on") || server.exitCode !== null, { timeout: 0 }).toBe(true);
    expect(said).toContain("Serving on");
    await page.goto(said.match(/Serving on (\S+)/)?.[1] ?? "");
    const playground = new Playground(page);
    await playground.run("(print (* 6 7))");
    await expect(playground.console).toContainText("42");
    if (process.platform === "linux") expect(existsSync(folder.file(`cache/tinylisp/${version}/dist`))).toBe(true);
  } finally {
    if (server.pid && server.exitCode === null) process.kill(-server.pid, "SIGINT");
    await ended;
  }
});
