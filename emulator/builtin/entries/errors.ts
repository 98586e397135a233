// Raising and trapping errors, and the ON key.
import { bint, string } from '../../../objects/types.ts';
import { CUSTOM_ERROR, RplError, raise } from '../errors.ts';
import type { Kernel, Primitives, Task } from '../kernel.ts';
import { skip } from './control.ts';

function protect(k: Kernel, change: number): void {
  k.frames[k.frames.length - 1].protection += change;
  k.loops[k.loops.length - 1].protection += change;
}

/** Drops the locals and loops that were opened since the ERRSET. */
export function dropUnprotected(k: Kernel): void {
  for (const list of [k.frames, k.loops]) while (list.length > 1 && !list[list.length - 1].protection) list.pop();
  protect(k, -1);
}

/** Runs a task as the ROM's outer loop and IFERR do: after an error, the failed command's arguments are back. */
export function* trapping(k: Kernel, task: Task): Generator<number | 'key', RplError | undefined, void> {
  protect(k, 1);
  try {
    yield* task;
    protect(k, -1);
    return undefined;
  } catch (error) {
    if (!(error instanceof RplError)) throw error;
    k.errorNumber = error.number;
    dropUnprotected(k);
    k.stack = [...k.stack.slice(0, k.invocation.depth), ...k.invocation.arguments];
    return error;
  }
}

/** The task of evaluating one object. */
export function* evaluating(address: number): Task {
  yield address;
}

export function raiseMessage(k: Kernel, message: string): never {
  k.exitMessage = message;
  throw new RplError(CUSTOM_ERROR);
}

/** Raises the string in level 1, and leaves the rest of the stack as it is. */
export function exitWithMessage(k: Kernel): never {
  const message = k.text(1);
  k.pop();
  k.forgetCommand();
  raiseMessage(k, message);
}

export function abortOnAttention(k: Kernel): void {
  if (!k.attention) return;
  k.interruptAt = Number.POSITIVE_INFINITY;
  k.forgetCommand();
  raise('interrupted');
}

export const ERROR_HANDLING: Primitives = {
  ERRSET: (k) => protect(k, 1),
  ERRTRAP(k) {
    protect(k, -1);
    skip(k);
  },
  ERRJMP(k) {
    throw new RplError(k.errorNumber);
  },
  ERROROUT(k) {
    throw new RplError(k.popBint());
  },
  EXITMSGSTO(k) {
    k.exitMessage = k.text(1);
    k.pop();
  },
  DO$EXIT: exitWithMessage,
  'ERROR@': (k) => k.push(bint(k.errorNumber)),
  ERRORSTO(k) {
    k.errorNumber = k.popBint();
  },
  GETEXITMSG: (k) => k.replace(1, string(k.exitMessage)),
  JstGETTHEMSG: (k) => k.replace(1, string(k.message(k.bint(1)))),
  SETTYPEERR: () => raise('badArgumentType'),
  SETSIZEERR: () => raise('badArgumentValue'),
  SETSTACKERR: () => raise('tooFewArguments'),
  SETNONEXTERR: () => raise('undefinedName'),
  ABORT: () => raise('interrupted'),
  ERRORCLR(k) {
    k.errorNumber = 0;
  },
  'DO#EXIT'(k) {
    const number = k.popBint();
    k.forgetCommand();
    throw new RplError(number);
  },
  CKREAL: (k) => (k.type(1) === 'real' ? undefined : raise('badArgumentType')),
  SETMEMERR: () => raise('insufficientMemory'),
  NcaseTYPEERR: (k) => (k.popFlag() ? undefined : raise('badArgumentType')),
  NcaseSIZEERR: (k) => (k.popFlag() ? undefined : raise('badArgumentValue')),
  'ATTN?': (k) => k.push(k.attention),
  CK0ATTNABORT: abortOnAttention,
};
