// The stack, strings, lists and arrays.
import { charFromCode, codeOfChar } from '../../../objects/charset.ts';
import { encode } from '../../../objects/encode.ts';
import { list, type ObjectType, type RplObject, real, string } from '../../../objects/types.ts';
import { coerce, span } from '../arithmetic.ts';
import { stripTagsIn } from '../entries/arguments.ts';
import { dimensionsOf, elementsOf, explode, gather, listOf, objectsOf } from '../entries/composites.ts';
import { roll, unroll } from '../entries/control.ts';
import { asElement, equal, OBJECTS } from '../entries/objects.ts';
import { raise } from '../errors.ts';
import { RAM_START } from '../heap.ts';
import type { Kernel, Primitive, Primitives } from '../kernel.ts';
import { asShared, fromRom } from '../rom.ts';
import { command, taking } from './command.ts';

/** By the number that TYPE gives. */
const TYPE_NUMBERS: readonly (ObjectType | '')[] = [
  ...(['real', 'complex', 'string', 'array', '', 'list', 'name', 'localName', 'program', 'algebraic'] as const),
  ...(['binary', 'grob', 'tagged', 'unit', 'xlib', 'directory', 'library', 'backup', '', ''] as const),
  ...(['bint', 'longReal', 'longComplex', 'linkedArray', 'character', 'code', 'libraryData'] as const),
];

function typeNumber(object: RplObject): number {
  if (object.type === 'pointer') return 19;
  return object.type === 'array' && object.elementType === 'complex' ? 4 : TYPE_NUMBERS.indexOf(object.type);
}

/** The count in level 1, which the stack under it must hold. */
function countOfLevels(k: Kernel, count = coerce(k.real(1))): number {
  return count < k.stack.length ? count : raise('tooFewArguments');
}

const byCount = (action: (k: Kernel, count: number) => unknown): Primitive =>
  command({
    real(k) {
      const count = countOfLevels(k);
      k.pop();
      action(k, count);
    },
  });

const arrayAt = (k: Kernel, level: number): Extract<RplObject, { type: 'array' }> =>
  k.object(level) as Extract<RplObject, { type: 'array' }>;

/** A number, or a list of numbers. */
function numbersAt(k: Kernel, level: number): number[] {
  return (k.type(level) === 'list' ? objectsOf(k, level) : [k.at(level)]).map((address) => {
    const number = k.objectAt(address);
    return number.type === 'real' ? coerce(number.value) : raise('badArgumentType');
  });
}

/** From 0. */
function positionAt(k: Kernel, level: number, dimensions: readonly number[]): number {
  const indices = numbersAt(k, level);
  const limits = indices.length === 1 ? [dimensions.reduce((a, b) => a * b)] : dimensions;
  if (indices.length !== limits.length || indices.some((index, i) => index < 1 || index > limits[i]))
    raise('badArgumentValue');
  return indices.reduce((position, index, i) => position * limits[i] + index - 1, 0);
}

function makeArray(k: Kernel): void {
  const dims = numbersAt(k, 1);
  if (dims.length < 1 || dims.length > 2 || dims.includes(0)) raise('badArgumentValue');
  const count = countOfLevels(
    k,
    dims.reduce((a, b) => a * b),
  );
  const elements = k.stack.slice(-count - 1, -1).map((address) => k.objectAt(address));
  if (elements.some(({ type }) => type !== 'real')) raise('badArgumentType');
  k.replace(count + 1, { type: 'array', elementType: 'real', dims, elements });
}

const explodeList: Primitive = (k) => k.push(real(explode(k)));
const explodeArray: Primitive = (k) =>
  k.replace(1, ...arrayAt(k, 1).elements, list(dimensionsOf(k, 1).map(real).map(asShared)));
const tag = OBJECTS['>TAG'];

/** A command that takes a `position`, which is a number or a list. */
const indexed = (forms: Readonly<Record<string, Primitive>>): Primitive =>
  command(
    Object.fromEntries(
      Object.entries(forms).flatMap(([key, action]) =>
        ['real', 'list'].map((type) => [key.replace('position', type), action]),
      ),
    ),
  );

