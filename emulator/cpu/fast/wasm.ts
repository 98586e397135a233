// Compiles a tiny C-like language to WebAssembly, whose 64-bit integers hold a Saturn register each.
//
// Every value is an unsigned 64-bit integer. A name is a variable in memory if the program lays it out, and
// otherwise a local of its function. Operators bind as in C.
//
//   statement   name = e;   name[e] = e;   name += e;   call(e, …);   return e;   continue;   { statement… }
//               if (e) statement [else statement]   while (e) statement   switch (e) { { case 0 } { case 1 } … }
//
// `switch` runs the last case for any number beyond it.

/** An array in memory; without an index it stands for its first element. */
export interface Variable {
  readonly address: number;
  readonly bytes: 1 | 4 | 8;
}

/** Every function returns a value. */
export interface Routine {
  readonly parameters: readonly string[];
  readonly body: string;
}

export interface Program {
  readonly variables: Readonly<Record<string, Variable>>;
  /** The host's functions, with the number of their parameters. These take and return 32 bits. */
  readonly imports: Readonly<Record<string, number>>;
  readonly routines: Readonly<Record<string, Routine>>;
  /** Exported as `main`, without parameters and with a result of 32 bits. */
  readonly main: string;
}

const [BLOCK, LOOP, IF, ELSE, END, BR, BR_IF, BR_TABLE, RETURN, CALL] = [2, 3, 4, 5, 11, 12, 13, 14, 15, 16];
const [DROP, LOCAL_GET, LOCAL_SET, CONST, IS_ZERO_32, IS_ZERO] = [0x1a, 0x20, 0x21, 0x42, 0x45, 0x50];
const [XOR, SHIFT_LEFT, TO_32, TO_64, VOID, I32, I64] = [0x85, 0x86, 0xa7, 0xad, 0x40, 0x7f, 0x7e];
const [CONST_32, SHIFT_LEFT_32] = [0x41, 0x74];
const LOADS = { 1: 0x31, 4: 0x35, 8: 0x29 };
const STORES = { 1: 0x3c, 4: 0x3e, 8: 0x37 };

/** The loosest first. */
const OPERATORS: readonly Readonly<Record<string, number>>[] = [
  { '|': 0x84 },
  { '^': XOR },
  { '&': 0x83 },
  { '==': 0x51, '!=': 0x52 },
  { '<': 0x54, '>': 0x56, '<=': 0x58, '>=': 0x5a },
  { '<<': SHIFT_LEFT, '>>': 0x88 },
  { '+': 0x7c, '-': 0x7d },
  { '*': 0x7e },
];
const BINARY = new Map(
  OPERATORS.flatMap((row, level) => Object.entries(row).map(([token, opcode]) => [token, { level, opcode }])),
);
const isComparison = (opcode: number): boolean => opcode <= 0x5a;

/** Calls that are one instruction. */
const INTRINSICS: Readonly<Record<string, readonly number[]>> = {
  trailingZeros: [0x7a],
  countOnes: [0x7b],
  rotateLeft: [0x89],
  rotateRight: [0x8a],
  load64: [TO_32, LOADS[8], 0, 0],
};

function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
}

function signed(value: bigint): number[] {
  const low = Number(value & 127n);
  return value >= -64n && value < 64n ? [low] : [low | 128, ...signed(value >> 7n)];
}

const sized = (bytes: readonly number[]): number[] => unsigned(bytes.length).concat(bytes);
const vector = (items: readonly (readonly number[])[]): number[] => unsigned(items.length).concat(...items);
const text = (name: string): number[] => sized([...new TextEncoder().encode(name)]);

class RoutineCompiler {
  readonly #program: Program;
  readonly #functions: readonly string[];
  readonly #tokens: readonly string[];
  readonly #locals: string[];
  readonly #code: number[] = [];
  #at = 0;
  /** How many blocks lie between here and the innermost loop. */
  #depth = 0;
  /** Where the code ended after the last comparison was widened to 64 bits. */
  #comparisonEnd = -1;

  constructor(program: Program, { parameters, body }: Routine) {
    this.#program = program;
    this.#functions = [...Object.keys(program.imports), ...Object.keys(program.routines)];
    this.#tokens = body.match(/\w+|<<|>>|[-+|=!<>]=|\S/g) ?? [];
    this.#locals = [...parameters];
  }

