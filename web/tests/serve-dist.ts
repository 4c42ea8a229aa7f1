import { fileURLToPath } from "node:url";
import { serveFolder } from "./static-server.ts";

export const dist = fileURLToPath(new URL("../../dist", import.meta.url));

/** Playwright's global setup: serves the built site until the tests end. */
export default async function serveDist(): Promise<() => void> {
  const server = await serveFolder(dist);
  process.env.TINYLISP_SITE = server.url;
  return server.close;
}
