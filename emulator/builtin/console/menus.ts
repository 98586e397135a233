// Starting a menu, turning its pages, reading its keys and drawing its labels.
import { elementAddresses } from '../../../objects/decode.ts';
import { encode } from '../../../objects/encode.ts';
import { type Bitmap, place } from '../../../objects/grob.ts';
import { readField } from '../../../objects/nibbles.ts';
import { list, pointer, program, type RplObject, real, typeOfPrologue } from '../../../objects/types.ts';
import { textOf } from '../entries/objects.ts';
import { Fault } from '../errors.ts';
import { type Kernel, romAddress, type Task } from '../kernel.ts';
import { Directory } from '../variables.ts';
import type { Menu } from './console.ts';
import { grobAt } from './display.ts';
import { LABEL_HEIGHT, LABEL_WIDTH, makeLabel } from './fonts.ts';

export const KEYS_PER_PAGE = 6;
export const [CUSTOM_MENU, VARIABLE_MENU, LIBRARY_MENU] = [1, 2, 112];
const [TAKE_OVER, NULL_KEY, BAD_KEY, INIT_MENU] = ['TakeOver', 'NullMenuKey', 'DoBadKey', 'InitMenu%'].map(romAddress);

export const takesOver = (k: Kernel, address: number): boolean =>
  address === BAD_KEY || (k.typeAt(address) === 'program' && k.word(address + 5) === TAKE_OVER);

export const membersOf = (k: Kernel, address: number): number[] =>
  k.typeAt(address) === 'list' ? elementAddresses(k.memory, address).map((at) => k.elementAt(at)) : [];

/** The keys of the menus that list what the calculator holds. */
function listing(k: Kernel, number: number): RplObject[] {
  const { libraries, attached } = k.ports;
  if (number === VARIABLE_MENU)
    return [...k.context.variables.keys()].reverse().map((value) => ({ type: 'name', value }));
  if (number === LIBRARY_MENU) {
    return [...attached]
      .sort((a, b) => b - a)
      .flatMap((id) => {
        const title = libraries.get(id)?.library.title;
        const opener = program([pointer(TAKE_OVER), real(id), pointer(INIT_MENU)]);
        return title ? [list([{ type: 'grob', ...makeLabel(title.split(' ')[0], 'folder') }, opener])] : [];
      });
  }
  return (libraries.get(number)?.library.words ?? []).flatMap((word, command): RplObject[] =>
    word?.name ? [{ type: 'xlib', library: number, command }] : [],
  );
}

/** Brings the keys of a numbered menu up to date. */
function rebuild(k: Kernel, menu: Menu): void {
  if (menu.number === CUSTOM_MENU) {
    const contents = k.context.find('CST');
    menu.keys = typeof contents === 'number' ? contents : 0;
  } else if (menu.number) {
    const keys = listing(k, menu.number);
    menu.keys = keys.length ? k.heap.allocate(encode(list(keys))) : 0;
  }
  if (menu.firstKey > membersOf(k, menu.keys).length) menu.firstKey = 1;
}

function enter({ console }: Kernel, menu: Menu): void {
  if (!console.menu.isPassing) console.lastMenu = console.menu;
  console.menu = menu;
}

/** Takes the menu from level 1: a list, a program that gives one, or the number that MenuDef@ gave. */
export function* startMenu(k: Kernel, firstKey: number): Task {
  const number = k.type(1) === 'real' ? k.real(1).toNumber() : 0;
  const menu: Menu = { number, definition: k.pop(), keys: 0, review: 0, firstKey };
  enter(k, menu);
  if (!number) {
    yield menu.definition;
    if (k.type(1) !== 'list') throw new Fault(`a menu must be a list, not a ${k.type(1) ?? 'primitive'}`);
    menu.keys = k.pop();
  }
  rebuild(k, menu);
}

