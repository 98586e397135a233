// Display, graphics, keys and menus.
import type { Primitives } from '../kernel.ts';

export const INTERFACE: Primitives = {};
