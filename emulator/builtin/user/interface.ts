// Menus, prompts, keys and the display.
import { readField } from '../../../objects/nibbles.ts';
import { real, string } from '../../../objects/types.ts';
import { coerce } from '../arithmetic.ts';
import { type Area, PICTURE_GROB, TEXT_GROB } from '../console/display.ts';
import { LARGE, MEDIUM, SMALL } from '../console/fonts.ts';
import { keyLocation, planeOf } from '../console/keyboard.ts';
import { askLine } from '../console/keystrokes.ts';
import { CUSTOM_MENU, drawMenu, membersOf, startMenu, startNumberedMenu } from '../console/menus.ts';
import { awaitStroke, switchOff } from '../console/waiting.ts';
import { DISPLAY } from '../entries/display.ts';
import { abortOnAttention } from '../entries/errors.ts';
import { asGrob, GRAPHICS } from '../entries/graphics.ts';
import { lineAt } from '../entries/input.ts';
import { KEYS, ticks, wait } from '../entries/keys.ts';
import { store } from '../entries/memory.ts';
import { MENUS } from '../entries/menus.ts';
import { textOf } from '../entries/objects.ts';
import { raise } from '../errors.ts';
import type { Kernel, Primitives, Task } from '../kernel.ts';
import { command, taking } from './command.ts';
import { parsed } from './system.ts';

/** By their bits in FREEZE's argument. */
const AREAS: readonly Area[] = ['status', 'stack', 'menu'];

function customMenu(k: Kernel): void {
  k.push({ type: 'name', value: 'CST' });
  store(k, k.context);
  startNumberedMenu(k, CUSTOM_MENU);
}

/** The second argument is the line, or a list of the line, a cursor position, and any of ALG, α and V. */
function* input(k: Kernel): Task {
  const options = (k.type(1) === 'list' ? membersOf(k, k.at(1)) : [k.at(1)]).map((address) => k.objectAt(address));
  const has = (name: string): boolean => options.some((option) => option.type === 'name' && option.value === name);
  const text = options.flatMap((option) => (option.type === 'string' ? [option.value] : []))[0] ?? '';
  const cursor = options
    .flatMap((option) => (option.type === 'list' ? option.items : [option]))
    .map((option) => (option.type === 'pointer' ? k.objectAt(option.address) : option))
    .flatMap((option) => (option.type === 'real' ? [Math.abs(option.value.toNumber())] : []));
  const prompt = k.text(2);
  k.take(2);
  const answer = yield* askLine(k, {
    prompt,
    line: Object.assign(lineAt(text, cursor), { isAlgebraic: has('ALG') }),
    locksAlpha: has('α'),
    abortsAtOnce: false,
    accepts: (line) => !has('V') || parsed(k, line) !== undefined,
  });
  k.push(string(answer ?? raise('interrupted')));
}

/** 0 waits for a key, and -1 shows the menu first. */
function* waitForKey(k: Kernel): Task {
  if (!k.real(1).isZero()) yield* drawMenu(k);
  const stroke = yield* awaitStroke(k);
  if (stroke.key === 'ON') raise('interrupted');
  k.replace(1, real(`${keyLocation(stroke.key)}.${planeOf(stroke)}`));
}

function pollKey(k: Kernel): void {
  abortOnAttention(k);
  const key = k.console.keyboard.buffer.shift();
  k.push(...(key ? [real(keyLocation(key)), real(1)] : [real(0)]));
}

/** Takes the pixel that goes to the top left. After an empty list, PICT stays until ON. */
function* viewPicture(k: Kernel): Task {
  const { display } = k.console;
  const corner = membersOf(k, k.at(1)).map((at) =>
    k.typeAt(at) === 'binary' ? readField(k.memory, at + 10, 5) : raise('badArgumentType'),
  );
  if (corner.length && corner.length !== 2) raise('badArgumentValue');
  k.pop();
  display.show(PICTURE_GROB);
  display.hideMenu();
  if (corner.length) display.corner = [corner[0], corner[1]];
  else {
    while ((yield* awaitStroke(k)).key !== 'ON');
    display.show(TEXT_GROB);
  }
}

export const INTERFACE: Primitives = {
  MENU: command({ real: MENUS['InitMenu%'], list: customMenu, name: customMenu }),
  TMENU: command({ real: MENUS['InitMenu%'], list: (k) => startMenu(k, 1) }),
  RCLMENU: taking(0, MENUS['GetMenu%']),

  INPUT: command({ 'string string': input, 'string list': input }),
  WAIT: command({ real: (k) => (k.real(1).gt(0) ? wait(k) : waitForKey(k)) }),
  KEY: taking(0, pollKey),
  BEEP: command({ 'real real': KEYS.DOBEEP }),
  TICKS: taking(0, (k) => k.push(ticks(k))),
  OFF: taking(0, switchOff),

  DISP: command({ 'any real': DISPLAY.DODISP }),
  CLLCD: taking(0, DISPLAY.DOCLLCD),
  FREEZE: command({
    real(k) {
      const bits = Math.min(coerce(k.real(1)), 7) || 7;
      k.console.display.freeze(...AREAS.filter((_, i) => (bits >> i) & 1));
      k.pop();
    },
  }),
  'LCD→': taking(0, DISPLAY['DOLCD>']),
  '→LCD': command({ grob: DISPLAY['DO>LCD'] }),
  '→GROB': command({
    'any real': (k) =>
      k.replace(2, asGrob(([LARGE, SMALL, MEDIUM][coerce(k.real(1))] ?? LARGE).render(textOf(k, k.at(2))))),
  }),
  PVIEW: command({ list: viewPicture }),
  TEXT: taking(0, DISPLAY.TOADISP),
  ERASE: taking(0, GRAPHICS.DOERASE),
};
