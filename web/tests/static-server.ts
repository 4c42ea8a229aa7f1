import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const contentTypes: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".mjs": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/** Everything is served below this path, so that an address that assumes the root fails. */
const subPath = "/some/where/";

/** The policy that docs/hosting.md offers. */
const strictPolicy =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'";

export interface StaticServer {
  url: string;
  close(): void;
}

/** Serves a folder on a free loopback port, as a strict static host would. `types` replaces content types. */
export async function serveFolder(
  folder: string,
  types: Record<string, string> = {},
  policy = strictPolicy,
): Promise<StaticServer> {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "/", "http://localhost").pathname.replace(/\/$/, "/index.html");
    const file = path.startsWith(subPath) && join(folder, path.slice(subPath.length));
    const body = file && (await readFile(file).catch(() => false));
    if (!body) {
      response.writeHead(404).end("Not found");
      return;
    }
    const type = types[extname(path)] ?? contentTypes[extname(path)] ?? "application/octet-stream";
    response.writeHead(200, { "Content-Type": type, "Content-Security-Policy": policy }).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${subPath}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
