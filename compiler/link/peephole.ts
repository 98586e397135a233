// Local rewrites that make code smaller and leave its meaning alone.

import { encode } from '../../objects/encode.ts';
import { ENTRIES } from '../../objects/entries/table.ts';
import { toHex } from '../../objects/nibbles.ts';
import type { Target } from '../../objects/types.ts';
import { entries, entry, type Item, mapChildren } from '../items.ts';

/** Sequences with a shorter equal that is not their combined entry. */
const REWRITES: readonly (readonly [string, string])[] = [
  ['ONE #+', '#1+'],
  ['TWO #+', '#2+'],
  ['THREE #+', '#3+'],
  ['ONE #-', '#1-'],
  ['TWO #-', '#2-'],
  ['TWO #*', '#2*'],
  ['ZERO #=', '#0='],
  ['ZERO #<>', '#0<>'],
  ['ZERO #>', '#0<>'],
  ['ONE #=', '#1='],
  ['TWO #=', '#2='],
  ['%0 %=', '%0='],
  ['%0 %<>', '%0<>'],
  ['%0 %<', '%0<'],
  ['%0 %>', '%0>'],
  ['%0 %>=', '%0>='],
  ['NOT NOT', ''],
  ['SWAP SWAP', ''],
  ['DROP DROP', '2DROP'],
  ['NOT IT', '?SKIP'],
  ['NOT ?SKIP', 'IT'],
  ['NOT case', 'NOTcase'],
  ['NOT NOTcase', 'case'],
  ['NOT ?SEMI', 'NOT?SEMI'],
  ['NOT NOT?SEMI', '?SEMI'],
];

/** Replacements by the names that they replace. */
type Rules = ReadonlyMap<string, string>;

const LONGEST_RULE = 4;

/** Only the last entry of a replaced sequence can have operands; the replacement takes them over. */
function applyRules(items: readonly Item[], rules: Rules): Item[] {
  const done: Item[] = [];
  for (let at = 0; at < items.length; ) {
    let names = '';
    let best: { length: number; replacement: Item[] } | undefined;
    for (const [i, item] of items.slice(at, at + LONGEST_RULE).entries()) {
      if (item.kind !== 'entry') break;
      names += i ? ` ${item.name}` : item.name;
      const found = rules.get(names);
      if (found !== undefined)
        best = { length: i + 1, replacement: item.operands ? [entry(found, ...item.operands)] : entries(found) };
      if (item.operands) break;
    }
    done.push(...(best?.replacement ?? [items[at]]));
    at += best?.length ?? 1;
  }
  return done;
}

export class Peephole {
  readonly #constants = new Map<string, string>();
  readonly #rewrites: Rules = new Map(REWRITES);
  readonly #combined = new Map<string, string>();

  constructor(target: Target, sSeries: boolean) {
    for (const { name, meaning, forms, gSeriesOnly } of ENTRIES) {
      if (forms[target]?.kind !== 'address' || (sSeries && gSeriesOnly)) continue;
      if (meaning.kind === 'constant') this.#constants.set(toHex(encode(meaning.value)), name);
      if (meaning.kind === 'combined') this.#combined.set(meaning.parts.join(' '), name);
    }
  }

  #useRom(item: Item, inList: boolean): Item {
    const object =
      item.kind === 'list' && !item.items.length
        ? { type: 'list' as const, items: [] }
        : item.kind === 'object'
          ? item.object
          : undefined;
    const name = object && this.#constants.get(toHex(encode(object)));
    if (!name) return item;
    return object.type === 'localName' && !inList ? { kind: 'quote', items: entries(name) } : entry(name);
  }

  #flatten(items: readonly Item[]): Item[] {
    const last = items.at(-1);
    // A secondary at the very end adds nothing, unless it keeps its ERRTRAP from the errors before it.
    const isRedundant =
      last?.kind === 'program' &&
      !last.verbatim &&
      !(last.items[0]?.kind === 'entry' && last.items[0].name === 'ERRSET');
    if (isRedundant) return this.#flatten([...items.slice(0, -1), ...last.items]);
    return items.flatMap((item) =>
      item.kind === 'loop'
        ? item.items.flatMap((inner) => (inner.kind === 'loop' ? this.#flatten([inner]) : inner))
        : item,
    );
  }

  #inside(item: Item): Item {
    if (item.kind === 'list')
      return { ...item, items: item.items.map((element) => this.#inside(this.#useRom(element, true))) };
    return item.kind === 'program' && item.verbatim ? item : mapChildren(item, (child) => this.improve(child));
  }

  /** `items` must be all of a secondary or an operand. */
  improve(items: readonly Item[]): Item[] {
    const plain = this.#flatten(items).map((item) => this.#inside(this.#useRom(item, false)));
    return applyRules(applyRules(plain, this.#rewrites), this.#combined);
  }
}
