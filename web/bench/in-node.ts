/** The child process of node-host.ts. */
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Bench, callAndCheck, type Loader, start } from "./engines.ts";
import type { Methods } from "./node-host.ts";

const requirePeer = createRequire(resolve("web/bench/package.json"));
const loader: Loader = {
  locate: (path) => (path.endsWith(".js") ? pathToFileURL(path).href : resolve(path)),
  async peer(name, script, global) {
    // Scittle is only a script for pages, whose global variable becomes an export here.
    return name === "scittle" ? requirePeer(`${name}/${script}`)[global] : requirePeer(name);
  },
};

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

let bench: Bench;

const sandbox: Methods = {
  async load(engine, source) {
    const before = performance.now();
    bench = await start(engine, source, loader);
    return performance.now() - before;
  },
  async call(times, checksum) {
    const before = cpuMilliseconds();
    await callAndCheck(bench, times, checksum);
    return cpuMilliseconds() - before;
  },
  cpuMilliseconds: async () => cpuMilliseconds(),
  peakMegabytes: async () => process.resourceUsage().maxRSS / 1024,
};

process.on("message", ({ method, args }: { method: keyof Methods; args: [never, never] }) => {
  sandbox[method](...args).then(
    (result) => process.send?.({ result }),
    (error) => process.send?.({ error: String(error?.message ?? error) }),
  );
});
