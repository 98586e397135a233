// Powers, logarithms and trigonometry. These are the true values, rounded; the ROM's last digit is sometimes another.
import { Real, SHORT } from '../../../objects/real.ts';
import { cut, longResult, modulo, shortResult } from '../arithmetic.ts';
import { Fault, needsRom, raise } from '../errors.ts';
import type { Kernel, Primitive, Primitives } from '../kernel.ts';
import { operation } from './numbers.ts';

/** Enough digits for 15 good ones, and far quicker than 60. */
const Rough = Real.clone({ precision: 32, rounding: Real.ROUND_HALF_EVEN });
/** The 31 digits by which the ROM reduces an angle. */
const PI = new Rough('3.141592653589793238462643383279');
const HALF_TURNS = [new Rough(180), PI, new Rough(200), PI];
/** The ROM keeps a power within these, and e to the power HUGE is beyond them. */
const [LEAST_POWER, GREATEST_POWER, HUGE] = ['1e-19999', '9.99999999999999e19999', 46100];
/** Below this, x is as good as e^x - 1 or ln(1 + x). */
const TINY = 1e-16;
/** The factorial of this is beyond any real. */
const LARGEST_COUNT = 300;

const roughIn = (k: Kernel, level: number): Real => new Rough(k.real(level));
const short = operation(roughIn, shortResult);
const long = operation(roughIn, longResult);

export const halfTurn = (k: Kernel): Real => HALF_TURNS[k.mode('angle')];
const inMode =
  (make: (half: Real) => Primitive): Primitive =>
  (k) =>
    make(halfTurn(k))(k);

/** Exact at the quarters of a turn in degrees and grads. */
function sine(angle: Real, half: Real, quarters = 0): Real {
  if (half.eq(PI) && angle.e > SHORT.maxExponent) needsRom('an angle in radians beyond the range of reals');
  const quarter = new Real(half).div(2);
  const reduced = modulo(angle.abs(), quarter.times(4));
  const nearest = reduced.div(quarter).toDecimalPlaces(0, Real.ROUND_HALF_UP);
  const rest = new Rough(reduced.minus(nearest.times(quarter))).times(PI).div(half);
  const quadrant = (nearest.toNumber() + quarters) % 4;
  const value = quadrant % 2 ? rest.cos() : rest.sin();
  return !value.isZero() && quadrant > 1 !== (angle.lt(0) && !quarters) ? value.neg() : value;
}

const cosine = (angle: Real, half: Real): Real => sine(angle, half, 1);
const tangent = (angle: Real, half: Real): Real => sine(angle, half).div(cosine(angle, half));
const fromRadians = (angle: Real, half: Real): Real => angle.times(half).div(PI);

export const angleOf = (x: Real, y: Real, half: Real): Real =>
  x.isZero() && y.isZero() ? x : fromRadians(Rough.atan2(y.isZero() ? 0 : y, x), half);

const exponential = (x: Real): Real => x.clamp(-HUGE, HUGE).exp().clamp(LEAST_POWER, GREATEST_POWER);
const hyperbolicSine = (x: Real): Real => (x.abs().lt(TINY) ? x : exponential(x).minus(exponential(x.neg())).div(2));
const hyperbolicCosine = (x: Real): Real => exponential(x).plus(exponential(x.neg())).div(2);
const logarithmOfNext = (x: Real): Real => (x.abs().lt(TINY) ? x : x.plus(1).ln());

function power(x: Real, y: Real): Real {
  if (x.isZero() || (x.lt(0) && !y.isInteger())) return x.pow(y.isInteger() || x.lt(0) ? y : Real.sign(y));
  if (
    y.isInteger() &&
    y
      .abs()
      .times(Math.abs(x.e) + 1)
      .lt(HUGE / 3)
  )
    return x.pow(y);
  return exponential(x.abs().ln().times(y)).times(x.lt(0) && !modulo(y, new Real(2)).isZero() ? -1 : 1);
}

