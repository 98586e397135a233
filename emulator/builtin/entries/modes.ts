// Number formats and angle modes.
import type { Kernel, Primitives } from '../kernel.ts';

const MAX_DIGITS = 11;
const COMMA_FLAG = -51;

export function setFormat(k: Kernel, format: number, digits: number): void {
  k.setMode('format', format);
  k.setMode('digits', Math.min(digits, MAX_DIGITS));
}

export const MODES: Primitives = {
  DOSTD: (k) => setFormat(k, 0, 0),
  DOFIX: (k) => setFormat(k, 1, k.popBint()),
  DOSCI: (k) => setFormat(k, 2, k.popBint()),
  DOENG: (k) => setFormat(k, 3, k.popBint()),
  'DPRADIX?': (k) => k.push(!k.flags.has(COMMA_FLAG)),
  SETDEG: (k) => k.setMode('angle', 0),
  SETRAD: (k) => k.setMode('angle', 1),
  SETGRAD: (k) => k.setMode('angle', 2),
  'RAD?': (k) => k.push(k.mode('angle') % 2 === 1),
};
