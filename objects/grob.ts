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
