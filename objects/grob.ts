// Pixels of a graphic object. Rows are padded to whole bytes; the leftmost pixel is the lowest bit.
import type { Nibbles } from './nibbles.ts';

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly pixels: Nibbles;
}

export const rowNibbles = (width: number): number => 2 * Math.ceil(width / 8);

export function blankBitmap(width: number, height: number): Bitmap {
  return { width, height, pixels: new Uint8Array(height * rowNibbles(width)) };
}

export function pixelAt({ width, pixels }: Bitmap, x: number, y: number): boolean {
  return ((pixels[y * rowNibbles(width) + (x >> 2)] >> (x & 3)) & 1) === 1;
}

export function setPixel({ width, pixels }: Bitmap, x: number, y: number, on: boolean): void {
  const at = y * rowNibbles(width) + (x >> 2);
  pixels[at] = on ? pixels[at] | (1 << (x & 3)) : pixels[at] & ~(1 << (x & 3));
}

/** A string per row: `#` is a dark pixel and `.` a light one. */
export function bitmapToRows(bitmap: Bitmap): string[] {
  return Array.from({ length: bitmap.height }, (_, y) =>
    Array.from({ length: bitmap.width }, (_, x) => (pixelAt(bitmap, x, y) ? '#' : '.')).join(''),
  );
}

export function bitmapFromRows(rows: readonly string[]): Bitmap {
  const bitmap = blankBitmap(Math.max(0, ...rows.map((row) => row.length)), rows.length);
  rows.forEach((row, y) => {
    for (let x = 0; x < row.length; x++) setPixel(bitmap, x, y, row[x] === '#');
  });
  return bitmap;
}

/** What becomes of a pixel when another is laid on it. */
export type Blend = (below: boolean, above: boolean) => boolean;
export const REPLACE: Blend = (_, above) => above;
export const OR: Blend = (below, above) => below || above;
export const XOR: Blend = (below, above) => below !== above;

/** Lays `picture` on `into` with its top left corner at x, y. What falls outside is lost. */
export function place(into: Bitmap, picture: Bitmap, x: number, y: number, blend = REPLACE): void {
  for (let row = Math.max(0, y); row < Math.min(into.height, y + picture.height); row++) {
    for (let column = Math.max(0, x); column < Math.min(into.width, x + picture.width); column++)
      setPixel(into, column, row, blend(pixelAt(into, column, row), pixelAt(picture, column - x, row - y)));
  }
}

/** A copy of a rectangle; it is light where it lies outside the bitmap. */
export function cut(bitmap: Bitmap, x: number, y: number, width: number, height: number): Bitmap {
  const part = blankBitmap(width, height);
  place(part, bitmap, -x, -y);
  return part;
}

export function invert({ pixels }: Bitmap): void {
  for (let i = 0; i < pixels.length; i++) pixels[i] ^= 15;
}

/** The pixels of a line as the ROM picks them: a tie goes to the side of the far end. */
export function linePixels(x1: number, y1: number, x2: number, y2: number): [x: number, y: number][] {
  const steps = Math.max(Math.abs(x2 - x1), Math.abs(y2 - y1));
  const along = (from: number, to: number, step: number): number =>
    from + Math.sign(to - from) * Math.round((Math.abs(to - from) * step) / (steps || 1));
  return Array.from({ length: steps + 1 }, (_, step) => [along(x1, x2, step), along(y1, y2, step)]);
}
