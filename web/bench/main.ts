/** The benchmark's driver. `go run ./build bench` bundles it and runs it from the repository's root. */
import { parseArgs } from "node:util";
import { createLisp } from "../tests/node/dist.ts";
import { measureAdvice } from "./advice.ts";
import { measureStop, measureToggling } from "./board.ts";
import { measureCalls } from "./calls.ts";
import { chromiumHost } from "./chromium-host.ts";
import { measureDebugger } from "./debugger.ts";
import { measureDeepError } from "./deep-error.ts";
import { type Engine, peers } from "./engines.ts";
import { measureChurn, measureGrowth } from "./growth.ts";
import { nodeHost } from "./node-host.ts";
import { measurePage } from "./page.ts";
import { programs } from "./programs.ts";
import { measureScreen } from "./screen.ts";
import { compareSpeed } from "./speed.ts";
import { measureStartup } from "./startup.ts";

const list = { type: "string", default: "" } as const;
const flags = parseArgs({ options: { engines: list, programs: list, hosts: list, measures: list } }).values;

/** The items that a flag names, one by one or in groups, or the usual ones if it names none. */
function choose<Item extends { name: string }>(
  flag: keyof typeof flags,
  items: Item[],
  usual = items,
  groups: Record<string, Item[]> = {},
): Item[] {
  if (flags[flag] === "") return usual;
  return flags[flag].split(",").flatMap((name) => {
    const chosen = groups[name] ?? items.find((candidate) => candidate.name === name);
    if (chosen) return chosen;
    const names = [...Object.keys(groups), ...items.map((known) => known.name)];
    console.error(`-${flag}: there is no "${name}"; choose from ${names.join(", ")}`);
    return process.exit(2);
  });
}

const { dialects } = await createLisp();
const ours = dialects.flatMap(({ name, extension }): Engine[] => [
  { name, extension, lisp: { dialect: name, jit: true } },
  { name: `${name}-nojit`, extension, lisp: { dialect: name, jit: false } },
]);
const usual = ours.filter(({ lisp }) => lisp?.jit || lisp?.dialect === dialects[0]?.name);
const groups = { dialects: ours.filter(({ lisp }) => lisp?.jit) };
const engines = choose("engines", [...ours, ...peers], [...usual, ...peers], groups);
const ourEngines = engines.filter(({ lisp }) => lisp);
const chosenPrograms = choose("programs", programs, programs, {
  classic: programs.filter(({ folder }) => folder === "programs"),
  everyday: programs.filter(({ folder }) => folder === "everyday"),
});
const measures = choose(
  "measures",
  ["speed", "page", "startup", "growth", "churn", "board", "screen", "debugger", "deep-error", "calls", "advice"].map(
    (name) => ({
      name,
    }),
  ),
).map(({ name }) => name);
const hosts = choose("hosts", [
  { name: "node", open: async () => nodeHost },
  { name: "chromium", open: chromiumHost },
]);

for (const { open } of hosts) {
  const host = await open();
  try {
    if (measures.includes("speed")) await compareSpeed(host, peers[0] as Engine, engines, chosenPrograms);
    if (measures.includes("startup")) await measureStartup(host, ourEngines);
    for (const engine of host === nodeHost ? ourEngines : []) {
      if (measures.includes("growth")) await measureGrowth(engine, chosenPrograms);
      if (measures.includes("churn")) await measureChurn(engine);
      if (measures.includes("board") && engine.name === "tiny") await measureToggling(engine);
      if (measures.includes("debugger") && engine.name === "tiny") await measureDebugger(engine, chosenPrograms);
      if (measures.includes("deep-error") && engine.name === "tiny") await measureDeepError(engine);
      if (measures.includes("advice") && engine.lisp?.jit) await measureAdvice(engine, chosenPrograms);
      if (measures.includes("calls")) await measureCalls(engine);
    }
    if (measures.includes("page") && host.playground)
      await measurePage(host.playground.browser, host.playground.url, ourEngines, chosenPrograms);
    if (measures.includes("board") && host.playground) await measureStop(host.playground.browser, host.playground.url);
    if (measures.includes("screen") && host.playground)
      await measureScreen(host.playground.browser, host.playground.url);
  } finally {
    await host.close();
  }
}
