import { fileURLToPath } from "node:url";
import { serveFolder } from "./static-server.ts";

/** Playwright's global setup: serves the built site until the tests end. */
export default async function serveDist(): Promise<() => void> {
  const server = await serveFolder(fileURLToPath(new URL("../../dist", import.meta.url)));
  process.env.TINYLISP_SITE = server.url;
  return server.close;
}
