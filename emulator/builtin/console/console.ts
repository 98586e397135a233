// What the user sees and touches on `builtin`: the display, the keys, the command line and the menu.
import type { Nibbles } from '../../../objects/nibbles.ts';
import { Display } from './display.ts';
import { Keyboard } from './keyboard.ts';
import { CommandLine } from './line.ts';

export interface Menu {
  /** What RCLMENU gives, without the page; 0 for a menu that a program made. */
  readonly number: number;
  /** Addresses: what the menu was started with, its list of keys, and its REVIEW program. 0 stands for none. */
  definition: number;
  keys: number;
  review: number;
  /** The first key of the page, from 1. */
  firstKey: number;
  /** Leaving it does not make it the last menu. */
  isPassing?: boolean;
}

/** The ROM starts in its MTH menu. Here that, like every menu of the ROM's own commands, has no keys. */
const startingMenu = (): Menu => ({ number: 3, definition: 0, keys: 0, review: 0, firstKey: 1 });

export class Console {
  readonly display: Display;
  readonly keyboard = new Keyboard();
  line = new CommandLine();
  /** Shown in place of the stack while a program asks for a line. */
  prompt: string | undefined;
  menu = startingMenu();
  lastMenu = startingMenu();
  /** Those to go back to when the prompts that are open end. */
  savedMenus: Menu[] = [];
  /** There is no sound; tests can count the beeps. */
  beeps = 0;
  /** Seconds of waiting that programs have asked for, and that a person watching has yet to sit through. */
  delay = 0;

  constructor(memory: Nibbles) {
    this.display = new Display(memory);
  }

  /** As at a warm start. */
  reset(): void {
    Object.assign(this, { prompt: undefined, menu: startingMenu(), lastMenu: startingMenu(), savedMenus: [] });
    Object.assign(this.keyboard, { buffer: [], shift: '' });
    Object.assign(this.display, { showsMenu: true, isOn: true }).reclaim();
    this.display.frozen.clear();
    this.closeLine();
  }

  closeLine(): void {
    this.line = new CommandLine();
    this.keyboard.endAlpha();
  }

  /** Replaces each pointer by `change` of it. */
  update(change: (address: number) => number): void {
    for (const menu of new Set([this.menu, this.lastMenu, ...this.savedMenus])) {
      for (const part of ['definition', 'keys', 'review'] as const) menu[part] = change(menu[part]);
    }
  }
}
