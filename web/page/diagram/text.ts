/** Fits text into the pictures, whose font is 12 pixels high and of fixed width. */

/** In pixels. */
const letterWidth = 7.3;

/** Puts text on one line of at most `longest` letters. */
export function shortened(text: string, longest = 24): string {
  const letters = [...text.replace(/\r?\n|\r/g, "↵")];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : letters.join("");
}

export function textWidth(text: string): number {
  // East Asian letters and emoji take two columns.
  return Math.ceil(text.replace(/[\u2e80-\u{10ffff}]/gu, "..").length * letterWidth);
}
