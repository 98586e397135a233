// Complex numbers: their parts, sums and products.
import { encode } from '../../../objects/encode.ts';
import type { Nibbles } from '../../../objects/nibbles.ts';
import { Real } from '../../../objects/real.ts';
import { type RplObject, real } from '../../../objects/types.ts';
import { cut, longSum, shortened, shortResult, toShort } from '../arithmetic.ts';
import type { Kernel, Primitives } from '../kernel.ts';
import { angleOf, halfTurn } from './functions.ts';
import { operation } from './numbers.ts';

type Parts = readonly [re: Real, im: Real];

function partsIn(k: Kernel, level: number): Parts {
  const { re, im } = k.object(level) as Extract<RplObject, { re: Real }>;
  return [re, im];
}

const fromParts = (k: Kernel, [re, im]: Parts): RplObject => ({
  type: 'complex',
  re: toShort(k, re),
  im: toShort(k, im),
});
const complex = operation(partsIn, fromParts);
const measure = operation(partsIn, shortResult);

/** A part is copied out, even where the ROM has the same number. */
const copyOf = (part: Real): Nibbles => encode(real(part));

/** a b + c d, as the ROM works it out in long reals. */
const products = (a: Real, b: Real, c: Real, d: Real): Real => shortened(longSum(cut(a.times(b)), cut(c.times(d))));

export const COMPLEX: Primitives = {
  '%>C%': (k) => k.replace(2, fromParts(k, [k.real(2), k.real(1)])),
  'C%>%': (k) => k.replace(1, ...partsIn(k, 1).map(copyOf)),
  'Re>C%': (k) => k.replace(1, fromParts(k, [k.real(1), new Real(0)])),
  'C>Re%': (k) => k.replace(1, copyOf(partsIn(k, 1)[0])),
  'C>Im%': (k) => k.replace(1, copyOf(partsIn(k, 1)[1])),
  'C%0=': (k) =>
    k.replace(
      1,
      partsIn(k, 1).every((part) => part.isZero()),
    ),
  'C%CHS': complex(([re, im]) => [re.neg(), im.neg()]),
  'C%CONJ': complex(([re, im]) => [re, im.neg()]),
  'C%C+C': complex(([a, b], [c, d]) => [a.plus(c), b.plus(d)]),
  'C%C-C': complex(([a, b], [c, d]) => [a.minus(c), b.minus(d)]),
  'C%C*C': complex(([a, b], [c, d]) => [products(a, c, b.neg(), d), products(a, d, b, c)]),
  'C%ABS': measure(([re, im]) => Real.hypot(re, im)),
  'C%ARG': (k) => k.replace(1, shortResult(k, angleOf(...partsIn(k, 1), halfTurn(k)))),
};
