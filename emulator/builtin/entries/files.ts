// What saving, opening and finding things needs.
import type { Primitives } from '../kernel.ts';

export const FILES: Primitives = {};
