// The calculator's rounding and its range errors, shared by entries and User RPL commands.
import { LONG, Real, SHORT } from '../../objects/real.ts';
import type { RplObject } from '../../objects/types.ts';
import { raise } from './errors.ts';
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

/** Rounds to 12 digits, ties to even. */
export function shortResult({ flags }: Kernel, exact: Real): RplObject {
  let value = exact.toSignificantDigits(SHORT.digits, Real.ROUND_HALF_EVEN);
  if (value.isNaN()) raise('undefinedResult');
  if (!value.isFinite() || value.e > SHORT.maxExponent) {
    if (!value.isFinite() && !flags.has(FLAGS.infinite)) raise('infiniteResult');
    if (value.isFinite() && flags.has(FLAGS.overflow)) raise('overflow');
    flags.add(value.isFinite() ? FLAGS.overflowed : FLAGS.wasInfinite);
    value = MAX_REAL.times(value.s);
  } else if (value.e < -SHORT.maxExponent) {
    if (flags.has(FLAGS.underflow)) raise(value.isNegative() ? 'negativeUnderflow' : 'positiveUnderflow');
    flags.add(value.isNegative() ? FLAGS.negativeUnderflowed : FLAGS.underflowed);
    value = new Real(0);
  }
  return { type: 'real', value };
}

/** Cuts to 15 digits. */
export function longResult(exact: Real): RplObject {
  if (!exact.isFinite()) raise(exact.isNaN() ? 'undefinedResult' : 'infiniteResult');
  return { type: 'longReal', value: exact.toSignificantDigits(LONG.digits, Real.ROUND_DOWN) };
}

/** Enough digits to hold the sum or quotient of any two reals. */
const Wide = Real.clone({ precision: 1100 });

export const modulo = (x: Real, y: Real): Real =>
  y.isZero() ? x : new Wide(x).minus(new Wide(x).div(y).floor().times(y));

/** RND: decimals from 0 to 11, or minus the number of significant digits. */
export function roundTo(x: Real, digits: number): Real {
  if (digits < 0) return x.toSignificantDigits(Math.min(-digits, 12), Real.ROUND_HALF_UP);
  return x.toDecimalPlaces(Math.min(digits, 11), Real.ROUND_HALF_UP);
}

/** COERCE: the nearest binary integer, within their range. */
export const coerce = (x: Real): number => x.toDecimalPlaces(0, Real.ROUND_HALF_UP).clamp(0, 0xfffff).abs().toNumber();
