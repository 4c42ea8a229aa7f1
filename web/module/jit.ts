/** Runs the modules that the interpreter generates from hot code. Go's side is interp/internal/jit/engine_js.go. */

export function jitImports(goExports: () => WebAssembly.Exports): WebAssembly.ModuleImports {
  // Generated functions call each other through the table. Place 0 stays empty, and stands for a refusal.
  const table = new WebAssembly.Table({ element: "anyfunc", initial: 64 });
  const entries: ((() => void) | undefined)[] = [undefined];

  return {
    install(address: number, size: number): number {
      const { mem, jitCallback } = goExports();
      const memory = mem as WebAssembly.Memory;
      let exports: WebAssembly.Exports;
      try {
        const module = new WebAssembly.Module(new Uint8Array(memory.buffer, address >>> 0, size));
        const lisp = { memory, table, callback: jitCallback } as WebAssembly.ModuleImports;
        exports = new WebAssembly.Instance(module, { lisp }).exports;
      } catch {
        return 0; // Some hosts forbid compiling at run time. The interpreter then carries on.
      }
      const free = entries.indexOf(undefined, 1);
      const index = free < 0 ? entries.length : free;
      if (index === table.length) table.grow(index);
      table.set(index, exports.main);
      entries[index] = exports.enter as () => void;
      return index;
    },
    enter(index: number): void {
      entries[index]?.();
    },
    release(index: number): void {
      table.set(index, null);
      entries[index] = undefined;
    },
  };
}
