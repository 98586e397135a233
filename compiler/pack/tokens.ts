// The short form of a packed word. RPL is mostly five-nibble pointers, of which a library uses a few hundred, so
// most become an index into the library's table. A word is its size in 4 nibbles, then tokens:
//
//   0, 1           the table's first two units
//   2 to A, i      unit 2 + 16 * (token - 2) + i
//   B, ii          unit 146 + ii
//   C or D, nn     an XLIB name: one of the table's two templates, with nn as the low byte of its number
//   E, n, …        n nibbles as they are; if n is 0, two more nibbles give the count
//   F, nn, …       a string of nn nibbles
//
// The table is the two templates, 11 nibbles each, and then the units, 5 each.
import { encode } from '../../objects/encode.ts';
import { fromHex, hex, type Nibbles, toHex } from '../../objects/nibbles.ts';
import { OBJECT_TYPES, type RplObject, SEMI } from '../../objects/types.ts';

export const SHORT_UNITS = 2;
export const MEDIUM_UNITS = 9 * 16;
const LONG_UNITS = 256;
export const MAX_WORD_SIZE = 0xffff;
const LONGEST_RUN = 255;

/** In hex digits, in memory order. */
export interface Piece {
  readonly kind: 'unit' | 'xlib' | 'string' | 'other';
  readonly text: string;
}

const digits = (value: number, width: number): string => [...hex(value, width)].reverse().join('');
const unit = (address: number): Piece => ({ kind: 'unit', text: digits(address, 5) });

export function piecesOf(object: RplObject): Piece[] {
  if (object.type === 'pointer') return [unit(object.address)];
  const prologue = unit(OBJECT_TYPES[object.type].prologue);
  if ('items' in object) return [prologue, ...object.items.flatMap(piecesOf), unit(SEMI)];
  const text = toHex(encode(object));
  if (object.type === 'xlib') return [{ kind: 'xlib', text }];
  if (object.type === 'string' && text.length - 10 <= LONGEST_RUN) return [{ kind: 'string', text }];
  return [prologue, { kind: text.length === 10 ? 'unit' : 'other', text: text.slice(5) }];
}

const templateOf = (xlib: string): string => `${xlib.slice(0, 8)}00${xlib[10]}`;

function mostUsedFirst(texts: readonly string[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

function runTokens(text: string): string {
  if (text.length > LONGEST_RUN) return runTokens(text.slice(0, LONGEST_RUN)) + runTokens(text.slice(LONGEST_RUN));
  return text && `E${text.length < 16 ? digits(text.length, 1) : `0${digits(text.length, 2)}`}${text}`;
}

function unitToken(index: number): string {
  if (index < SHORT_UNITS) return hex(index, 1);
  const medium = index - SHORT_UNITS;
  return medium < MEDIUM_UNITS ? hex(16 * SHORT_UNITS + medium, 2) : `B${digits(medium - MEDIUM_UNITS, 2)}`;
}

export class TokenTable {
  readonly #templates: string[];
  readonly #tokens: Map<string, string>;

  /** From the pieces of all the words that will use it. */
  constructor(pieces: readonly Piece[]) {
    const texts = (kind: Piece['kind']): string[] =>
      pieces.filter((piece) => piece.kind === kind).map(({ text }) => text);
    const templates = mostUsedFirst(texts('xlib').map(templateOf));
    this.#templates = [0, 1].map((i) => templates[i]?.[0] ?? '0'.repeat(11));
    const units = mostUsedFirst(texts('unit')).filter(([, count]) => count > 1);
    this.#tokens = new Map(
      units.slice(0, SHORT_UNITS + MEDIUM_UNITS + LONG_UNITS).map(([text], i) => [text, unitToken(i)]),
    );
  }

  get nibbles(): Nibbles {
    return fromHex([...this.#templates, ...this.#tokens.keys()].join(''));
  }

  #token({ kind, text }: Piece): string | undefined {
    if (kind === 'string') return `F${digits(text.length - 10, 2)}${text.slice(10)}`;
    if (kind !== 'xlib') return kind === 'unit' ? this.#tokens.get(text) : undefined;
    const template = this.#templates.indexOf(templateOf(text));
    return template < 0 ? undefined : 'CD'[template] + text.slice(8, 10);
  }

  encode(pieces: readonly Piece[]): Nibbles {
    let [tokens, run, size] = ['', '', 0];
    for (const piece of pieces) {
      const token = this.#token(piece);
      size += piece.text.length;
      if (token) [tokens, run] = [tokens + runTokens(run) + token, ''];
      else run += piece.text;
    }
    return fromHex(digits(size, 4) + tokens + runTokens(run));
  }
}