export const DATA: Primitives = {
  DUP: taking(1, (k) => void k.stack.push(k.at(1))),
  DUP2: taking(2, (k) => void k.stack.push(k.at(2), k.at(1))),
  OVER: taking(2, (k) => void k.stack.push(k.at(2))),
  DROP: taking(1, (k) => void k.take(1)),
  DROP2: taking(2, (k) => void k.take(2)),
  SWAP: taking(2, (k) => roll(k, 2)),
  ROT: taking(3, (k) => roll(k, 3)),
  CLEAR: taking(0, (k) => void k.take(k.stack.length)),
  DEPTH: taking(0, (k) => k.push(real(k.stack.length))),
  DROPN: byCount((k, count) => k.take(count)),
  DUPN: byCount((k, count) => k.stack.push(...k.stack.slice(k.stack.length - count))),
  PICK: byCount((k, count) => count && k.stack.push(k.at(count))),
  ROLL: byCount(roll),
  ROLLD: byCount(unroll),

  TYPE: taking(1, (k) => k.replace(1, fromRom(real(typeNumber(k.object(1)))))),
  NEWOB: taking(1, (k) => (k.at(1) < RAM_START ? undefined : OBJECTS.TOTEMPOB(k))),
  '→STR': taking(1, OBJECTS['DO>STR']),
  '→TAG': command({ 'any string': tag, 'any name': tag }),
  DTAG: taking(1, (k) => stripTagsIn(k, 1)),
  NUM: command({ string: (k) => k.replace(1, real(codeOfChar(k.text(1)[0] ?? '\0') ?? 0)) }),
  CHR: command({ real: (k) => k.replace(1, string(charFromCode(coerce(k.real(1)) & 0xff))) }),
  '→LIST': command({ real: (k) => gather(k, countOfLevels(k)) }),
  'LIST→': command({ list: explodeList }),
  '→ARRY': command({ real: makeArray, list: makeArray }),
  'ARRY→': command({ array: explodeArray }),
  'OBJ→': command({
    list: explodeList,
    array: explodeArray,
    tagged(k) {
      const object = k.object(1);
      if (object.type === 'tagged') k.replace(1, object.value, string(object.tag));
    },
  }),
  SIZE: command({
    string: (k) => k.replace(1, real(k.text(1).length)),
    list: (k) => k.replace(1, real(objectsOf(k, 1).length)),
    array: (k) => k.replace(1, list(dimensionsOf(k, 1).map(real).map(asShared))),
  }),
  GET: indexed({
    'list position': (k) => void k.stack.splice(-2, 2, objectsOf(k, 2)[positionAt(k, 1, [objectsOf(k, 2).length])]),
    'array position': (k) => k.replace(2, arrayAt(k, 2).elements[positionAt(k, 1, dimensionsOf(k, 2))]),
  }),
  PUT: indexed({
    'list position any': (k) =>
      k.replace(3, listOf(elementsOf(k, 3).with(positionAt(k, 2, [objectsOf(k, 3).length]), asElement(k, k.at(1))))),
    'array position real'(k) {
      const array = arrayAt(k, 3);
      k.replace(3, encode({ ...array, elements: array.elements.with(positionAt(k, 2, array.dims), k.object(1)) }));
    },
  }),
  SUB: command({
    'string real real': (k) => k.replace(3, string(k.text(3).slice(...span(coerce(k.real(2)), coerce(k.real(1)))))),
    'list real real': (k) =>
      k.replace(3, listOf(elementsOf(k, 3).slice(...span(coerce(k.real(2)), coerce(k.real(1)))))),
  }),
  POS: command({
    'string string': (k) => k.replace(2, real(k.text(1) ? k.text(2).indexOf(k.text(1)) + 1 : 0)),
    'list any': (k) => k.replace(2, real(objectsOf(k, 2).findIndex((address) => equal(k, address, k.at(1))) + 1)),
  }),
};
