// The checks at the start of a command.
import { elementAddresses, objectEnd } from '../../../objects/decode.ts';
import { type ObjectType, SEMI } from '../../../objects/types.ts';
import { raise } from '../errors.ts';
import type { Kernel, Primitive, Primitives, Task } from '../kernel.ts';
import { listOf } from './composites.ts';
import { evaluating } from './errors.ts';
import { asElement } from './objects.ts';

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

export function stripTagsIn(k: Kernel, level: number): void {
  k.stack[k.stack.length - level] = withoutTags(k, k.at(level));
}

/** By the digit that stands before an F in a dispatch code. */
const RARE_TYPES: readonly ObjectType[] = [
  ...(['xlib', 'bint', 'directory', 'longReal', 'longComplex', 'linkedArray', 'character', 'code'] as const),
  ...(['library', 'backup', 'libraryData', 'accessPointer'] as const),
];

/** The types that a code admits in each level, from 1; undefined admits anything. */
function admittedBy(code: number): (readonly ObjectType[] | undefined)[] {
  const digits = `0${code.toString(16)}`.match(/.f|./g) ?? [];
  return digits.reverse().map((part) => {
    const digit = Number.parseInt(part[0], 16);
    return part.length > 1 ? RARE_TYPES.slice(digit, digit + 1) : DISPATCH_TYPES[digit];
  });
}

/** Goes from level 1 up to the first misfit. Tags that it strips on the way stay off. */
function matches(k: Kernel, code: number, stripsTags: boolean): boolean {
  return admittedBy(code).every((types, i) => {
    if (!types) return true;
    if (stripsTags && !types.includes('tagged')) stripTagsIn(k, i + 1);
    return types.some((type) => type === k.type(i + 1));
  });
}

/** The secondary has pairs of a code and an action from `start` on. If none fits, tags are dropped for a second try. */
function actionFor(k: Kernel, start: number, tries = [false, true]): number | undefined {
  for (const stripsTags of tries) {
    for (let at = start; k.word(at) !== SEMI; at = objectEnd(k.memory, objectEnd(k.memory, at))) {
      if (matches(k, k.word(k.elementAt(at) + 5), stripsTags)) return k.elementAt(objectEnd(k.memory, at));
    }
  }
  return undefined;
}

function runAction(k: Kernel, action: number | undefined): void {
  k.pending = action ?? raise('badArgumentType');
  k.leave();
}

/** The G series runs a command that has no action for lists once for each element, if its arguments are like this. */
export function takesApart(k: Kernel, count: number): boolean {
  const lists = k.stack.slice(k.stack.length - count).filter((address) => k.typeAt(address) === 'list').length;
  return lists > 0 && (count <= 2 || lists === count);
}

/** Runs `round` on each set of elements, and gathers all that it leaves. */
export function* overLists(k: Kernel, count: number, round: () => Task): Task {
  const operands = k.take(count).map((address) => ({ address }));
  const elements = ({ address }: { address: number }): number[] | undefined =>
    k.typeAt(address) === 'list' ? elementAddresses(k.memory, address).map((at) => k.elementAt(at)) : undefined;
  const [length, ...others] = operands.flatMap((operand) => elements(operand)?.length ?? []);
  if (!length || others.some((other) => other !== length)) raise('invalidDimension');
  const depth = k.stack.length;
  for (const handle of operands) k.handles.add(handle);
  try {
    for (let i = 0; i < length; i++) {
      k.stack.push(...operands.map((operand) => elements(operand)?.[i] ?? operand.address));
      yield* round();
    }
  } finally {
    for (const handle of operands) k.handles.delete(handle);
  }
  const results = k.stack.length - depth;
  if (results > 0) k.replace(results, listOf(k.stack.slice(depth).map((address) => asElement(k, address))));
}

function* dispatchOverLists(k: Kernel, count: number, start: { address: number }): Task {
  k.handles.add(start);
  try {
    yield* overLists(k, count, () => evaluating(actionFor(k, start.address) ?? raise('badArgumentType')));
  } finally {
    k.handles.delete(start);
  }
}

const checkAndDispatch =
  (count: number): Primitive =>
  (k) => {
    checkCount(k, count);
    const [start, action] = [{ address: k.ip }, actionFor(k, k.ip)];
    if (action !== undefined || !takesApart(k, count)) return runAction(k, action);
    k.leave();
    return dispatchOverLists(k, count, start);
  };

const withoutName =
  (count: number): Primitive =>
  (k) => {
    k.enteredCommand = undefined;
    checkCount(k, count);
  };

export const ARGUMENTS: Primitives = {
  'CK&DISPATCH0': (k) => runAction(k, actionFor(k, k.ip, [false])),
  'CK&DISPATCH1': (k) => runAction(k, actionFor(k, k.ip)),
  STRIPTAGS: (k) => stripTagsIn(k, 1),
  ...Object.fromEntries([0, 1, 2, 3, 4, 5].map((count) => [`CK${count}`, (k: Kernel) => checkCount(k, count)])),
  ...Object.fromEntries([0, 1, 2, 3, 4, 5].map((count) => [`CK${count}NOLASTWD`, withoutName(count)])),
  ...Object.fromEntries([1, 2, 3, 4, 5].map((count) => [`CK${count}&Dispatch`, checkAndDispatch(count)])),
};
