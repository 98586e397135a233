// Arithmetic, comparison and logic.
import { Real } from '../../../objects/real.ts';
import { real, string } from '../../../objects/types.ts';
import { asElement, COMPOSITES, elementsOf, listOf } from '../entries/composites.ts';
import { FUNCTIONS } from '../entries/functions.ts';
import { NUMBERS, short } from '../entries/numbers.ts';
import { equal, textOf } from '../entries/objects.ts';
import { Fault } from '../errors.ts';
import type { Kernel, Primitive, Primitives } from '../kernel.ts';
import { command, taking } from './command.ts';

const truth = (holds: boolean): Real => new Real(holds ? 1 : 0);
const unary = (action: Primitive): Primitive => command({ real: action });
const binary = (action: Primitive): Primitive => command({ 'real real': action });
const relation = (holds: (x: Real, y: Real) => boolean): Primitive => binary(short((x, y) => truth(holds(x, y))));
const sameness = (wanted: boolean): Primitive =>
  taking(2, (k) => k.replace(2, real(truth(equal(k, k.at(2), k.at(1)) === wanted))));
const joinText = (k: Kernel): void => k.replace(2, string(textOf(k, k.at(2)) + textOf(k, k.at(1))));

function realRoot(x: Real): Real {
  if (x.lt(0)) throw new Fault('complex results need a real ROM');
  return x.sqrt();
}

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
  '^': binary(FUNCTIONS['%^']),
  MOD: binary(NUMBERS['%MOD']),
  MIN: binary(NUMBERS['%MIN']),
  MAX: binary(NUMBERS['%MAX']),
  RND: binary(NUMBERS.RNDXY),
  TRNC: binary(NUMBERS.TRCXY),
  XPON: unary(NUMBERS['%EXPONENT']),
  MANT: unary(NUMBERS['%MANTISSA']),
  ...Object.fromEntries(['EXP', 'ALOG', 'SIN', 'COS', 'TAN', 'ATAN'].map((name) => [name, unary(FUNCTIONS[`%${name}`])])),
  NEG: unary(NUMBERS['%CHS']),
  ABS: unary(NUMBERS['%ABS']),
  SIGN: unary(NUMBERS['%SGN']),
  IP: unary(NUMBERS['%IP']),
  FP: unary(NUMBERS['%FP']),
  FLOOR: unary(NUMBERS['%FLOOR']),
  CEIL: unary(NUMBERS['%CEIL']),
  '√': unary(short(realRoot)),
  SQ: unary(short((x) => x.times(x))),
  INV: unary(NUMBERS['%1/']),
  '==': sameness(true),
  SAME: sameness(true),
  '≠': sameness(false),
  '<': relation((x, y) => x.lt(y)),
  '>': relation((x, y) => x.gt(y)),
  '≤': relation((x, y) => x.lte(y)),
  '≥': relation((x, y) => x.gte(y)),
  AND: relation((x, y) => !x.isZero() && !y.isZero()),
  OR: relation((x, y) => !x.isZero() || !y.isZero()),
  XOR: relation((x, y) => x.isZero() !== y.isZero()),
  NOT: unary(short((x) => truth(x.isZero()))),
};
