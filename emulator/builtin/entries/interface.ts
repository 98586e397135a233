// Display, graphics, keys and menus.
import type { Primitives } from '../kernel.ts';
import { DISPLAY } from './display.ts';
import { GRAPHICS } from './graphics.ts';
import { INPUT } from './input.ts';
import { KEYS } from './keys.ts';
import { MENUS } from './menus.ts';

export const INTERFACE: Primitives = { ...DISPLAY, ...GRAPHICS, ...KEYS, ...MENUS, ...INPUT };
