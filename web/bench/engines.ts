/** How each engine loads a program and calls it. This runs inside the sandbox, in Node or in a page. */
import type { CreateLisp } from "../module/types.ts";

export interface Engine {
  name: string;
  extension: string;
  /** Set for our own. */
  lisp?: { dialect: string; jit: boolean; history?: boolean };
  /** Runs the programs at their reduced size. */
  slow?: boolean;
}

export const peers: Engine[] = [
  { name: "wasmoon", extension: ".lua" },
  { name: "javascript", extension: ".js" },
  { name: "squint", extension: ".cljs" },
  { name: "sci", extension: ".cljs" },
  { name: "jscl", extension: ".cl" },
  { name: "biwascheme", extension: ".scm", slow: true },
  { name: "lips", extension: ".scm", slow: true },
];

/** What differs between Node and a page. */
export interface Loader {
  /** The address of a file, from the repository's root. */
  locate(path: string): string;
  /** A peer's package. A page runs its `script` and finds it in the variable `global`. */
  peer<Exports>(name: string, script: string, global: string): Promise<Exports>;
}

export type Bench = () => unknown;

export async function callAndCheck(bench: Bench, times: number, checksum: number): Promise<void> {
  for (let i = 0; i < times; i++) {
    const result = await bench();
    if (Number(result) !== checksum) throw new Error(`the checksum is ${result}, not ${checksum}`);
  }
}

const packages = "web/bench/node_modules";

const starters: Record<string, (source: string, loader: Loader) => Promise<Bench>> = {
  javascript: async (source) => new Function(`${source}; return bench;`)(),

  async wasmoon(source, loader) {
    type Lua = { doStringSync(source: string): unknown; global: { get(name: string): Bench } };
    type Wasmoon = { LuaFactory: new (wasm: string) => { createEngine(): Promise<Lua> } };
    const { LuaFactory } = await loader.peer<Wasmoon>("wasmoon", "dist/index.js", "wasmoon");
    const lua = await new LuaFactory(loader.locate(`${packages}/wasmoon/dist/glue.wasm`)).createEngine();
    lua.doStringSync(source);
    return lua.global.get("bench");
  },

  async squint(source, loader) {
    const { compileString } = await import(loader.locate(`${packages}/squint-cljs/index.js`));
    const core = await import(loader.locate(`${packages}/squint-cljs/core.js`));
    const compiled = compileString(source, { "elide-imports": true, "elide-exports": true });
    return new Function("squint_core", `${compiled}; return bench;`)(core);
  },

  // Scittle is the npm package of SCI that runs in a page.
  async sci(source, loader) {
    type Scittle = { core: { eval_string(source: string): Bench } };
    const scittle = await loader.peer<Scittle>("scittle", "dist/scittle.js", "scittle");
    return scittle.core.eval_string(`${source}\nbench`);
  },

  async jscl(source, loader) {
    const jscl = await loader.peer<{ evaluateString(source: string): unknown }>("jscl", "dist/jscl.js", "jscl");
    jscl.evaluateString(`(progn ${source}\n)`);
    return jscl.evaluateString("(function bench)") as Bench;
  },

  async biwascheme(source, loader) {
    type Biwa = { Interpreter: new (onError: (error: Error) => void) => { evaluate(source: string): unknown } };
    const { Interpreter } = await loader.peer<Biwa>("biwascheme", "release/biwascheme.js", "BiwaScheme");
    const scheme = new Interpreter((error) => {
      throw error;
    });
    scheme.evaluate(source);
    return () => scheme.evaluate("(bench)");
  },

  async lips(source, loader) {
    type Lips = { bootstrap(library: string): Promise<unknown>; exec(source: string): Promise<unknown[]> };
    const lips = await loader.peer<Lips>("lips", "dist/lips.js", "lips");
    await lips.bootstrap(loader.locate(`${packages}/lips/dist/std.xcb`));
    await lips.exec(source);
    return async () => (await lips.exec("(bench)"))[0];
  },
};

/** Evaluates a program, and returns the way to call its `bench`. */
export async function start(engine: Engine, source: string, loader: Loader): Promise<Bench> {
  const startPeer = engine.lisp ? undefined : starters[engine.name];
  if (startPeer) return startPeer(source, loader);

  const { createLisp }: { createLisp: CreateLisp } = await import(loader.locate("dist/tinylisp.js"));
  const lisp = await createLisp(engine.lisp);
  const evaluate = async (text: string) => {
    const { value, errors } = await lisp.eval(text);
    if (errors[0]) throw new Error(errors[0].text);
    return value;
  };
  await evaluate(source);
  return () => evaluate("(bench)");
}
