// The checks at the start of a command.
import { type ObjectType, SEMI } from '../../../objects/types.ts';
import { Fault, raise } from '../errors.ts';
import type { Kernel, Primitive, Primitives } from '../kernel.ts';
import { runLast, skip } from './control.ts';

/** By dispatch digit; 0 admits anything. */
const DISPATCH_TYPES: Readonly<Record<number, readonly ObjectType[]>> = {
  1: ['real'],
  2: ['complex'],
  3: ['string'],
  4: ['array'],
  5: ['list'],
  6: ['name'],
  7: ['localName'],
  8: ['program'],
  9: ['algebraic'],
  10: ['name', 'localName', 'algebraic'],
  11: ['binary'],
  12: ['grob'],
  13: ['tagged'],
  14: ['unit'],
};

/** Notes the command and its arguments, for the error message and for putting them back. */
export function checkCount(k: Kernel, count: number): void {
  const isShort = k.stack.length < count;
  const depth = k.stack.length - (isShort ? 0 : count);
  k.invocation = { command: k.enteredCommand, depth, arguments: k.stack.slice(depth) };
  if (isShort) raise('tooFewArguments');
}

export function withoutTags(k: Kernel, address: number): number {
  let at = address;
  while (k.typeAt(at) === 'tagged') at = k.elementAt(at + 7 + 2 * (k.word(at + 5) & 0xff));
  return at;
}

export function stripTags(k: Kernel, count: number): void {
  k.stack.push(...k.take(count).map((address) => withoutTags(k, address)));
}

function matches(k: Kernel, code: number): boolean {
  return [...code.toString(16)].reverse().every((digit, i) => {
    if (digit === 'f') throw new Fault('two-digit dispatch codes need a real ROM');
    return digit === '0' || DISPATCH_TYPES[Number.parseInt(digit, 16)].some((type) => type === k.type(i + 1));
  });
}

/** The rest of the secondary is pairs of a code and an action. If none fits, tags are dropped for a second try. */
function dispatch(k: Kernel): void {
  const start = k.ip;
  for (const isSecondTry of [false, true]) {
    if (isSecondTry) stripTags(k, k.invocation.arguments.length);
    for (k.ip = start; k.word(k.ip) !== SEMI; skip(k)) {
      if (!matches(k, k.word(k.takeNext() + 5))) continue;
      runLast(k);
      return;
    }
  }
  raise('badArgumentType');
}

const checkAndDispatch =
  (count: number): Primitive =>
  (k) => {
    checkCount(k, count);
    dispatch(k);
  };

export const ARGUMENTS: Primitives = {
  'CK&DISPATCH1': dispatch,
  STRIPTAGS: (k) => stripTags(k, 1),
  ...Object.fromEntries([0, 1, 2, 3, 4, 5].map((count) => [`CK${count}`, (k: Kernel) => checkCount(k, count)])),
  ...Object.fromEntries([1, 2, 3, 4, 5].map((count) => [`CK${count}&Dispatch`, checkAndDispatch(count)])),
};
