// The printer and the serial port.
import type { Primitives } from '../kernel.ts';

export const PRINTING: Primitives = {};
