/** What chromium-host.ts calls in the page. */
import { type Bench, callAndCheck, type Engine, type Loader, start } from "./engines.ts";

const loader: Loader = {
  locate: (path) => new URL(`../../${path}`, location.href).href,
  async peer(name, script, global) {
    await new Promise((onload, onerror) => {
      const src = `node_modules/${name}/${script}`;
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    });
    return Reflect.get(globalThis, global);
  },
};

let bench: Bench;

Object.assign(globalThis, {
  async loadProgram(engine: Engine, source: string) {
    const before = performance.now();
    bench = await start(engine, source, loader);
    return performance.now() - before;
  },
  callBench: (times: number, checksum: number) => callAndCheck(bench, times, checksum),
});
