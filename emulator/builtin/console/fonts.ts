// Text as pixels, in three sizes with the ROM's metrics, and menu labels.
import { type Bitmap, bitmapFromRows, blankBitmap, cut, invert, OR, place } from '../../../objects/grob.ts';
import { MEDIUM_GLYPHS, SMALL_GLYPHS } from './glyphs.ts';

type Rows = readonly string[];

export const ELLIPSIS = '\x1f';
/** The names in glyphs.ts of characters that cannot be printed there. */
const NAMED: Readonly<Record<string, string>> = { [ELLIPSIS]: '…', '\x7f': '▒', '\xa0': ' ', '\xad': '-' };

/** The two rows above a letter, by Unicode's combining mark. */
const ACCENTS: Readonly<Record<string, Rows>> = {
  '\u0300': ['.#...', '..#..'],
  '\u0301': ['...#.', '..#..'],
  '\u0302': ['..#..', '.#.#.'],
  '\u0303': ['.##.#', '#..#.'],
  '\u0308': ['.#.#.', '.....'],
  '\u030a': ['..#..', '.....'],
};

function readStrips(text: string, space: Rows): Map<string, Rows> {
  const glyphs = new Map([[' ', space]]);
  for (const strip of text.trim().split('\n\n')) {
    const [names, ...rows] = strip.split('\n').map((line) => line.split(/ +/));
    for (const [i, name] of names.entries())
      glyphs.set(
        name,
        rows.map((row) => row[i]),
      );
  }
  return glyphs;
}

const MEDIUM_ROWS = readStrips(MEDIUM_GLYPHS, Array(8).fill('.....'));
const SMALL_ROWS = readStrips(SMALL_GLYPHS, Array(5).fill('...'));

/** Control characters are drawn as a square. */
const lookUp = (glyphs: Map<string, Rows>, char: string): Rows => glyphs.get(char) ?? glyphs.get('■') ?? [];
const pick = (rows: Rows, order: readonly number[]): Rows => order.map((y) => rows[y]);

function mediumRows(char: string): Rows {
  const [letter, mark] = MEDIUM_ROWS.has(char) ? [char] : char.normalize('NFD');
  const rows = lookUp(MEDIUM_ROWS, letter);
  if (!mark) return rows;
  if (!ACCENTS[mark]) return rows.with(7, '..#..');
  return [...ACCENTS[mark], ...pick(rows, letter < 'a' ? [0, 1, 3, 4, 5, 6] : [2, 3, 4, 5, 6, 7])];
}

function smallRows(char: string): Rows {
  const [letter] = char.toUpperCase().normalize('NFD');
  return lookUp(SMALL_ROWS, SMALL_ROWS.has(char) ? char : letter);
}

/** The medium glyph, two rows taller. Each half repeats its lightest row, so that no bar gets thicker. */
function largeRows(char: string): Rows {
  const rows = mediumRows(char);
  const ink = (y: number): number => rows[y].replaceAll('.', '').length;
  const lightest = (...candidates: number[]): number => candidates.toSorted((a, b) => ink(a) - ink(b))[0];
  const repeated = [/[a-z]/.test(char) ? lightest(0, 1) : lightest(2, 1), lightest(4, 5, 3)];
  return rows.flatMap((row, y) => (repeated.includes(y) ? [row, row] : [row]));
}

export class Font {
  readonly height: number;
  readonly #rowsOf: (char: string) => Rows;
  readonly #glyphs = new Map<string, Bitmap>();

  constructor(height: number, rowsOf: (char: string) => Rows) {
    this.height = height;
    this.#rowsOf = rowsOf;
  }

  /** With the blank column that follows it. */
  glyph(char: string): Bitmap {
    const glyph = this.#glyphs.get(char) ?? bitmapFromRows(this.#rowsOf(NAMED[char] ?? char).map((row) => `${row}.`));
    this.#glyphs.set(char, glyph);
    return glyph;
  }

  width(text: string): number {
    return [...text].reduce((sum, char) => sum + this.glyph(char).width, 0);
  }

  /** Adds the text's dark pixels to `into`. */
  write(into: Bitmap, text: string, x: number, y: number): void {
    let left = x;
    for (const char of text) {
      if (char !== ' ') place(into, this.glyph(char), left, y, OR);
      left += this.glyph(char).width;
    }
  }

  render(text: string): Bitmap {
    const bitmap = blankBitmap(this.width(text), text ? this.height : 0);
    this.write(bitmap, text, 0, 0);
    return bitmap;
  }
}

export const SMALL = new Font(6, smallRows);
export const MEDIUM = new Font(8, mediumRows);
export const LARGE = new Font(10, largeRows);

/** As much of the text as fits in `room` pixels, in the small font, with its middle at x, y. */
export function writeCentred(into: Bitmap, text: string, x: number, y: number, room: number): void {
  let shown = text.slice(0, room);
  while (SMALL.width(shown) > room) shown = shown.slice(0, -1);
  const width = SMALL.width(shown);
  place(into, cut(SMALL.render(shown), 0, 0, width, SMALL.height - 1), x - (width >> 1), y - 3);
}

export const LABEL_WIDTH = 21;
export const LABEL_HEIGHT = 8;
const FULL = '#'.repeat(LABEL_WIDTH);

/** `ground` is drawn before the text, and both are then inverted unless the label is light. */
const LABEL_STYLES = {
  standard: { middle: 11, room: 20, ground: [FULL] },
  box: { middle: 9, room: 16, ground: [FULL, '', '', ...Array(3).fill(`${'.'.repeat(17)}###`)] },
  folder: { middle: 11, room: 20, ground: [`#.....${'#'.repeat(15)}`] },
  light: { middle: 11, room: 18, ground: [FULL, ...Array(6).fill(`#${'.'.repeat(19)}#`), FULL] },
};

export type LabelStyle = keyof typeof LABEL_STYLES;

export function makeLabel(text: string, style: LabelStyle = 'standard'): Bitmap {
  const { middle, room, ground } = LABEL_STYLES[style];
  const label = cut(bitmapFromRows(ground), 0, 0, LABEL_WIDTH, LABEL_HEIGHT);
  writeCentred(label, text, middle, 5, room);
  if (style !== 'light') invert(label);
  return label;
}
