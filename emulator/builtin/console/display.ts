// The three grobs behind the screen: text, menu labels and PICT. They lie in memory, where programs can draw on them.
import { encode } from '../../../objects/encode.ts';
import { type Bitmap, blankBitmap, cut, place, rowNibbles } from '../../../objects/grob.ts';
import { type Nibbles, readField } from '../../../objects/nibbles.ts';
import { Fault, raise } from '../errors.ts';
import { ELLIPSIS, LABEL_HEIGHT, MEDIUM } from './fonts.ts';

export const SCREEN_WIDTH = 131;
export const SCREEN_HEIGHT = 64;
export const MENU_TOP = SCREEN_HEIGHT - LABEL_HEIGHT;
export const STATUS_HEIGHT = 16;
export const COLUMNS = 22;

/** Addresses that no entry has. Each grob can grow to `ROOM` nibbles in place. */
export const [MENU_GROB, TEXT_GROB, PICTURE_GROB] = [0x73e00, 0x74000, 0x7a000];
const ROOM = 0x6000;
const HEADER = 20;

export type Area = 'status' | 'stack' | 'menu';

export const isDisplayGrob = (address: number): boolean =>
  address === TEXT_GROB || address === MENU_GROB || address === PICTURE_GROB;

/** The grob at an address; drawing on the result changes it. */
export function grobAt(memory: Nibbles, address: number): Bitmap {
  const [height, width] = [readField(memory, address + 10, 5), readField(memory, address + 15, 5)];
  return { width, height, pixels: memory.subarray(address + HEADER, address + HEADER + height * rowNibbles(width)) };
}

/** Cuts text that is too long for `columns`, and marks the cut. */
export const fitted = (text: string, columns = COLUMNS): string =>
  text.length > columns ? text.slice(0, columns - 1) + ELLIPSIS : text;

export class Display {
  readonly #memory: Nibbles;
  /** The address of the grob on show. */
  shown = TEXT_GROB;
  /** The pixel of it that is at the top left of the screen. */
  corner: readonly [x: number, y: number] = [0, 0];
  showsMenu = true;
  isOn = true;
  /** The areas that the end of the running program is to leave as they are. */
  readonly frozen = new Set<Area>();

  constructor(memory: Nibbles) {
    this.#memory = memory;
    this.store(MENU_GROB, blankBitmap(SCREEN_WIDTH, LABEL_HEIGHT));
    this.store(PICTURE_GROB, blankBitmap(0, 0));
    this.reclaim();
  }

  /** The grob on show. */
  get grob(): Bitmap {
    return grobAt(this.#memory, this.shown);
  }

  get menu(): Bitmap {
    return grobAt(this.#memory, MENU_GROB);
  }

  /** The nibbles that PICT and an enlarged text grob take from free memory. */
  size(): number {
    const [text, picture] = [TEXT_GROB, PICTURE_GROB].map((address) => readField(this.#memory, address + 5, 5) - 15);
    return text - MENU_TOP * rowNibbles(SCREEN_WIDTH) + picture;
  }

  store(address: number, { width, height, pixels }: Bitmap): void {
    if (HEADER + pixels.length > ROOM) raise('insufficientMemory');
    this.#memory.set(encode({ type: 'grob', width, height, pixels }), address);
  }

  /** Makes a grob at least this large. */
  enlarge(address: number, width: number, height: number): void {
    const grob = grobAt(this.#memory, address);
    const [newWidth, newHeight] = [Math.max(width, grob.width), Math.max(height, grob.height)];
    if (newHeight * rowNibbles(newWidth) > ROOM) raise('insufficientMemory');
    if (newWidth > grob.width || newHeight > grob.height) this.store(address, cut(grob, 0, 0, newWidth, newHeight));
  }

  show(address: number): void {
    this.shown = address;
    this.corner = [0, 0];
  }

  /** Shows the text grob, blank and of its usual size. */
  reclaim(): void {
    this.show(TEXT_GROB);
    this.store(TEXT_GROB, blankBitmap(SCREEN_WIDTH, MENU_TOP));
  }

  hideMenu(): void {
    this.enlarge(this.shown, SCREEN_WIDTH, SCREEN_HEIGHT);
    this.showsMenu = false;
  }

  blank(y: number, height: number): void {
    const { grob } = this;
    if (y + height > grob.height) throw new Fault(`pixel row ${y + height - 1} is below the display's grob`);
    grob.pixels.fill(0, y * rowNibbles(grob.width), (y + height) * rowNibbles(grob.width));
  }

  /** Replaces a row of text; the first is 1. */
  writeRow(row: number, text: string): void {
    if (row < 1) throw new Fault('text rows count from 1');
    this.blank(MEDIUM.height * (row - 1), MEDIUM.height);
    MEDIUM.write(this.grob, fitted(text), 0, MEDIUM.height * (row - 1));
  }

  /** A row for each line of the text, as far as `count` rows go. */
  writeRows(first: number, count: number, text: string): void {
    for (const [i, line] of text.split('\n').slice(0, count).entries()) this.writeRow(first + i, line);
  }

  /** The first line in row 1, and all the rest in row 2. */
  writeStatus(text: string): void {
    const [first, ...rest] = text.split('\n');
    this.writeRow(1, first);
    this.writeRow(2, rest.join('\n'));
  }

  freeze(...areas: Area[]): void {
    for (const area of areas) this.frozen.add(area);
  }

  /** What the screen shows while it is on. */
  picture(): Bitmap {
    const screen = cut(this.grob, ...this.corner, SCREEN_WIDTH, SCREEN_HEIGHT);
    if (this.showsMenu) place(screen, this.menu, 0, MENU_TOP);
    return screen;
  }
}