  compile(): number[] {
    const parameters = this.#locals.length;
    while (this.#at < this.#tokens.length) this.#statement();
    return vector([[...unsigned(this.#locals.length - parameters), I64]]).concat(this.#code, CONST, 0, END);
  }

  #accept(token: string): boolean {
    if (this.#tokens[this.#at] !== token) return false;
    this.#at++;
    return true;
  }

  #expect(token: string): void {
    if (!this.#accept(token))
      throw new Error(`expected ${token} before ${this.#tokens.slice(this.#at, this.#at + 9).join(' ')}`);
  }

  #local(name: string): number[] {
    if (!this.#locals.includes(name)) this.#locals.push(name);
    return unsigned(this.#locals.indexOf(name));
  }

  #statement(): void {
    const code = this.#code;
    if (this.#accept('{')) while (!this.#accept('}')) this.#statement();
    else if (this.#accept('switch')) this.#switch();
    else if (this.#accept('if')) {
      this.#condition();
      code.push(IF, VOID);
      this.#depth++;
      this.#statement();
      if (this.#accept('else')) {
        code.push(ELSE);
        this.#statement();
      }
      this.#depth--;
      code.push(END);
    } else if (this.#accept('while')) {
      const outer = this.#depth;
      this.#depth = 0;
      code.push(BLOCK, VOID, LOOP, VOID);
      this.#condition();
      code.push(IS_ZERO_32, BR_IF, 1);
      this.#statement();
      code.push(BR, 0, END, END);
      this.#depth = outer;
    } else {
      this.#simpleStatement();
      this.#expect(';');
    }
  }

  #simpleStatement(): void {
    if (this.#accept('continue')) this.#code.push(BR, ...unsigned(this.#depth));
    else if (this.#accept('return')) {
      this.#expression();
      this.#code.push(RETURN);
    } else if (this.#accept('store64')) {
      this.#expect('(');
      this.#expression();
      this.#code.push(TO_32);
      this.#expect(',');
      this.#expression();
      this.#expect(')');
      this.#code.push(STORES[8], 0, 0);
    } else if (this.#tokens[this.#at + 1] === '(') {
      this.#expression();
      this.#code.push(DROP);
    } else this.#assignment();
  }

  #assignment(): void {
    const start = this.#at;
    const name = this.#tokens[this.#at++];
    const variable = this.#program.variables[name];
    if (variable) this.#index(variable);
    const update = BINARY.get(this.#tokens[this.#at][0]);
    if (update) {
      this.#at = start;
      this.#operand();
      this.#at++;
    } else this.#expect('=');
    this.#expression();
    if (update) this.#code.push(update.opcode);
    if (variable) this.#code.push(STORES[variable.bytes], 0, ...unsigned(variable.address));
    else this.#code.push(LOCAL_SET, ...this.#local(name));
  }

  /** Leaves 32 bits. */
  #condition(): void {
    this.#operand();
    if (this.#comparisonEnd === this.#code.length) this.#code.pop();
    else this.#code.push(IS_ZERO, IS_ZERO_32);
    this.#comparisonEnd = -1;
  }

  /** A block for each case, nested so that branch n ends at the nth statement. */
  #switch(): void {
    const code = this.#code;
    const count = this.#countCases();
    const labels = Array.from({ length: count }, (_, i) => unsigned(i));
    const outer = this.#depth;
    for (let i = 0; i <= count; i++) code.push(BLOCK, VOID);
    this.#operand();
    code.push(TO_32, BR_TABLE, ...vector(labels), ...unsigned(count - 1));
    this.#expect('{');
    for (let left = count; left > 0; left--) {
      code.push(END);
      this.#depth = outer + left;
      this.#statement();
      code.push(BR, ...unsigned(left - 1));
    }
    this.#expect('}');
    this.#depth = outer;
    code.push(END);
  }

  #countCases(): number {
    let count = 0;
    for (let at = this.#tokens.indexOf('{', this.#at) + 1, depth = 0; depth >= 0; at++) {
      if (this.#tokens[at] === '{' && depth++ === 0) count++;
      else if (this.#tokens[at] === '}') depth--;
    }
    return count;
  }

  #index({ bytes }: Variable): void {
    if (this.#accept('[')) {
      this.#expression();
      this.#expect(']');
      this.#code.push(TO_32, CONST_32, Math.log2(bytes), SHIFT_LEFT_32);
    } else this.#code.push(CONST_32, 0);
  }

  #expression(loosest = 0): void {
    this.#operand();
    for (;;) {
      const operator = BINARY.get(this.#tokens[this.#at]);
      if (!operator || operator.level < loosest) return;
      this.#at++;
      this.#expression(operator.level + 1);
      this.#code.push(operator.opcode);
      if (isComparison(operator.opcode)) this.#comparisonEnd = this.#code.push(TO_64);
    }
  }

  #operand(): void {
    const token = this.#tokens[this.#at++];
    const variable = this.#program.variables[token];
    if (token === '(') {
      this.#expression();
      this.#expect(')');
    } else if (token === '~') {
      this.#operand();
      this.#code.push(CONST, ...signed(-1n), XOR);
    } else if (token <= '9') this.#code.push(CONST, ...signed(BigInt.asIntN(64, BigInt(token))));
    else if (this.#accept('(')) this.#call(token);
    else if (variable) {
      this.#index(variable);
      this.#code.push(LOADS[variable.bytes], 0, ...unsigned(variable.address));
    } else this.#code.push(LOCAL_GET, ...this.#local(token));
  }

  #call(name: string): void {
    const isImport = name in this.#program.imports;
    while (!this.#accept(')')) {
      this.#expression();
      if (isImport) this.#code.push(TO_32);
      this.#accept(',');
    }
    this.#code.push(...(INTRINSICS[name] ?? [CALL, this.#functions.indexOf(name)]));
    if (isImport) this.#code.push(TO_64);
  }
}

/** The module imports its memory and functions from `host`. */
export function compileProgram(program: Program): Uint8Array<ArrayBuffer> {
  const imports = Object.entries(program.imports);
  const routines = Object.values(program.routines);
  const type = (count: number, of: number): number[] => [0x60, ...sized(new Array(count).fill(of)), 1, of];
  const types = [
    ...imports.map(([, count]) => type(count, I32)),
    ...routines.map(({ parameters }) => type(parameters.length, I64)),
    type(0, I32),
  ];
  const main = [0, CALL, imports.length + Object.keys(program.routines).indexOf(program.main), TO_32, END];
  const bodies = [...routines.map((routine) => new RoutineCompiler(program, routine).compile()), main];
  const memory = [...text('host'), ...text('memory'), 2, 0, 1];
  const sections: [id: number, items: number[][]][] = [
    [1, types],
    [2, [memory, ...imports.map(([name], i) => [...text('host'), ...text(name), 0, i])]],
    [3, bodies.map((_, i) => [imports.length + i])],
    [7, [[...text('main'), 0, types.length - 1]]],
    [10, bodies.map(sized)],
  ];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  return new Uint8Array(header.concat(...sections.map(([id, items]) => [id].concat(sized(vector(items))))));
}
