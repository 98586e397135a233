// The printer, and what else only the add-on libraries need.
import type { Primitives } from '../kernel.ts';
import { checkCount } from './arguments.ts';

export const PRINTING: Primitives = {
  CK3NOLASTWD(k) {
    checkCount(k, 3);
    k.invocation = { ...k.invocation, command: undefined };
  },
};
