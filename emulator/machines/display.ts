// The display controller: a main area, a menu below it, and on the ARM models a header above it.
import { type Bitmap, blankBitmap, rowNibbles, setPixel } from '../../objects/grob.ts';
import type { Machine } from './machine.ts';
import { Register } from './registers.ts';

const WIDTH = 131;
const ROW = rowNibbles(WIDTH);

export const screenHeight = ({ model }: Machine): number => (model.isArm ? 80 : 64);

export function drawScreen(machine: Machine): Bitmap {
  const { memory, registers, core } = machine;
  const bitmap = blankBitmap(WIDTH, screenHeight(machine));
  if (!registers.isDisplayOn) return bitmap;
  const shift = registers.number(Register.display, 1) & 7;
  const lineCount = registers.number(Register.lineCount, 2) & 63;
  const skipped = (registers.number(Register.lineOffset, 3) << 20) >> 20;
  const stride = (ROW + skipped + (shift & 4 ? 2 : 0)) & ~1;
  const [main, menu] = [Register.mainAddress, Register.menuAddress].map((at) => registers.number(at, 5) & ~1);
  const { headerRows } = machine.state;
  const menuTop = bitmap.height - (lineCount ? 63 - lineCount : 0);

  const nibbleAt = (y: number, column: number): number => {
    if (y < headerRows) return core.nibble(memory.chips.header.start + y * ROW + column);
    return memory.peek((y < menuTop ? main + (y - headerRows) * stride : menu + (y - menuTop) * ROW) + column);
  };
  for (let y = 0; y < bitmap.height; y++) {
    const left = y >= headerRows && y < menuTop ? shift : 0;
    for (let x = 0; x < WIDTH; x++)
      if ((nibbleAt(y, (left + x) >> 2) >> ((left + x) & 3)) & 1) setPixel(bitmap, x, y, true);
  }
  return bitmap;
}
