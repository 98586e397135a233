// A model as JSON. Comments and trailing commas are allowed, and keys may be in any letter case.
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import {
  CASE_ARRAYS,
  checkedNumber,
  INPUT_ARRAYS,
  INPUT_NAMES,
  MODEL_VERSION,
  type Model,
  ModelBuilder,
  type MovingLoad,
  quoted,
  type Rows,
  refuse,
  refuseUnknown,
  TRAIN_COLUMNS,
} from '../model.ts';

const MAX_NESTING = 100;

interface Member {
  readonly key: string;
  readonly line: number;
  readonly value: Node;
}

class JsonReader {
  readonly builder = new ModelBuilder();
  readonly #text: string;
  readonly #lineStarts: number[];

  constructor(text: string) {
    this.#text = text;
    this.#lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  #lineAt(offset: number): number {
    let [low, high] = [0, this.#lineStarts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#lineStarts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #expect(node: Node, type: Node['type'], what: string): Node[] {
    if (node.type !== type)
      refuse(
        this.#lineAt(node.offset),
        `${what} must be ${/^[ao]/.test(type) ? 'an' : 'a'} ${type}, not ${node.type === 'string' ? `the text ${quoted(node.value)}` : quoted(this.#sourceOf(node))}`,
      );
    return node.children ?? [];
  }

  #sourceOf({ offset, length }: Node): string {
    return this.#text.slice(offset, offset + length);
  }

  #members(node: Node, what: string): Member[] {
    return this.#expect(node, 'object', what).map(({ offset, children: [key, value] = [] }) => ({
      key: key.value.trim(),
      line: this.#lineAt(offset),
      value,
    }));
  }

  /** With each key as `known` spells it. */
  #known(node: Node, what: string, known: readonly string[]): Member[] {
    const seen = new Set<string>();
    return this.#members(node, what).flatMap(({ key: written, line, value }) => {
      const key =
        known.find((name) => name.toLowerCase() === written.toLowerCase()) ??
        refuseUnknown(line, `key in ${what}:`, written, known);
      if (seen.has(key)) refuse(line, `${key} is given twice in ${what}`);
      seen.add(key);
      return value.type === 'null' ? [] : { key, line, value };
    });
  }

  #number(node: Node, what: string): number {
    this.#expect(node, 'number', what);
    return checkedNumber(this.#sourceOf(node), this.#lineAt(node.offset));
  }

  #numbers(node: Node, what: string): number[] {
    return this.#expect(node, 'array', what).map((cell) => this.#number(cell, `a value in ${what}`));
  }

  #rows(node: Node, what: string, columns: readonly string[]): Rows {
    return this.#expect(node, 'array', what).map((row, i) => {
      const values = this.#numbers(row, `row ${i + 1} of ${what}`);
      if (values.length === columns.length) return values;
      return refuse(
        this.#lineAt(row.offset),
        `row ${i + 1} of ${what} has ${values.length} values, but needs ${columns.length}: ${columns.join(', ')}`,
      );
    });
  }

  #array({ key, line, value }: Member, loadCase?: string): void {
    const name = INPUT_NAMES.find((known) => known === key);
    if (name) this.builder.setArray(name, this.#rows(value, name, INPUT_ARRAYS[name]), line, loadCase);
  }

  #moving({ line, value }: Member): void {
    const parts = this.#known(value, 'MOVLD', ['members', 'loads', 'interval']).map(({ key, value: part }) => [
      key,
      key === 'loads' ? this.#rows(part, "MOVLD's loads", TRAIN_COLUMNS) : this.#numbers(part, `MOVLD's ${key}`),
    ]);
    this.builder.setMoving(Object.fromEntries(parts) as Partial<MovingLoad>, line);
  }

  #input(node: Node): void {
    for (const member of this.#known(node, 'input', [...INPUT_NAMES, 'MOVLD', 'cases', 'combinations'])) {
      if (member.key === 'MOVLD') this.#moving(member);
      else if (member.key === 'cases') {
        for (const { key: name, line, value } of this.#members(member.value, 'cases')) {
          this.builder.addCase(name, line);
          for (const array of this.#known(value, `the case ${quoted(name)}`, CASE_ARRAYS)) this.#array(array, name);
        }
      } else if (member.key === 'combinations') {
        for (const { key: name, line, value } of this.#members(member.value, 'combinations')) {
          const terms = this.#members(value, `the combination ${quoted(name)}`);
          this.builder.addCombination(
            name,
            terms.map((term) => ({ name: term.key, line: term.line, factor: this.#number(term.value, 'a factor') })),
            line,
          );
        }
      } else this.#array(member);
    }
  }

  /** The parser recurses, so this comes first. */
  #checkNesting(): void {
    let depth = 0;
    for (const { 0: token, index } of this.#text.matchAll(/"(?:[^"\\\n]|\\.)*"?|\/\/.*|[[\]{}]/g)) {
      if (token.length === 1 && token !== '"') depth = Math.max(0, depth + ('[{'.includes(token) ? 1 : -1));
      if (depth > MAX_NESTING) refuse(this.#lineAt(index), `the JSON is nested more than ${MAX_NESTING} deep`);
    }
  }

  read(): void {
    this.#checkNesting();
    const errors: ParseError[] = [];
    const root = parseTree(this.#text, errors, { allowTrailingComma: true });
    if (errors.length || !root) {
      const cause = errors.length
        ? printParseErrorCode(errors[0].error)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase()
        : 'nothing in it';
      refuse(this.#lineAt(errors[0]?.offset ?? 0), `not valid JSON: ${cause}`);
    }
    const members = this.#members(root, 'the model');
    const named = (name: string): Member[] => members.filter(({ key }) => key.toLowerCase() === name);
    const [version] = named('version');
    if (version?.value.type === 'number' && version.value.value > MODEL_VERSION)
      refuse(version.line, `version ${version.value.value} needs a newer rplkit`);
    for (const { line, value } of named('kind')) this.builder.setKind(String(value.value), line);
    this.builder.title = [...named('title'), ...named('name')].find(
      ({ value }) => value.type === 'string',
    )?.value.value;
    const [input, second] = named('input');
    if (second || !input) refuse(second?.line ?? 1, 'the model needs one key "input", which holds its arrays');
    this.#input(input.value);
  }
}

export function parseJsonModel(text: string): Model {
  const reader = new JsonReader(text);
  reader.read();
  return reader.builder.build();
}

/** JSON with a row on each line. */
export function formatJson(value: unknown): string {
  const replacer = (_: string, part: unknown): unknown => (part instanceof Map ? Object.fromEntries(part) : part);
  return `${JSON.stringify(value, replacer, 2).replace(/\[\n[-+\d.e,\s]+\]/g, (row) => row.replace(/\s+/g, '').replaceAll(',', ', '))}\n`;
}

export function formatJsonModel({ title, kind, input, cases, combinations, moving }: Model): string {
  return formatJson({ version: MODEL_VERSION, title, kind, input: { ...input, cases, combinations, MOVLD: moving } });
}
