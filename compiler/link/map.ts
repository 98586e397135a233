// Where a library's bytes go.
import { decodeLibrary } from '../../objects/library.ts';
import type { LinkedLibrary } from './link.ts';

export interface MapRow {
  readonly name: string;
  readonly bytes: number;
  /** Missing for the tables. */
  readonly number?: number;
  /** The source words that are part of it. */
  readonly inlined: readonly string[];
}

/** The rows add up to the library's size. The words come first, the largest at the top. */
export function mapOf({ object, symbols }: LinkedLibrary): MapRow[] {
  const { words, messages, config } = decodeLibrary(object);
  const wordRows = words.flatMap((word, number): MapRow[] => {
    const symbol = symbols.words[number];
    const inlined = [...new Set(symbol?.inlined?.flatMap(([, ...names]) => names))];
    return word && symbol ? [{ name: symbol.name, bytes: word.object.length / 2, number, inlined }] : [];
  });
  const table = (name: string, nibbles: number): MapRow[] =>
    nibbles ? [{ name, bytes: nibbles / 2, inlined: [] }] : [];
  const rows = [
    ...wordRows.sort((a, b) => b.bytes - a.bytes),
    ...table('(link table)', 10 + 5 * words.length),
    ...table(
      '(messages)',
      messages.reduce((sum, text) => sum + 5 + 2 * text.length, messages.length && 25),
    ),
    ...table('(config object)', config?.length ?? 0),
  ];
  return [
    ...rows,
    ...table(
      '(header and command names)',
      rows.reduce((rest, { bytes }) => rest - 2 * bytes, object.length),
    ),
  ];
}
