// Compares a calculator's stack with the User RPL text of the expected one.
import type { Calculator } from '../../emulator/calculator.ts';
import { Real } from '../../objects/real.ts';
import type { RplObject } from '../../objects/types.ts';
import { parseUserRpl } from '../../objects/userrpl/parse.ts';
import { printUserRpl } from '../../objects/userrpl/print.ts';

/** At the start of the text: there may be more levels above. */
const ANY_LEVELS = '...';

export interface StackOptions {
  readonly within?: number;
  readonly commandName?: (library: number, command: number) => string | undefined;
}

/** An object as its text with the numbers taken out. The 49's exact integers and matrices count as reals and arrays. */
interface Shape {
  readonly text: string;
  readonly numbers: readonly Real[];
}

const TOKEN = /"[^"]*"|(?<![^\s[{(,])-?(?:\d+\.?\d*|\.\d+)(?:E-?\d+)?(?![^\s\]}),])/g;

function shapeOf(printed: string): Shape {
  const numbers: Real[] = [];
  const text = printed.replace(TOKEN, (token) =>
    token.startsWith('"') ? token : `${numbers.push(new Real(token)) && 0}`,
  );
  return { text: text.replace(/"[^"]*"|([[\]]) (?=[[\]])/g, (whole, bracket) => bracket ?? whole), numbers };
}

function matches(wanted: string, found: string, within: number): boolean {
  const [a, b] = [wanted, found].map(shapeOf);
  const allowed = a.numbers.reduce((largest, number) => Real.max(largest, number.abs()), new Real(0));
  const tolerance = (allowed.isZero() ? new Real(1) : allowed).times(within);
  return (
    a.text === b.text &&
    a.numbers.length === b.numbers.length &&
    a.numbers.every((number, i) => number.minus(b.numbers[i]).abs().lte(tolerance))
  );
}

/** A line for each level, marked where it differs; or nothing if the stack is as expected. */
export function stackDifferences(
  calculator: Calculator,
  expected: string,
  { within = 0, commandName }: StackOptions = {},
): string[] {
  const isOpen = expected.startsWith(ANY_LEVELS);
  const parsed = parseUserRpl(`{ ${expected.slice(isOpen ? ANY_LEVELS.length : 0)}\n}`);
  const [levels] = 'items' in parsed ? parsed.items : [];
  const print = (object: RplObject): string =>
    printUserRpl(object, { commandName, resolve: (at) => calculator.resolve(at) });
  const wanted = ('items' in levels ? levels.items : []).map(print).reverse();
  const found = calculator
    .stack()
    .map(print)
    .reverse()
    .slice(0, isOpen ? wanted.length : undefined);
  const lines = Array.from({ length: Math.max(wanted.length, found.length) }, (_, i) => {
    if (i < wanted.length && i < found.length && matches(wanted[i], found[i], within))
      return [`  ${i + 1}: ${found[i]}`];
    return [`- ${i + 1}: ${wanted[i] ?? '(nothing)'}`, `+ ${i + 1}: ${found[i] ?? '(nothing)'}`];
  });
  return lines.some((level) => level.length > 1) ? lines.reverse().flat() : [];
}

/** The rows of the found screen, with + for a pixel too many and - for a missing one; or nothing if they are equal. */
export function screenDifferences(wanted: readonly string[], found: readonly string[]): string[] {
  if (wanted.join() === found.join()) return [];
  return found.map((row, y) =>
    Array.from(row, (pixel, x) =>
      pixel === wanted[y]?.[x] ? pixel.replace('.', ' ') : pixel === '#' ? '+' : '-',
    ).join(''),
  );
}
