// The calculator's rounding and its range errors, shared by entries and User RPL commands.
import type { Decimal } from 'decimal.js';
import { type DisplayFormat, LONG, Real, SHORT } from '../../objects/real.ts';
import type { RplObject } from '../../objects/types.ts';
import { Fault, raise } from './errors.ts';
import type { Kernel } from './kernel.ts';

const MAX_REAL = new Real('9.99999999999E499');

/** The flags that turn underflow and overflow into errors and an infinite result into none, and their indicators. */
const FLAGS = {
  underflow: -20,
  overflow: -21,
  infinite: -22,
  negativeUnderflowed: -23,
  underflowed: -24,
  overflowed: -25,
  wasInfinite: -26,
};

/** Raises Undefined Result or Infinite Result, unless a flag asks for the largest real instead. */
function finite({ flags }: Kernel, value: Real): Real {
  if (value.isFinite()) return value;
  if (value.isNaN()) raise('undefinedResult');
  if (!flags.has(FLAGS.infinite)) raise('infiniteResult');
  flags.add(FLAGS.wasInfinite);
  return MAX_REAL.times(value.s);
}

/** Rounds to 12 digits, ties to even, and into the range of reals. */
export function toShort(k: Kernel, exact: Real): Real {
  const { flags } = k;
  const value = finite(k, exact).toSignificantDigits(SHORT.digits, Real.ROUND_HALF_EVEN);
  if (value.e > SHORT.maxExponent) {
    if (flags.has(FLAGS.overflow)) raise('overflow');
    flags.add(FLAGS.overflowed);
    return MAX_REAL.times(value.s);
  }
  if (value.e >= -SHORT.maxExponent) return value;
  if (flags.has(FLAGS.underflow)) raise(value.isNegative() ? 'negativeUnderflow' : 'positiveUnderflow');
  flags.add(value.isNegative() ? FLAGS.negativeUnderflowed : FLAGS.underflowed);
  return new Real(0);
}

export const shortResult = (k: Kernel, exact: Real): RplObject => ({ type: 'real', value: toShort(k, exact) });

/** Long reals are cut to 15 digits, not rounded. */
export const cut = (exact: Real): Real => exact.toSignificantDigits(LONG.digits, Real.ROUND_DOWN);

export function longResult(k: Kernel, exact: Real): RplObject {
  const value = cut(finite(k, exact));
  if (Math.abs(value.e) > LONG.maxExponent)
    throw new Fault('the exponent of a long real overflows, which the ROM ignores');
  return { type: 'longReal', value };
}

/** The ROM first rounds the smaller term: to the last digit of the larger, or to one more if their signs differ. */
export function longSum(x: Real, y: Real): Real {
  if (x.isZero() || y.isZero()) return x.plus(y);
  const unit = `1e${Math.max(x.e, y.e) - LONG.digits + (x.s === y.s ? 1 : 0)}`;
  return cut(x.toNearest(unit, Real.ROUND_HALF_UP).plus(y.toNearest(unit, Real.ROUND_HALF_UP)));
}

/** A long real does not remember whether it was exact, so its ties round away from zero. */
export const shortened = (x: Real): Real => x.toSignificantDigits(SHORT.digits, Real.ROUND_HALF_UP);

/** Enough digits to hold the sum or quotient of any two reals. */
const Wide = Real.clone({ precision: 1100 });

export const modulo = (x: Real, y: Real): Real =>
  y.isZero() ? x : new Wide(x).minus(new Wide(x).div(y).floor().times(y));

/** RND and TRNC: decimals from 0 to 11, minus the number of significant digits, or 12 for what the display shows. */
export function roundTo(x: Real, digits: Real, format: DisplayFormat, rounding: Decimal.Rounding): Real {
  let count = digits.toDecimalPlaces(0, Real.ROUND_HALF_UP).clamp(-SHORT.digits, SHORT.digits).toNumber();
  if (count === SHORT.digits)
    count = { STD: -count, FIX: format.digits, SCI: -format.digits - 1, ENG: -format.digits - 1 }[format.mode];
  return count < 0 ? x.toSignificantDigits(-count, rounding) : x.toDecimalPlaces(Math.abs(count), rounding);
}

/** What SUB takes, as arguments for `slice`. A position of 0 counts as 1, unless it comes before the other. */
export const span = (first: number, last: number): [number, number] =>
  first > last ? [0, 0] : [Math.max(first, 1) - 1, Math.max(last, 1)];

/** COERCE: the nearest binary integer, within their range. */
export const coerce = (x: Real): number => x.toDecimalPlaces(0, Real.ROUND_HALF_UP).clamp(0, 0xfffff).abs().toNumber();
