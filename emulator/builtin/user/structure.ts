// Branches, loops and local variables of User RPL. objects/userrpl/parse.ts shows how they are laid out.
import { Real } from '../../../objects/real.ts';
import { real } from '../../../objects/types.ts';
import { STRUCTURE, type StructureWord } from '../../../objects/userrpl/commands.ts';
import { checkCount } from '../entries/arguments.ts';
import { abandon, again, dropReturn, runLast, skip } from '../entries/control.ts';
import { abortOnAttention, evaluating, trapping } from '../entries/errors.ts';
import { raise } from '../errors.ts';
import type { Kernel, Primitive, Task } from '../kernel.ts';
import { command } from './command.ts';

/** A loop keeps its counter and its end as locals, as on the calculator. */
const STOP = "'stop";
const NO_NAME = "'noname";

const nothing: Primitive = () => {};
const isNext = (k: Kernel, word: StructureWord): boolean => k.word(k.ip) === STRUCTURE[word][1];

function named(name: string, primitive: Primitive): Primitive {
  return (k) => {
    abortOnAttention(k);
    k.enteredCommand = name;
    return primitive(k);
  };
}

function testing(name: string, action: (k: Kernel, holds: boolean) => void): Primitive {
  const real: Primitive = (k) => {
    const holds = !k.real(1).isZero();
    k.pop();
    action(k, holds);
  };
  return named(name, command({ real }));
}

/** Runs the next object, or else the one after an ELSE that follows it. */
function branch(k: Kernel, holds: boolean): void {
  if (holds) return;
  skip(k);
  if (isNext(k, 'else')) skip(k);
}

function takeLocalNames(k: Kernel, most: number): string[] {
  const names: string[] = [];
  while (names.length < most && k.typeAt(k.elementAt(k.ip)) === 'localName') {
    names.push((k.objectAt(k.takeNext()) as { value: string }).value);
  }
  return names;
}

const startLoop = (name: string, counters: number): Primitive =>
  named(
    name,
    command({
      'real real'(k) {
        k.bind([takeLocalNames(k, counters)[0] ?? NO_NAME, STOP]);
        k.returnStack.push(k.ip);
      },
    }),
  );

function advance(k: Kernel, step: Real): void {
  const [stop, counter] = k.frames[k.frames.length - 1].locals;
  const realIn = ({ address }: { address: number }): Real => {
    const object = k.objectAt(address);
    return object.type === 'real' ? object.value : raise('badArgumentType');
  };
  k.push(real(realIn(counter).plus(step)));
  counter.address = k.pop();
  if (realIn(counter).cmp(realIn(stop)) !== (step.isNegative() ? -1 : 1)) again(k);
  else {
    abandon(k);
    dropReturn(k);
  }
}

/** IFERR leaves a flag for its THEN. */
function* attempt(k: Kernel, body: number): Task {
  k.push((yield* trapping(k, evaluating(body))) !== undefined);
}

export const STRUCTURE_PRIMITIVES: Readonly<Record<StructureWord, Primitive>> = {
  if: nothing,
  thenIf: testing('THEN', branch),
  else: skip,
  endIf: nothing,
  case: nothing,
  thenCase: testing('THEN', (k, holds) => (holds ? runLast(k) : skip(k))),
  ifError: (k) => attempt(k, k.takeNext()),
  thenError: (k) => branch(k, k.popFlag()),
  while: (k) => void k.returnStack.push(k.ip),
  repeat: testing('REPEAT', (k, holds) => {
    if (holds) return;
    dropReturn(k);
    skip(k);
    skip(k);
  }),
  endWhile: again,
  do: (k) => void k.returnStack.push(k.ip),
  until: nothing,
  endDo: testing('END', (k, holds) => (holds ? dropReturn(k) : again(k))),
  start: startLoop('START', 0),
  for: startLoop('FOR', 1),
  next: named('NEXT', (k) => advance(k, new Real(1))),
  step: named(
    'STEP',
    command({
      real(k) {
        const step = k.real(1);
        k.pop();
        advance(k, step);
      },
    }),
  ),
  bind: named('→', (k) => {
    const names = takeLocalNames(k, Number.POSITIVE_INFINITY);
    checkCount(k, names.length);
    k.bind(names);
  }),
  closeBind: abandon,
  open: abortOnAttention,
  close: abortOnAttention,
  quoteProgram: (k) => void k.stack.push(k.takeNext()),
  quote: (k) => void k.stack.push(k.takeNext()),
  endQuote: nothing,
};
