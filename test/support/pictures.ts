// The screenshots in docs/images are what the calculator shows. UPDATE_IMAGES=1 writes them again.
import { readFileSync, writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { toPng } from '../../app/host/screenshot.ts';

export function expectPicture(calculator, name) {
  const [path, png] = [`docs/images/${name}.png`, Buffer.from(toPng(calculator.screen()))];
  if (process.env.UPDATE_IMAGES) writeFileSync(path, png);
  expect(PNG.sync.read(readFileSync(path)).data.equals(PNG.sync.read(png).data), `${path} is current`).toBe(true);
}
