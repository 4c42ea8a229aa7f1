/** Turns the machine's picture into an image. */

import type { ScreenPicture } from "../../module/types.ts";
import { download } from "../state/files.ts";

/** In a saved file, each pixel becomes a square this wide. Viewers would blur a smaller picture. */
const savedScale = 4;

export function looksSame(a: ScreenPicture | undefined, b: ScreenPicture | undefined): boolean {
  if (!a || !b) return a === b;
  return String(a.palette) === String(b.palette) && a.pixels.every((color, index) => color === b.pixels[index]);
}

export function paint(canvas: HTMLCanvasElement, { width, height, pixels, palette }: ScreenPicture): void {
  const image = new ImageData(width, height);
  const bytes = new DataView(image.data.buffer);
  pixels.forEach((color, index) => {
    bytes.setUint32(4 * index, ((palette[color] ?? 0) << 8) | 0xff);
  });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}

export function savePng(picture: ScreenPicture): void {
  const canvas = (scale: number) =>
    Object.assign(document.createElement("canvas"), { width: picture.width * scale, height: picture.height * scale });
  const [small, large] = [canvas(1), canvas(savedScale)];
  paint(small, picture);
  const context = large.getContext("2d");
  if (!context) return;
  context.imageSmoothingEnabled = false;
  context.drawImage(small, 0, 0, large.width, large.height);
  large.toBlob((blob) => blob && download("screen.png", blob, "image/png"));
}
