/** Runs the modules that the interpreter generates from hot code. Go's side is interp/internal/jit/engine_js.go. */

/** Modules that call each other through one table. Each takes two places. Place 0 stays empty, and stands for a refusal. */
interface Group {
  table: WebAssembly.Table;
  entries: ((() => void) | undefined)[];
}

export function jitImports(goExports: () => WebAssembly.Exports): WebAssembly.ModuleImports {
  const groups = new Map<number, Group>();
  let lastId = 0;

  return {
    open: () => ++lastId,
    install(id: number, address: number, size: number): number {
      const { mem, jitCallback } = goExports();
      const memory = mem as WebAssembly.Memory;
      const { table, entries } = groups.get(id) ?? {
        table: new WebAssembly.Table({ element: "anyfunc", initial: 64 }),
        entries: [undefined],
      };
      groups.set(id, { table, entries });
      let exports: WebAssembly.Exports;
      try {
        const module = new WebAssembly.Module(new Uint8Array(memory.buffer, address >>> 0, size));
        const lisp = { memory, table, callback: jitCallback } as WebAssembly.ModuleImports;
        exports = new WebAssembly.Instance(module, { lisp }).exports;
      } catch {
        return 0; // Some hosts forbid compiling at run time. The interpreter then carries on.
      }
      const index = entries.length;
      entries.push(exports.enter as () => void, undefined);
      if (entries.length > table.length) table.grow(table.length);
      table.set(index, exports.main);
      table.set(index + 1, exports.spread);
      return index;
    },
    enter(id: number, index: number): void {
      groups.get(id)?.entries[index]?.();
    },
    clear(id: number): void {
      groups.delete(id);
    },
  };
}
