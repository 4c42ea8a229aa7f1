/** Share links. docs/formats.md describes the format. */

import { isTextRecord, maxSourceBytes, type Program } from "./program.ts";
import { settings } from "./settings.ts";
import { withUnixLineEnds } from "./text.ts";

const version = "1";

/** Its message is written for the visitor. */
export class LinkError extends Error {}

function damaged(what: string): LinkError {
  return new LinkError(`This link is damaged or was cut short: ${what}. Ask the sender for the whole link.`);
}

function tooLarge(): LinkError {
  return new LinkError("This link is too large: it holds more than the limit of 4 MiB of source text.");
}

/** Gives the hash, without its "#". The code comes last and DEFLATE marks its own end, so a shortened link is noticed. */
export async function writeLink({ dialect, source, files, settings }: Program): Promise<string> {
  const parts = [`v=${version}`, `d=${dialect}`];
  for (const [key, value] of Object.entries(settings)) parts.push(`${key}=${encodeURIComponent(value)}`);
  if (Object.keys(files).length > 0) parts.push(`f=${await pack(JSON.stringify(files))}`);
  return [...parts, `c=${await pack(source)}`].join("&");
}

export function isLink(hash: string): boolean {
  return /^v$|(^|&)(v|d|c|src)=/.test(repair(hash));
}

/** A link that names no dialect is in `defaultDialect`. Throws a LinkError. */
export async function readLink(hash: string, defaultDialect: string): Promise<Program> {
  const keys = readKeys(hash);
  const [linkVersion, code, files, byHand] = ["v", "c", "f", "src"].map((key) => keys.get(key));
  if (linkVersion && linkVersion !== version) {
    throw /^\d+$/.test(linkVersion)
      ? new LinkError(`This link has format version ${linkVersion}, and this playground reads version ${version}.`)
      : damaged("its version is not a number");
  }
  const source = code === undefined ? byHand : await unpack(code, "its code");
  if (source === undefined) throw damaged("it holds no code");
  if (new Blob([source]).size > maxSourceBytes) throw tooLarge();
  return {
    dialect: keys.get("d") || defaultDialect,
    source: withUnixLineEnds(source),
    files: files === undefined ? {} : parseFiles(await unpack(files, "its files")),
    settings: readSettings(keys),
  };
}

function readKeys(hash: string): Map<string, string> {
  // Code written by hand keeps its spaces and brackets, and an "&" that starts no key.
  const byHand = /(?:^|&(?:amp;)?)src=(.*?)(?=&(?:amp;)?\w+=|$)/s.exec(hash);
  const rest = byHand ? hash.replace(byHand[0], "") : hash;
  const keys = new Map<string, string>();
  for (const part of repair(rest).split("&")) {
    const [key = "", ...value] = part.split("=");
    keys.set(key, value.join("="));
  }
  if (byHand) keys.set("src", percentDecode(byHand[1] ?? "").replace(/\)[.,]$/, ")"));
  else if (/^src%3D/i.test(hash)) return readKeys(percentDecode(hash));
  return keys;
}

/** Undoes what mail and chat programs do: encoding (also twice), wrapping, quoting, and punctuation at the end. */
function repair(hash: string): string {
  let text = hash;
  for (let round = 0; round < 3; round++) text = percentDecode(text);
  return text
    .replace(/&amp;/g, "&")
    .replace(/[\s>\\\u00ad\u200b-\u200d\u2060]/g, "")
    .replace(/[.,;:!?*'"`)\]}…”’»。]+$/, "");
}

/** Leaves a "%" that starts no escape, and a "+", as they are. */
function percentDecode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split("%"), (hex) => Number.parseInt(hex, 16))),
  );
}

function readSettings(keys: Map<string, string>): Record<string, string> {
  const found: Record<string, string> = {};
  for (const { key, accepts } of settings) {
    const value = keys.get(key);
    if (value === undefined) continue;
    if (!accepts(value)) throw damaged(`its setting “${key}” cannot be read`);
    found[key] = value;
  }
  return found;
}

function parseFiles(json: string): Record<string, string> {
  try {
    const files: unknown = JSON.parse(json);
    if (isTextRecord(files)) return files;
  } catch {
    // Reported below, like JSON of the wrong shape.
  }
  throw damaged("its files cannot be read");
}

async function pack(text: string): Promise<string> {
  const plain = new Blob([text]);
  if (plain.size > maxSourceBytes) throw new LinkError("This program is too large for a link: the limit is 4 MiB.");
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream("deflate-raw"))).arrayBuffer();
  const binary = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, "");
}

async function unpack(code: string, what: string): Promise<string> {
  try {
    const binary = atob(code.replace(/-/g, "+").replace(/_/g, "/").replace(/=/g, ""));
    const reader = inSmallChunks(binary).pipeThrough(new DecompressionStream("deflate-raw")).getReader();
    const decoder = new TextDecoder("utf-8", { fatal: true });
    let text = "";
    let size = 0;
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      size += chunk.value.length;
      if (size > maxSourceBytes) throw tooLarge();
      text += decoder.decode(chunk.value, { stream: true });
    }
    return text + decoder.decode();
  } catch (error) {
    throw error instanceof LinkError ? error : damaged(`${what} cannot be unpacked`);
  }
}

/** A chunk can grow a thousandfold as it is unpacked. Small chunks let `unpack` stop soon after the limit. */
function inSmallChunks(binary: string): ReadableStream<Uint8Array<ArrayBuffer>> {
  const chunkSize = 1024;
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at >= binary.length) return controller.close();
      controller.enqueue(Uint8Array.from(binary.slice(at, at + chunkSize), (c) => c.charCodeAt(0)));
      at += chunkSize;
    },
  });
}
