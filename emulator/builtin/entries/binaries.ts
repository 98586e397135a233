// Hex strings: the user's binary integers.
import { concat, field, type Nibbles } from '../../../objects/nibbles.ts';
import { Real } from '../../../objects/real.ts';
import { bint, type RplObject, real, string } from '../../../objects/types.ts';
import { shortResult, span } from '../arithmetic.ts';
import { Fault, raise } from '../errors.ts';
import type { Kernel, Primitive, Primitives } from '../kernel.ts';

/** A prologue and a length. */
const HEADER_SIZE = 10;
const MAX_BITS = 64;
/** By the number in the base flags. */
const BASES = [10, 8, 2, 16];

const binary = (body: Nibbles): RplObject => ({ type: 'binary', body });
const bodyIn = (k: Kernel, level: number): Nibbles => k.nibblesAt(k.at(level)).subarray(HEADER_SIZE);
const wordSize = (k: Kernel): number => k.mode('lastBit') + 1;

function valueIn(k: Kernel, level: number): bigint {
  const body = bodyIn(k, level);
  if (!body.length) throw new Fault('the ROM reads past the end of an empty hex string');
  return BigInt.asUintN(
    wordSize(k),
    body.reduceRight((value, nibble) => value * 16n + BigInt(nibble), 0n),
  );
}

function word(k: Kernel, value: bigint): RplObject {
  const kept = BigInt.asUintN(wordSize(k), value);
  return binary(
    Uint8Array.from({ length: Math.ceil(wordSize(k) / 4) }, (_, i) => Number((kept >> BigInt(4 * i)) & 15n)),
  );
}

const ofOne =
  (compute: (value: bigint, highestBit: bigint) => bigint): Primitive =>
  (k) =>
    k.replace(1, word(k, compute(valueIn(k, 1), BigInt(wordSize(k) - 1))));
const ofTwo =
  (compute: (a: bigint, b: bigint) => bigint): Primitive =>
  (k) =>
    k.replace(2, word(k, compute(valueIn(k, 2), valueIn(k, 1))));
const relation =
  (holds: (a: bigint, b: bigint) => boolean): Primitive =>
  (k) =>
    k.replace(2, real(holds(valueIn(k, 2), valueIn(k, 1)) ? 1 : 0));

const digitsIn = (k: Kernel): string => `# ${valueIn(k, 1).toString(BASES[k.mode('base')]).toUpperCase()}`;

export const BINARIES: Primitives = {
  '#>HXS': (k) => k.replace(1, binary(field(k.bint(1), 5))),
  '%>#'(k) {
    const whole = k
      .real(1)
      .toDecimalPlaces(0, Real.ROUND_HALF_UP)
      .clamp(0, `${2n ** BigInt(MAX_BITS) - 1n}`);
    k.replace(1, word(k, BigInt(whole.toFixed())));
  },
  'HXS>%': (k) => k.replace(1, shortResult(k, new Real(`${valueIn(k, 1)}`))),
  'hxs>$': (k) => k.replace(1, string(digitsIn(k))),
  'HXS>$': (k) => k.replace(1, string(digitsIn(k) + 'dobh'[k.mode('base')])),
  '&HXS': (k) => k.replace(2, binary(concat([bodyIn(k, 2), bodyIn(k, 1)]))),
  SUBHXS: (k) => k.replace(3, binary(bodyIn(k, 3).slice(...span(k.bint(2), k.bint(1))))),

  bitAND: ofTwo((a, b) => a & b),
  bitOR: ofTwo((a, b) => a | b),
  bitXOR: ofTwo((a, b) => a ^ b),
  'bit+': ofTwo((a, b) => a + b),
  'bit-': ofTwo((a, b) => a - b),
  'bit*': ofTwo((a, b) => a * b),
  'bit/': ofTwo((a, b) => (b ? a / b : raise('infiniteResult'))),
  bitNOT: ofOne((a) => ~a),
  bitSL: ofOne((a) => a << 1n),
  bitSR: ofOne((a) => a >> 1n),
  bitSLB: ofOne((a) => a << 8n),
  bitSRB: ofOne((a) => a >> 8n),
  bitRL: ofOne((a, highest) => (a << 1n) | (a >> highest)),
  bitRR: ofOne((a, highest) => (a >> 1n) | (a << highest)),
  bitASR: ofOne((a, highest) => (a >> 1n) | (a & (1n << highest))),
  'HXS==HXS': relation((a, b) => a === b),
  'HXS#HXS': relation((a, b) => a !== b),
  'HXS<HXS': relation((a, b) => a < b),
  'HXS>HXS': relation((a, b) => a > b),
  'HXS<=HXS': relation((a, b) => a <= b),
  'HXS>=HXS': relation((a, b) => a >= b),

  WORDSIZE: (k) => k.push(bint(wordSize(k))),
  dostws: (k) => k.setMode('lastBit', Math.min(Math.max(k.popBint(), 1), MAX_BITS) - 1),
  DODEC: (k) => k.setMode('base', 0),
  DOOCT: (k) => k.setMode('base', 1),
  DOBIN: (k) => k.setMode('base', 2),
  DOHEX: (k) => k.setMode('base', 3),
};
