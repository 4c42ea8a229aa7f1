/** The only place that knows where the site's files are. */

export function assetUrl(path: string): string {
  return new URL(path, document.baseURI).href;
}

export async function fetchJson(path: string): Promise<unknown> {
  const response = await fetch(assetUrl(path));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.json();
}

export function startWorker(): Worker {
  return new Worker(assetUrl("worker.js"));
}

/** What the worker hands to `createLisp` as its `wasm` option. */
export function interpreterSource(): string | BufferSource {
  return assetUrl("tinylisp.wasm");
}
