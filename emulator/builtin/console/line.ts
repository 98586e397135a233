// The command line, and what editing keys do to it.

/** The number that ends a text, if that is how it ends: sign, mantissa, E, and the exponent's sign. */
const LAST_NUMBER = /(?<=^|[\s,;[({«:])([+-]?)(\d+\.?\d*|\.\d*)(?:(E)([+-]?)\d*)?$/d;

export class CommandLine {
  text = '';
  cursor = 0;
  /** An empty line can be open. */
  isOpen = false;
  /** Keys type their names instead of running. */
  isProgram = false;
  /** Functions type their names without blanks. */
  isAlgebraic = false;

  /** Types at the cursor, and leaves it `back` characters before the end of what was typed. */
  insert(text: string, back = 0): void {
    this.#splice(this.cursor, 0, text);
    this.cursor += text.length - back;
    this.isOpen = true;
  }

  /** Types a word with a blank on either side. */
  insertWord(word: string): void {
    this.insert(`${/(^|\s)$/.test(this.text.slice(0, this.cursor)) ? '' : ' '}${word} `);
  }

  #splice(at: number, count: number, text = ''): void {
    this.text = this.text.slice(0, at) + text + this.text.slice(at + count);
  }

  moveTo(position: number): void {
    this.cursor = Math.max(0, Math.min(this.text.length, position));
  }

  /** Both from 0. */
  get place(): { row: number; column: number } {
    const before = this.text.slice(0, this.cursor).split('\n');
    return { row: before.length - 1, column: before[before.length - 1].length };
  }

  moveToPlace(row: number, column: number): void {
    const rows = this.text.split('\n');
    const target = Math.max(0, Math.min(rows.length - 1, row));
    const start = rows.slice(0, target).reduce((sum, text) => sum + text.length + 1, 0);
    this.cursor = start + Math.min(column, rows[target].length);
  }

  deleteAhead(): void {
    this.#splice(this.cursor, 1);
  }

  deleteBack(): void {
    if (this.cursor) this.#splice(--this.cursor, 1);
  }

  /** Changes the sign of the number at the cursor, or of its exponent. False if no number is there. */
  changeSign(): boolean {
    const rest = /^[\d.]*/.exec(this.text.slice(this.cursor))?.[0] ?? '';
    const number = LAST_NUMBER.exec(this.text.slice(0, this.cursor) + rest);
    if (!number?.indices) return false;
    const group = number[3] ? 4 : 1;
    const [sign, [at]] = [number[group], number.indices[group] ?? [0]];
    this.#splice(at, sign.length, sign === '-' ? '+' : '-');
    if (!sign && at <= this.cursor) this.cursor++;
    return true;
  }

  startExponent(): void {
    this.insert(LAST_NUMBER.test(this.text.slice(0, this.cursor)) ? 'E' : '1E');
  }
}
