// What the linker itself emits for packed words and optimised code.
import type { Primitives } from '../kernel.ts';

export const PACKING: Primitives = {};
