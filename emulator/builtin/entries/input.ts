// The input line, the parser, and running what the user gave.
import { bint, string } from '../../../objects/types.ts';
import { askLine } from '../console/keystrokes.ts';
import { CommandLine } from '../console/line.ts';
import { membersOf, startMenu } from '../console/menus.ts';
import { Fault, raise } from '../errors.ts';
import { FALSE, type Kernel, type Primitives, type Task } from '../kernel.ts';
import { compile, evaluate, parsed } from '../user/system.ts';

/** The cursor is a position, or a row and a column. They count from 1, and 0 is the end. */
export function lineAt(text: string, cursor: readonly number[]): CommandLine {
  const line = new CommandLine();
  const [first, second] = [cursor[0], cursor[1]].map((number) => (number ? number - 1 : text.length));
  line.insert(text);
  if (cursor.length === 2) line.moveToPlace(first, second);
  else line.moveTo(first);
  return line;
}

const [AS_TEXT, AS_TEXT_AND_OBJECT] = [0, 1];

function* inputLine(k: Kernel): Task {
  const [prompt, text, entry, alpha, firstKey, form] = [
    k.text(10),
    k.text(9),
    k.bint(6),
    k.bint(5),
    k.bint(3),
    k.bint(1),
  ];
  const cursor = (k.type(8) === 'list' ? membersOf(k, k.at(8)) : [k.at(8)]).map((address) => k.word(address + 5));
  const [menu, , abortsAtOnce] = k.take(10).slice(6);
  if (menu !== FALSE) k.stack.push(menu);
  const answer = yield* askLine(k, {
    prompt,
    line: Object.assign(lineAt(text, cursor), { isAlgebraic: entry === 2 }),
    locksAlpha: alpha ? alpha === 1 : undefined,
    abortsAtOnce: abortsAtOnce !== FALSE,
    menu: menu === FALSE ? undefined : startMenu(k, firstKey),
    accepts: (line) => form === AS_TEXT || parsed(k, line) !== undefined,
  });
  if (answer === undefined) return k.push(false);
  if (form === AS_TEXT || form === AS_TEXT_AND_OBJECT) k.push(string(answer));
  if (form !== AS_TEXT) k.push(parsed(k, answer) ?? raise('invalidSyntax'));
  if (form > AS_TEXT_AND_OBJECT) yield k.pop();
  k.push(true);
}

export const INPUT: Primitives = {
  InputLine: inputLine,
  // Where the error lies is not modelled: the whole text is blamed.
  palparse(k) {
    const object = parsed(k, k.text(1));
    if (object) k.replace(1, object, true);
    else k.push(bint(k.text(1).length + 1), string(k.text(1)), false);
  },
  'DOSTR>'(k) {
    k.replace(1, compile(k, k.text(1)));
    k.pending = k.pop();
  },
  COMPEVAL: evaluate,
  AtUserStack(k) {
    k.invocation = { command: k.invocation.command, depth: k.stack.length, arguments: [] };
  },
  '#>ROMPTR'(k) {
    if (Math.max(k.bint(2), k.bint(1)) > 0xfff) throw new Fault('the numbers of an XLIB name go up to #FFF');
    k.replace(2, { type: 'xlib', library: k.bint(2), command: k.bint(1) });
  },
  'ROMPTR>#'(k) {
    const name = k.object(1);
    if (name.type === 'xlib') k.replace(1, bint(name.library), bint(name.command));
  },
};
