// The User RPL commands of `builtin`: enough to call a library's commands and look at what they give.
import type { Primitives } from '../kernel.ts';
import { DATA } from './data.ts';
import { INTERFACE } from './interface.ts';
import { LIBRARIES } from './libraries.ts';
import { MATH } from './math.ts';
import { SYSTEM } from './system.ts';

export const USER_PRIMITIVES: Primitives = { ...DATA, ...MATH, ...SYSTEM, ...LIBRARIES, ...INTERFACE };