function root(x: Real, degree: Real): Real {
  if (degree.isZero()) needsRom('a root of degree 0');
  return x.lt(0) && modulo(degree, new Real(2)).eq(1)
    ? root(x.neg(), degree).neg()
    : power(x, cut(new Rough(1).div(degree)));
}

/** `count` factors from `first` down, each divided by its position if `isUnordered`. */
function falling(first: Real, count: Real, isUnordered = false): Real {
  if ([first, count].some((x) => x.lt(0) || !x.isInteger() || x.e > 11) || count.gt(first)) raise('badArgumentValue');
  const factors = Real.min(count, isUnordered ? first.minus(count) : count, 10 * LARGEST_COUNT).toNumber();
  let product = new Rough(1);
  for (let i = 0; i < factors; i++) product = product.times(first.minus(i)).div(isUnordered ? i + 1 : 1);
  return product;
}

function factorial(x: Real): Real {
  if (x.lt(0) || !x.isInteger()) throw new Fault('%NFACT takes a whole number; %FACT takes any');
  const count = Real.min(x, LARGEST_COUNT);
  return falling(count, count);
}

export const FUNCTIONS: Primitives = {
  '%^': short(power),
  '%NROOT': short(root),
  '%EXP': short(exponential),
  '%EXPM1': short((x) => (x.abs().lt(TINY) ? x : exponential(x).minus(1))),
  '%ALOG': short((x) => power(new Rough(10), x)),
  '%LN': short((x) => x.ln()),
  '%LNP1': short(logarithmOfNext),
  '%LOG': short((x) => x.log()),
  '%SIN': inMode((half) => short((x) => sine(x, half))),
  '%COS': inMode((half) => short((x) => cosine(x, half))),
  '%TAN': inMode((half) => short((x) => tangent(x, half))),
  '%ASIN': inMode((half) => short((x) => fromRadians(x.abs().lt(TINY) ? x : x.asin(), half))),
  '%ACOS': inMode((half) => short((x) => fromRadians(x.acos(), half))),
  '%ATAN': inMode((half) => short((x) => angleOf(new Rough(1), x, half))),
  '%ANGLE': inMode((half) => short((x, y) => angleOf(x, y, half))),
  '%SINH': short(hyperbolicSine),
  '%COSH': short(hyperbolicCosine),
  '%TANH': short((x) => hyperbolicSine(x).div(hyperbolicCosine(x))),
  '%ASINH': short((x) => x.asinh()),
  '%ACOSH': short((x) => x.acosh()),
  '%ATANH': short((x) => x.atanh()),
  '%D>R': short((x) => x.times(PI).div(180)),
  '%R>D': short((x) => x.times(180).div(PI)),
  '%REC>%POL'(k) {
    const [x, y] = [roughIn(k, 2), roughIn(k, 1)];
    k.replace(2, shortResult(k, Rough.hypot(x, y)), shortResult(k, angleOf(x, y, halfTurn(k))));
  },
  '%POL>%REC'(k) {
    const [radius, angle] = [roughIn(k, 2), roughIn(k, 1)];
    k.replace(2, ...[cosine, sine].map((part) => shortResult(k, radius.times(part(angle, halfTurn(k))))));
  },
  '%NFACT': short(factorial),
  '%PERM': short((x, y) => falling(x, y)),
  '%COMB': short((x, y) => falling(x, y, true)),

  '%%^': long(power),
  '%%EXP': long(exponential),
  '%%LN': long((x) => x.ln()),
  '%%LNP1': long(logarithmOfNext),
  '%%SIN': inMode((half) => long((x) => sine(x, half))),
  '%%COS': inMode((half) => long((x) => cosine(x, half))),
  '%%SINRAD': long((x) => sine(x, PI)),
  '%%COSRAD': long((x) => cosine(x, PI)),
  '%%TANRAD': long((x) => tangent(x, PI)),
  '%%ASINRAD': long((x) => (x.abs().lt(TINY) ? x : x.asin())),
  '%%ACOSRAD': long((x) => x.acos()),
  '%%ANGLERAD': long((x, y) => angleOf(x, y, PI)),
  '%%SINH': long(hyperbolicSine),
  '%%COSH': long(hyperbolicCosine),
};
