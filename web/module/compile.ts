/** Gets the interpreter's WebAssembly from wherever the host keeps it. */
import type { LispOptions } from "./types.ts";

const byAddress = new Map<string, Promise<WebAssembly.Module>>();

/** An address is fetched and compiled once, however many machines use it. */
export async function compile(source: LispOptions["wasm"]): Promise<WebAssembly.Module> {
  source ??= new URL("./tinylisp.wasm", import.meta.url);
  if (source instanceof WebAssembly.Module) return source;
  if (typeof source !== "string" && !(source instanceof URL)) return WebAssembly.compile(source);

  const address = String(source);
  let module = byAddress.get(address);
  if (!module) {
    module = load(address).catch((cause) => {
      byAddress.delete(address); // The network may be back next time.
      throw new Error(`cannot load the interpreter from ${address}: ${cause.message}`, { cause });
    });
    byAddress.set(address, module);
  }
  return module;
}

async function load(address: string): Promise<WebAssembly.Module> {
  // Asking the process for its file system, instead of importing it, keeps bundlers out of this.
  const files = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  if (files && !/^(https?|data|blob):/.test(address)) {
    const bytes = await files.readFile(address.startsWith("file:") ? new URL(address) : address);
    return WebAssembly.compile(bytes as BufferSource);
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Compiling during the download is refused unless the server sends exactly this type.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}
