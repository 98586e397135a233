// The printer, and what else only the add-on libraries need.
import { codeOfChar } from '../../../objects/charset.ts';
import type { Primitives } from '../kernel.ts';
import { checkCount } from './arguments.ts';

export const PRINTING: Primitives = {
  /** Every line ends as it does by wire. */
  xPR1(k) {
    checkCount(k, 0);
    for (const char of `${k.text(1)}\n`.replaceAll('\n', '\r\n')) k.printed.push(codeOfChar(char) ?? 0);
  },
};
