// The display between programs: the status area, the stack or a prompt, the command line, and error messages.
import type { RplObject } from '../../../objects/types.ts';
import { printUserRpl } from '../../../objects/userrpl/print.ts';
import type { CalculatorError } from '../../calculator.ts';
import { CUSTOM_ERROR } from '../errors.ts';
import type { Kernel, Task } from '../kernel.ts';
import { COLUMNS, fitted, MENU_TOP, STATUS_HEIGHT, TEXT_GROB } from './display.ts';
import { ELLIPSIS, LARGE, MEDIUM, SMALL } from './fonts.ts';
import type { CommandLine } from './line.ts';
import { drawMenu } from './menus.ts';

const STACK_ROWS = 4;
const CURSOR = '◀';
/** More than the screen can show of any array. */
const SHOWN_ELEMENTS = 100;

function drawStatus(k: Kernel): void {
  const { display, line } = k.console;
  const { grob } = display;
  display.blank(0, STATUS_HEIGHT);
  const marks: [isSet: boolean, text: string, x: number][] = [
    [k.flags.has(-17), 'RAD', 0],
    [k.flags.has(-18) && !k.flags.has(-17), 'GRAD', 0],
    ...[1, 2, 3, 4, 5].map((flag): [boolean, string, number] => [k.flags.has(flag), `${flag}`, 50 + 4 * flag]),
    [line.isAlgebraic, 'ALG', 100],
    [line.isProgram, 'PRG', 116],
  ];
  for (const [isSet, text, x] of marks) if (isSet) SMALL.write(grob, text, x, 0);
  SMALL.write(grob, `{ ${['HOME', ...k.context.path()].join(' ')} }`, 0, 7);
  MEDIUM.write(grob, '_'.repeat(COLUMNS), 0, 7);
  MEDIUM.write(grob, '_'.repeat(COLUMNS), 1, 7);
}

function describe(k: Kernel, object: RplObject): string {
  if (object.type === 'grob') return `Graphic ${object.width} × ${object.height}`;
  if (object.type === 'tagged') return `${object.tag}: ${describe(k, object.value)}`;
  const shown =
    object.type === 'array' && object.dims.length === 2 && object.elements.length > SHOWN_ELEMENTS
      ? { ...object, elements: object.elements.slice(0, (STACK_ROWS + 1) * object.dims[1]) }
      : object;
  return printUserRpl(shown, {
    format: k.displayFormat,
    commandName: (library, command) => k.ports.commandName(library, command),
    resolve: (at) => k.objectAt(at),
  });
}

/** Level 1 takes a row for each row of a matrix or line of a string, and wraps lists and programs. */
function rowsOfLevel(k: Kernel, level: number, mayWrap: boolean): string[] {
  const name = `${level}:`;
  if (level > k.stack.length) return [name];
  const room = COLUMNS - name.length - 1;
  const object = k.object(level);
  const text = describe(k, object);
  let rows = [text];
  if (mayWrap && object.type === 'array') rows = text.replaceAll('] [', ']\n [').split('\n');
  else if (mayWrap && object.type === 'string') rows = text.split('\n');
  else if (mayWrap) rows = text.slice(0, COLUMNS * STACK_ROWS * 2).match(/\S.{0,18}(?= |$)|\S+/gs) ?? rows;
  if (rows.length === 1) return [name + fitted(rows[0], room).padStart(room + 1)];
  return rows.slice(0, STACK_ROWS).map((row, i) => (i ? '' : name).padEnd(name.length + 1) + fitted(row, room));
}

/** The rows around the cursor, scrolled so that it shows. */
function rowsOfLine(line: CommandLine): string[] {
  if (!line.isOpen) return [];
  const { row, column } = line.place;
  const rows = line.text.split('\n');
  rows[row] = rows[row].slice(0, column) + CURSOR + rows[row].slice(column + 1);
  const [top, left] = [Math.max(0, row + 1 - STACK_ROWS), Math.max(0, column + 2 - COLUMNS)];
  return rows.slice(top, top + STACK_ROWS).map((text) => fitted(left ? ELLIPSIS + text.slice(left + 1) : text));
}

function drawStack(k: Kernel): void {
  const { display, line, prompt } = k.console;
  display.blank(STATUS_HEIGHT, MENU_TOP - STATUS_HEIGHT);
  const rows = rowsOfLine(line);
  if (prompt === undefined) {
    for (let level = 1; rows.length < STACK_ROWS; level++) rows.unshift(...rowsOfLevel(k, level, !rows.length));
  } else {
    const room = Math.floor((MENU_TOP - STATUS_HEIGHT - LARGE.height * rows.length) / MEDIUM.height);
    display.writeRows(3, room, prompt);
  }
  for (const [i, row] of rows.entries()) LARGE.write(display.grob, row, 0, MENU_TOP - LARGE.height * (rows.length - i));
}

/** Draws the areas that are not frozen, and thaws the others. */
export function* redraw(k: Kernel): Task {
  const { display } = k.console;
  const frozen = new Set(display.frozen);
  display.frozen.clear();
  if (!frozen.has('stack')) display.show(TEXT_GROB);
  if (!frozen.has('status')) drawStatus(k);
  if (!frozen.has('stack')) drawStack(k);
  if (!frozen.has('menu')) yield* drawMenu(k);
}

/** An interruption has no message. */
export function showError({ console }: Kernel, { number, message, command }: CalculatorError): void {
  const { display } = console;
  display.frozen.clear();
  if (!number) return;
  console.beeps++;
  display.show(TEXT_GROB);
  display.writeStatus(number === CUSTOM_ERROR ? message : `${command ? `${command} ` : ''}Error:\n${message}`);
  display.freeze('status');
}
