/** How large a picture is drawn in the room that it has. */

/** In pixels. */
export interface Size {
  width: number;
  height: number;
}

/** Below this the text is hard to read, so the picture scrolls instead. */
export const smallestScale = 0.75;
/** Variables that point to nothing wrap early enough to leave room for this scale. */
export const usualScale = 1.25;
const largestScale = 2;
/** A room may enlarge a picture by one more time for each so many pixels of its width. */
const widthPerScale = 450;

export function scaleToFit(picture: Size, room: Size): number {
  const [across, down] = [room.width / picture.width, room.height / picture.height];
  const largest = Math.min(largestScale, Math.max(usualScale, room.width / widthPerScale));
  // A picture that must scroll downwards anyway need not be small too.
  const fitting = Math.min(across, down < smallestScale ? 1 : down);
  return Math.max(smallestScale, Math.min(fitting, largest));
}