/** As MENU does it: the hundredths are the page, and 0 is the last menu. */
export function startNumberedMenu(k: Kernel, numberAndPage: number): void {
  const number = Math.trunc(numberAndPage);
  const page = Math.max(1, Math.round(100 * (numberAndPage - number)));
  const firstKey = KEYS_PER_PAGE * (page - 1) + 1;
  enter(k, number ? { number, definition: 0, keys: 0, review: 0, firstKey } : k.console.lastMenu);
  rebuild(k, k.console.menu);
}

export const pageOf = ({ firstKey }: Menu): number => Math.ceil(firstKey / KEYS_PER_PAGE);

export function turnPage(k: Kernel, step: 1 | -1): void {
  const { menu } = k.console;
  const pages = Math.ceil(membersOf(k, menu.keys).length / KEYS_PER_PAGE) || 1;
  menu.firstKey = KEYS_PER_PAGE * ((pageOf(menu) - 1 + step + pages) % pages) + 1;
}

/** The addresses of the label and action of a key on this page, counted from 0. A blank key has neither. */
export function menuKey(k: Kernel, position: number): { label?: number; action?: number } {
  const { keys, firstKey } = k.console.menu;
  const key = membersOf(k, keys)[firstKey - 1 + position];
  if (key === undefined || key === NULL_KEY) return {};
  const [label, action] = k.typeAt(key) === 'list' ? membersOf(k, key) : [key, key];
  return { label, action };
}

/** Whether the address holds the XLIB name of a program that starts with TakeOver. */
export function wordTakesOver(k: Kernel, address: number): boolean {
  const name = k.objectAt(address);
  const word = name.type === 'xlib' && k.ports.libraries.get(name.library)?.library.words[name.command]?.object;
  return word ? typeOfPrologue(readField(word, 0, 5)) === 'program' && readField(word, 5, 5) === TAKE_OVER : false;
}

export function labelText(k: Kernel, address: number): string {
  const object = k.objectAt(address);
  if (object.type === 'tagged') return object.tag;
  return object.type === 'name' || object.type === 'localName' ? object.value : textOf(k, address);
}

function plainLabel(k: Kernel, address: number | undefined): Bitmap {
  if (address === undefined) return makeLabel('');
  if (k.typeAt(address) === 'grob') return grobAt(k.memory, address);
  const text = labelText(k, address);
  return makeLabel(
    text,
    k.typeAt(address) === 'name' && k.context.find(text) instanceof Directory ? 'folder' : 'standard',
  );
}

export function drawLabel(k: Kernel, x: number, label: Bitmap): void {
  if (label.width !== LABEL_WIDTH || label.height !== LABEL_HEIGHT)
    throw new Fault(`a menu label must be 21 by 8 pixels, not ${label.width} by ${label.height}`);
  place(k.console.display.menu, label, x, 0);
}

export function* drawMenu(k: Kernel): Task {
  const { display, menu } = k.console;
  display.showsMenu = true;
  if (menu.number === CUSTOM_MENU || menu.number === VARIABLE_MENU) rebuild(k, menu);
  for (let position = 0; position < KEYS_PER_PAGE; position++) {
    let { label } = menuKey(k, position);
    if (label !== undefined && (takesOver(k, label) || wordTakesOver(k, label))) {
      const depth = k.stack.length;
      yield label;
      if (k.stack.length !== depth + 1) throw new Fault('the program of a menu label must give one object');
      label = k.pop();
    }
    drawLabel(k, position * (LABEL_WIDTH + 1), plainLabel(k, label));
  }
}

/** REVIEW: the menu's own program, or else the full text of each label. */
export function* reviewMenu(k: Kernel): Task {
  const { display, menu } = k.console;
  if (menu.review) return yield menu.review;
  for (let position = 0; position <= KEYS_PER_PAGE; position++) {
    const { label } = position < KEYS_PER_PAGE ? menuKey(k, position) : {};
    display.writeRow(position + 1, label === undefined ? '' : labelText(k, label));
  }
  display.freeze('status', 'stack');
}
