/**
 * Starts playground.html, which holds the site's files as gzipped base64. `?PATH` is the address of the page PATH.
 * build/internal/site/single.go packs the files.
 */

import type { PackedSite } from "../page/assets.ts";

const packed = new Map(
  [...document.querySelectorAll<HTMLScriptElement>("script[data-file]")].map((file) => [file.dataset.file, file]),
);

function read(path: string): Response {
  const file = packed.get(path);
  if (!file) return new Response(null, { status: 404 });
  const text = atob(file.text);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

async function inline(tag: "style" | "script", path: string): Promise<void> {
  const textContent = await read(path).text();
  document.head.append(Object.assign(document.createElement(tag), { textContent }));
}

async function show(path: string): Promise<void> {
  const bundle = path.startsWith("docs/") ? "docs" : "page";
  const site: PackedSite = { read };
  if (bundle === "page") {
    site.worker = URL.createObjectURL(new Blob([await read("worker.js").text()], { type: "text/javascript" }));
    site.interpreter = await read("tinylisp.wasm").arrayBuffer();
  }
  globalThis.packedSite = site;

  const page = new DOMParser().parseFromString(await read(path).text(), "text/html");
  await inline("style", `${bundle}.css`);
  document.title = page.title;
  document.head.append(...page.querySelectorAll("link[rel=icon]"));
  document.body = page.body;
  await inline("script", `${bundle}.js`);
  // The browser looked for the heading before it was there.
  if (bundle === "docs" && location.hash) location.replace(location.href);
}

const wanted = location.search.slice(1);
show(wanted.endsWith(".html") && packed.has(wanted) ? wanted : "index.html").catch((error) => {
  document.body.textContent = `The playground could not be unpacked (${error}). The file may be damaged, or the browser too old.`;
});
