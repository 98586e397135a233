// The command line, and what editing keys do to it.

/** What the ROM takes for a number while it is being typed. */
const NUMBER = /[+-]?[\d.]+(E[+-]?\d*)?|[+-]/g;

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
    if (this.text[this.cursor] === ' ') this.deleteAhead();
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

  /** The number that the cursor touches: its text, where it starts, and the place after its E if it has one. */
  #number(): { text: string; start: number; exponent?: number } | undefined {
    const { cursor } = this;
    const found = [...this.text.matchAll(NUMBER)].find((match) => match.index + match[0].length >= cursor);
    if (!found || found.index > cursor) return undefined;
    const [text, start] = [found[0], found.index];
    return { text, start, exponent: found[1] ? start + text.indexOf('E') + 1 : undefined };
  }

  /** Changes the sign of the number at the cursor, or of its exponent. False if no number is there. */
  changeSign(): boolean {
    const number = this.#number();
    if (!number) return false;
    const at = number.exponent && number.exponent <= this.cursor ? number.exponent : number.start;
    const hasSign = /[+-]/.test(this.text.charAt(at));
    this.#splice(at, hasSign ? 1 : 0, this.text[at] === '-' ? '+' : '-');
    if (!hasSign) this.cursor++;
    return true;
  }

  /** Moves to the exponent of the number at the cursor, and first types what is missing of that. */
  startExponent(): void {
    const { text = '', start = this.cursor, exponent } = this.#number() ?? {};
    this.moveTo(exponent ?? start + text.length);
    if (!exponent) this.insert(/[\d.]/.test(text) ? 'E' : '1E');
  }
}
