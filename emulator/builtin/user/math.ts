// Arithmetic, comparison and logic.
import { codeOfChar } from '../../../objects/charset.ts';
import { Real } from '../../../objects/real.ts';
import { real, string } from '../../../objects/types.ts';
import { COMPOSITES, elementsOf, listOf } from '../entries/composites.ts';
import { FUNCTIONS } from '../entries/functions.ts';
import { NUMBERS, short } from '../entries/numbers.ts';
import { asElement, equal, textOf } from '../entries/objects.ts';
import { needsRom } from '../errors.ts';
import type { Kernel, Primitive, Primitives } from '../kernel.ts';
import { command, taking } from './command.ts';

const truth = (holds: boolean): Real => new Real(holds ? 1 : 0);
const unary = (action: Primitive): Primitive => command({ real: action }, true);
const binary = (action: Primitive): Primitive => command({ 'real real': action }, true);
const relation = (holds: (x: Real, y: Real) => boolean): Primitive => binary(short((x, y) => truth(holds(x, y))));
const sameness = (wanted: boolean): Primitive =>
  taking(2, (k) => k.replace(2, real(truth(equal(k, k.at(2), k.at(1)) === wanted))));
const joinText = (k: Kernel): void => k.replace(2, string(textOf(k, k.at(2)) + textOf(k, k.at(1))));

/** Strings are in the order of their characters' codes. */
function textOrder(k: Kernel): number {
  const [a, b] = [2, 1].map((level) =>
    [...k.text(level)].map((char) => String.fromCharCode(codeOfChar(char) ?? 0)).join(''),
  );
  return Number(a > b) - Number(a < b);
}

const ordering = (holds: (sign: number) => boolean): Primitive =>
  command(
    {
      'real real': short((x, y) => truth(holds(x.comparedTo(y)))),
      'string string': (k) => k.replace(2, real(truth(holds(textOrder(k))))),
    },
    true,
  );

/** Where the entry raises an error, the command goes on into complex numbers. */
const whileReal =
  (entry: Primitive, isReal: (level1: Real, k: Kernel) => boolean): Primitive =>
  (k) =>
    isReal(k.real(1), k) ? entry(k) : needsRom(`${k.enteredCommand} with a complex result`);

export const MATH: Primitives = {
  '+': command({
    'real real': NUMBERS['%+'],
    'list list': COMPOSITES['&COMP'],
    'list any': COMPOSITES['>TCOMP'],
    'any list': (k) => k.replace(2, listOf([asElement(k, k.at(2)), ...elementsOf(k, 1)])),
    'string any': joinText,
    'any string': joinText,
  }),
  '-': binary(NUMBERS['%-']),
  '*': binary(NUMBERS['%*']),
  '/': binary(NUMBERS['%/']),
  '^': binary(whileReal(FUNCTIONS['%^'], (y, k) => y.isInteger() || k.real(2).gte(0))),
  MOD: binary(NUMBERS['%MOD']),
  MIN: binary(NUMBERS['%MIN']),
  MAX: binary(NUMBERS['%MAX']),
  RND: binary(NUMBERS.RNDXY),
  TRNC: binary(NUMBERS.TRCXY),
  XPON: unary(NUMBERS['%EXPONENT']),
  MANT: unary(NUMBERS['%MANTISSA']),
  ...Object.fromEntries(
    ['EXP', 'ALOG', 'SIN', 'COS', 'TAN', 'ATAN'].map((name) => [name, unary(FUNCTIONS[`%${name}`])]),
  ),
  LN: unary(whileReal(FUNCTIONS['%LN'], (x) => x.gte(0))),
  LOG: unary(whileReal(FUNCTIONS['%LOG'], (x) => x.gte(0))),
  ASIN: unary(whileReal(FUNCTIONS['%ASIN'], (x) => x.abs().lte(1))),
  ACOS: unary(whileReal(FUNCTIONS['%ACOS'], (x) => x.abs().lte(1))),
  NEG: unary(NUMBERS['%CHS']),
  ABS: unary(NUMBERS['%ABS']),
  SIGN: unary(NUMBERS['%SGN']),
  IP: unary(NUMBERS['%IP']),
  FP: unary(NUMBERS['%FP']),
  FLOOR: unary(NUMBERS['%FLOOR']),
  CEIL: unary(NUMBERS['%CEIL']),
  '√': unary(whileReal(NUMBERS['%SQRT'], (x) => x.gte(0))),
  SQ: unary(short((x) => x.times(x))),
  INV: unary(NUMBERS['%1/']),
  '==': sameness(true),
  SAME: sameness(true),
  '≠': sameness(false),
  '<': ordering((sign) => sign < 0),
  '>': ordering((sign) => sign > 0),
  '≤': ordering((sign) => sign <= 0),
  '≥': ordering((sign) => sign >= 0),
  AND: relation((x, y) => !x.isZero() && !y.isZero()),
  OR: relation((x, y) => !x.isZero() || !y.isZero()),
  XOR: relation((x, y) => x.isZero() !== y.isZero()),
  NOT: unary(short((x) => truth(x.isZero()))),
};
