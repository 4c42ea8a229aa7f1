/** Turns files into the text that their authors saw. */

export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Reads UTF-8, UTF-16 or Windows-1252. Gives undefined for bytes that are not text. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const utf16 = utf16Order(bytes);
  let text: string;
  try {
    text = new TextDecoder(utf16 ?? "utf-8", { fatal: !utf16 }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes).replace(/^ï»¿/, "");
  }
  return text.includes("\0") ? undefined : withUnixLineEnds(text);
}

/** Without a byte-order mark, UTF-16 is recognised by the zero byte in each of its ASCII characters. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 512);
  const mostlyZero = (parity: number) =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length > start.length / 4;
  if (mostlyZero(1)) return "utf-16le";
  return mostlyZero(0) ? "utf-16be" : undefined;
}
