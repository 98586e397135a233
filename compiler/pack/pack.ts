// Makes a library's compressed edition: each word that is not hot, and gets smaller, is replaced by its packed form
// and a call of the library's own way into the decoder.
import { packBz } from '../../objects/bz-pack.ts';
import { decode } from '../../objects/decode.ts';
import type { RplObject } from '../../objects/types.ts';
import { entry, type Item, literal, type WordName } from '../items.ts';
import type { Emitter } from '../link/emit.ts';
import { call, keyOf, mapBody, type Word } from '../link/words.ts';
import { BRACKETS, CALL, hexOf } from '../optimise/rom.ts';
import { MAX_WORD_SIZE, type Piece, piecesOf, TokenTable } from './tokens.ts';

/** By heat: the nibbles that packing must save to be worth its time, about that of four calls and one more run. */
const LEAST_SAVING = [6, 60];
/** What BZ must save on top, as it takes several times as long again. */
const LEAST_BZ_SAVING = 20;
const SHORTEST_FOR_BZ = 150;
/** The brackets, the hex string's header and the call. */
const STUB = BRACKETS + 10 + CALL;

export const unpackerName = (library: string): WordName => ({ library, name: 'unpack' });

export interface Packing {
  readonly heats: ReadonlyMap<string, number>;
  /** What a library runs before it calls the decoder: its lock on the host, if that is another. */
  readonly guardOf: (library: string) => readonly Item[];
  readonly decoder: WordName;
}

interface Candidate {
  readonly word: Word;
  readonly pieces: readonly Piece[];
  readonly size: number;
}

function candidateOf(word: Word, emitter: Emitter): Candidate[] {
  let body: RplObject | undefined;
  mapBody(word, (items) => {
    // The ROM looks for TakeOver at the start of a key's action.
    const isLookedAt = items[0]?.kind === 'entry' && items[0].name === 'TakeOver';
    body = word.isPinned || isLookedAt ? undefined : emitter.single(items);
    return items;
  });
  const pieces = body?.type === 'program' ? piecesOf(body) : [];
  const size = pieces.reduce((sum, { text }) => sum + text.length, 0);
  return size && size <= MAX_WORD_SIZE ? [{ word, pieces, size }] : [];
}

function packedForm({ pieces }: Candidate, table: TokenTable): RplObject {
  const tokens = table.encode(pieces);
  const packed = tokens.length >= SHORTEST_FOR_BZ ? packBz(tokens) : undefined;
  return packed && packed.length + LEAST_BZ_SAVING <= tokens.length + 10
    ? decode(packed)
    : { type: 'binary', body: tokens };
}

/** Gives the words that change, by key. The library's unpacker is among them unless nothing is packed. */
export function packWords(
  library: string,
  words: readonly Word[],
  emitter: Emitter,
  packing: Packing,
): Map<string, Word> {
  const leastSaving = ({ name }: Word): number =>
    LEAST_SAVING[packing.heats.get(keyOf(name)) ?? 0] ?? Number.POSITIVE_INFINITY;
  const tableFor = (candidates: readonly Candidate[]): TokenTable =>
    new TokenTable(candidates.flatMap(({ pieces }) => pieces));
  const saving = ({ pieces, size }: Candidate, table: TokenTable): number => size - STUB - table.encode(pieces).length;

  const possible = words
    .filter((word) => Number.isFinite(leastSaving(word)))
    .flatMap((word) => candidateOf(word, emitter));
  const firstTable = tableFor(possible);
  const chosen = possible.filter((candidate) => saving(candidate, firstTable) >= leastSaving(candidate.word));
  const table = tableFor(chosen);
  const name = unpackerName(library);
  const items = [
    ...packing.guardOf(library),
    literal({ type: 'binary', body: table.nibbles }),
    entry('COLA'),
    call(packing.decoder),
  ];
  if (chosen.reduce((sum, candidate) => sum + saving(candidate, table), 0) <= hexOf(emitter.single(items)).length + 5)
    return new Map();
  const packed = chosen.map((candidate) =>
    mapBody(candidate.word, () => [literal(packedForm(candidate, table)), call(name)]),
  );
  return new Map([...packed, { name, role: 'private' as const, items }].map((word) => [keyOf(word.name), word]));
}
