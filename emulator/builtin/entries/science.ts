// Functions, complex numbers and units.
import type { Primitives } from '../kernel.ts';

export const SCIENCE: Primitives = {};
