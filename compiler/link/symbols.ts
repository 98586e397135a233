// The source names of what is in a library, for backtraces, profiles and maps.
import type { Label } from '../../asm/assemble.ts';
import { encode } from '../../objects/encode.ts';
import { crc, type Nibbles } from '../../objects/nibbles.ts';
import type { RplObject } from '../../objects/types.ts';
import type { PackedWord } from '../pack/pack.ts';
import { displayName } from './words.ts';

/** From this offset into the word on, the code came from these words, innermost first. None stands for the word itself. */
type Stretch = readonly [number, ...string[]];

/** A packed part of a word, as it lies in temporary memory while it runs. */
interface UnpackedPart {
  readonly size: number;
  readonly crc: number;
  readonly inlined: readonly Stretch[];
}

export interface WordSymbol {
  readonly name: string;
  /** For a word that is one code object: its labels, from the first instruction. */
  readonly labels?: readonly Label[];
  /** For a word that others were inlined into. */
  readonly inlined?: readonly Stretch[];
  readonly unpacked?: readonly UnpackedPart[];
}

/** The source names of a library's words, by XLIB number. */
export interface LibrarySymbols {
  readonly id: number;
  readonly words: readonly (WordSymbol | null)[];
}

/** The source words that the nibble at `offset` from the word's prologue belongs to, innermost first. */
export function sourceWordsAt({ name, inlined }: WordSymbol, offset: number): string[] {
  const [, ...names] = inlined?.findLast(([start]) => start <= offset) ?? [0];
  return [...names, name];
}

/** The decoder unpacks into a hex string, so the object starts this far into its block of temporary memory. */
export const UNPACKED_AT = 10;

/** The symbol of the word that this object was unpacked from, if it was. */
export function findUnpacked(words: readonly (WordSymbol | null)[], object: Nibbles): WordSymbol | undefined {
  for (const word of words) {
    const part = word?.unpacked?.find((each) => each.size === object.length && each.crc === crc(object));
    if (word && part) return { name: word.name, inlined: part.inlined };
  }
  return undefined;
}

function stretchesOf(word: RplObject, origins: ReadonlyMap<RplObject, readonly string[]>): Stretch[] {
  const stretches: Stretch[] = [];
  let [offset, current] = [0, ''];
  const visit = (object: RplObject): void => {
    const isComposite = object.type === 'program' || object.type === 'list';
    const origin = origins.get(object);
    // The optimiser's own entries have no origin, and stay with the code before them.
    if (origin && origin.join() !== current) {
      stretches.push([offset, ...origin.slice(0, -1)]);
      current = origin.join();
    }
    offset += isComposite || object.type === 'pointer' ? 5 : encode(object).length;
    if (!isComposite) return;
    object.items.forEach(visit);
    offset += 5;
  };
  visit(word);
  return stretches[0]?.length === 1 ? stretches.slice(1) : stretches;
}

export function symbolOf(
  word: PackedWord,
  object: RplObject,
  origins: ReadonlyMap<RplObject, readonly string[]>,
): WordSymbol {
  const [first, ...rest] = word.items;
  const inlined = stretchesOf(object, origins);
  const unpacked = word.unpacked?.map((part) => {
    const nibbles = encode(part);
    return { size: nibbles.length, crc: crc(nibbles), inlined: stretchesOf(part, origins) };
  });
  return {
    name: displayName(word),
    labels: first?.kind === 'code' && !rest.length ? first.labels : undefined,
    inlined: inlined.length ? inlined : undefined,
    unpacked: unpacked?.length ? unpacked : undefined,
  };
}
