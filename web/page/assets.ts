/** The only place that knows where the site's files are: in the release's folder, or inside playground.html. */

/** What single/main.ts hands to the page that it starts. Pages of the manual get no interpreter. */
export interface PackedSite {
  read(path: string): Response;
  worker?: string;
  interpreter?: ArrayBuffer;
}

declare global {
  var packedSite: PackedSite | undefined;
}

const packed = globalThis.packedSite;
/** The manual's script is a classic one. The page's is a module, which has no `currentScript`. */
const script = document.currentScript instanceof HTMLScriptElement ? document.currentScript.src : import.meta.url;

export const isSingleFile = packed !== undefined;

/** The address of a page, given its path from the root of the site. */
export function pageUrl(path: string): string {
  return (packed ? new URL(`?${path}`, location.href) : new URL(`../${path}`, script)).href;
}

function assetUrl(path: string): string {
  return new URL(path, script).href;
}

export async function fetchJson(path: string): Promise<unknown> {
  const response = packed?.read(path) ?? (await fetch(assetUrl(path)));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.json();
}

export function startWorker(): Worker {
  return new Worker(packed?.worker ?? assetUrl("worker.js"));
}

/** What the worker hands to `createLisp` as its `wasm` option. */
export function interpreterSource(): string | BufferSource {
  return packed?.interpreter ?? assetUrl("tinylisp.wasm");
}

/** Has the browser store the site. Where it will not, as over plain HTTP, the site still works online. */
export async function keepForOffline(): Promise<void> {
  if (packed) return;
  try {
    await navigator.serviceWorker.register(pageUrl("service-worker.js"));
  } catch (error) {
    console.info("The site will not be available offline.", error);
  }
}
