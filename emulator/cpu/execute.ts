// What each instruction does, nibble by nibble, so that `builtin` can check every access. An instruction is turned
// into a closure once. The models with a ROM use fast/, which the tests compare with this.
import type { Instruction } from '../../asm/decode.ts';
import { FIELD_RANGE, JUMP_TAKEN_CYCLES } from '../../asm/instructions.ts';
import { ADDRESS_MASK, readField, writeField } from '../../objects/nibbles.ts';
import type { Cpu } from './cpu.ts';
import {
  add,
  compare,
  copy,
  exchange,
  type Register,
  shiftLeft,
  shiftRight,
  shiftRightBit,
  subtract,
} from './fields.ts';

/** Runs on nibbles `low` to `high`. A test returns whether it holds; other results are ignored. */
type Action = (low: number, high: number) => unknown;

interface Context {
  readonly cpu: Cpu;
  readonly value: number;
  readonly digits: readonly number[];
  /** The registers that the mnemonic names, in order. */
  readonly r: readonly Register[];
  /** The groups of the rule's pattern. */
  readonly parts: readonly string[];
}

const STICKY_BIT = 2;
const ZERO: Register = new Uint8Array(16);
const SPARE: Register = new Uint8Array(16);

const RELATIONS: Record<string, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '#': (order) => order !== 0,
  '<': (order) => order < 0,
  '>': (order) => order > 0,
  '<=': (order) => order <= 0,
  '>=': (order) => order >= 0,
};

const signed = (sign: string): typeof add => (sign === '+' ? add : subtract);

/** A register that holds `value` from nibble `low` on. */
function constant(value: number, low: number): Register {
  SPARE.fill(0);
  SPARE[low] = value & 15;
  if (low < 15) SPARE[low + 1] = value >> 4;
  return SPARE;
}

function stick(cpu: Cpu, lost: number): void {
  if (lost) cpu.hardwareStatus |= STICKY_BIT;
}

function jump(cpu: Cpu, address: number): void {
  cpu.pc = address;
}

function setCarry(cpu: Cpu, carry: boolean): void {
  cpu.carry = carry;
}

function setPointer(cpu: Cpu, which: string, value: number, width: number): void {
  const mask = 16 ** width - 1;
  cpu.pointers[+which] = (cpu.pointers[+which] & ~mask) | (value & mask);
}

type Rule = readonly [pattern: RegExp, make: (context: Context) => Action];

const ARITHMETIC: readonly Rule[] = [
  [
    /^[A-D]=[A-D]([+-])[A-D]$/,
    ({ cpu, r, parts }) =>
      (low, high) =>
        setCarry(cpu, signed(parts[0])(r[0], r[1], r[2], low, high, cpu.base)),
  ],
  [
    /^[A-D]=[A-D]([+-])1$/,
    ({ cpu, r, parts }) =>
      (low, high) =>
        setCarry(cpu, signed(parts[0])(r[0], r[0], constant(1, low), low, high, cpu.base)),
  ],
  [
    /^[A-D]=[A-D]([+-])CON$/,
    ({ cpu, r, parts, value }) =>
      (low, high) =>
        setCarry(cpu, signed(parts[0])(r[0], r[0], constant(value, low), low, high, 16)),
  ],
  [
    /^[A-D]=-[A-D]$/,
    ({ cpu, r }) =>
      (low, high) =>
        setCarry(cpu, subtract(r[0], ZERO, r[0], low, high, cpu.base)),
  ],
  [
    /^[A-D]=-[A-D]-1$/,
    ({ cpu, r }) =>
      (low, high) => {
        for (let i = low; i <= high; i++) r[0][i] = (cpu.base - 1 - r[0][i]) & 15;
        cpu.carry = false;
      },
  ],
  [
    /^[A-D]=[A-D]([&!])[A-D]$/,
    ({ r, parts }) =>
      (low, high) => {
        for (let i = low; i <= high; i++) r[0][i] = parts[0] === '&' ? r[1][i] & r[2][i] : r[1][i] | r[2][i];
      },
  ],
  [
    /^([A-D]|R\d)=([A-D0]|R\d)(\.F)?$/,
    ({ r }) =>
      (low, high) =>
        copy(r[0], r[1] ?? ZERO, low, high),
  ],
  [
    /^[A-D]([A-D]|R\d)EX(\.F)?$/,
    ({ r }) =>
      (low, high) =>
        exchange(r[0], r[1], low, high),
  ],
  [
    /^[A-D]SL$/,
    ({ r }) =>
      (low, high) =>
        shiftLeft(r[0], low, high),
  ],
  [
    /^[A-D]SR$/,
    ({ cpu, r }) =>
      (low, high) =>
        stick(cpu, shiftRight(r[0], low, high)),
  ],
  [
    /^[A-D]SRB(\.F)?$/,
    ({ cpu, r }) =>
      (low, high) =>
        stick(cpu, shiftRightBit(r[0], low, high)),
  ],
  [
    /^[A-D]SLC$/,
    ({ r }) =>
      () =>
        r[0].fill(shiftLeft(r[0], 0, 15), 0, 1),
  ],
  [
    /^[A-D]SRC$/,
    ({ cpu, r }) =>
      () => {
        r[0][15] = shiftRight(r[0], 0, 15);
        stick(cpu, r[0][15]);
      },
  ],
  [
    /^\?[A-D]([=#<>]+)[A-D0]$/,
    ({ r, parts }) =>
      (low, high) =>
        RELATIONS[parts[0]](compare(r[0], r[1] ?? ZERO, low, high)),
  ],
  [
    /^[AC]BIT=(.)$/,
    ({ r, parts, value }) =>
      () => {
        r[0][value >> 2] = (r[0][value >> 2] & ~(1 << (value & 3))) | (+parts[0] << (value & 3));
      },
  ],
  [
    /^\?[AC]BIT=(.)$/,
    ({ r, parts, value }) =>
      () =>
        ((r[0][value >> 2] >> (value & 3)) & 1) === +parts[0],
  ],
  [
    /^L[AC]\(/,
    ({ cpu, r, digits }) =>
      () => {
        for (let i = 0; i < digits.length; i++) r[0][(cpu.p + i) & 15] = digits[i];
      },
  ],
];

const MEMORY: readonly Rule[] = [
  [
    /^DAT(.)=([AC])$/,
    ({ cpu, parts }) => {
      const from = parts[1] === 'A' ? cpu.a : cpu.c;
      return (low, high) => {
        for (let i = low; i <= high; i++) cpu.bus.write((cpu.pointers[+parts[0]] + i - low) & ADDRESS_MASK, from[i]);
      };
    },
  ],
  [
    /^[AC]=DAT(.)$/,
    ({ cpu, r, parts }) =>
      (low, high) => {
        for (let i = low; i <= high; i++) r[0][i] = cpu.bus.read((cpu.pointers[+parts[0]] + i - low) & ADDRESS_MASK);
      },
  ],
  [
    /^D(\d)=[AC](S?)$/,
    ({ cpu, r, parts }) =>
      () =>
        setPointer(cpu, parts[0], readField(r[1], 0, 5), parts[1] ? 4 : 5),
  ],
  [
    /^[AC]D(\d)(EX|XS)$/,
    ({ cpu, r, parts }) =>
      () => {
        const [width, old] = [parts[1] === 'XS' ? 4 : 5, cpu.pointers[+parts[0]]];
        setPointer(cpu, parts[0], readField(r[0], 0, 5), width);
        writeField(r[0], 0, old, width);
      },
  ],
  [
    /^D(\d)=\(/,
    ({ cpu, parts, value, digits }) =>
      () =>
        setPointer(cpu, parts[0], value, digits.length),
  ],
  [
    /^D(\d)=D\d([+-])$/,
    ({ cpu, parts, value }) =>
      () => {
        const moved = cpu.pointers[+parts[0]] + (parts[1] === '+' ? value : -value);
        cpu.pointers[+parts[0]] = moved & ADDRESS_MASK;
        cpu.carry = moved < 0 || moved > ADDRESS_MASK;
      },
  ],
];

const STATE: readonly Rule[] = [
  [
    /^SET(HEX|DEC)$/,
    ({ cpu, parts }) =>
      () => {
        cpu.base = parts[0] === 'DEC' ? 10 : 16;
      },
  ],
  [
    /^P=$/,
    ({ cpu, value }) =>
      () => {
        cpu.p = value;
      },
  ],
  [
    /^P=P([+-])1$/,
    ({ cpu, parts }) =>
      () => {
        cpu.carry = cpu.p === (parts[0] === '+' ? 15 : 0);
        cpu.p = (cpu.p + (parts[0] === '+' ? 1 : -1)) & 15;
      },
  ],
  [
    /^(C=P|P=C|CPEX)$/,
    ({ cpu, parts, value }) =>
      () => {
        const nibble = cpu.c[value];
        if (parts[0] !== 'P=C') cpu.c[value] = cpu.p;
        if (parts[0] !== 'C=P') cpu.p = nibble;
      },
  ],
  [
    /^C\+P\+1$/,
    ({ cpu }) =>
      () =>
        setCarry(cpu, add(cpu.c, cpu.c, constant(cpu.p + 1, 0), 0, 4, 16)),
  ],
  [
    /^\?P([=#])$/,
    ({ cpu, parts, value }) =>
      () =>
        RELATIONS[parts[0]](cpu.p - value),
  ],
  [
    /^(CLRST|C=ST|ST=C|CSTEX)$/,
    ({ cpu, parts }) =>
      () => {
        const incoming = parts[0] === 'CLRST' ? 0 : readField(cpu.c, 0, 3);
        if (/^C(=|STEX)/.test(parts[0])) writeField(cpu.c, 0, cpu.status, 3);
        if (parts[0] !== 'C=ST') cpu.status = (cpu.status & 0xf000) | incoming;
      },
  ],
  [
    /^ST=(\d)$/,
    ({ cpu, parts, value }) =>
      () => {
        cpu.status = (cpu.status & ~(1 << value)) | (+parts[0] << value);
      },
  ],
  [
    /^\?ST=(\d)$/,
    ({ cpu, parts, value }) =>
      () =>
        ((cpu.status >> value) & 1) === +parts[0],
  ],
  [
    /^HS=0$/,
    ({ cpu, value }) =>
      () => {
        cpu.hardwareStatus &= ~value;
      },
  ],
  [
    /^\?HS=0$/,
    ({ cpu, value }) =>
      () =>
        (cpu.hardwareStatus & value) === 0,
  ],
];

const JUMPS: readonly Rule[] = [
  [
    /^GO(TO|LONG|VLNG)$/,
    ({ cpu, value }) =>
      () =>
        jump(cpu, value),
  ],
  [
    /^GOS/,
    ({ cpu, value }) =>
      () => {
        cpu.pushReturn(cpu.pc);
        cpu.pc = value;
      },
  ],
  [
    /^(GO|RTN)(N?)C$/,
    ({ cpu, parts, value }) =>
      () => {
        if (cpu.carry === (parts[1] === 'N')) return;
        cpu.pc = parts[0] === 'GO' ? value : cpu.popReturn();
        cpu.cycles += JUMP_TAKEN_CYCLES;
      },
  ],
  [
    /^RTN(SXM|SC|CC|)$/,
    ({ cpu, parts }) =>
      () => {
        if (parts[0] === 'SXM') cpu.hardwareStatus |= 1;
        else if (parts[0]) cpu.carry = parts[0] === 'SC';
        cpu.pc = cpu.popReturn();
      },
  ],
  [
    /^RSTK=C$/,
    ({ cpu }) =>
      () =>
        cpu.pushReturn(readField(cpu.c, 0, 5)),
  ],
  [
    /^C=RSTK$/,
    ({ cpu }) =>
      () =>
        writeField(cpu.c, 0, cpu.popReturn(), 5),
  ],
  [
    /^PC=[AC]$/,
    ({ cpu, r }) =>
      () =>
        jump(cpu, readField(r[1], 0, 5)),
  ],
  [
    /^[AC]=PC$/,
    ({ cpu, r }) =>
      () =>
        writeField(r[0], 0, cpu.pc, 5),
  ],
  [
    /^[AC]PCEX$/,
    ({ cpu, r }) =>
      () => {
        const target = readField(r[0], 0, 5);
        writeField(r[0], 0, cpu.pc, 5);
        cpu.pc = target;
      },
  ],
  [
    /^PC=\(/,
    ({ cpu, r }) =>
      () => {
        const at = readField(r[1], 0, 5);
        cpu.pc = [0, 1, 2, 3, 4].reduce((sum, i) => sum + 16 ** i * cpu.bus.read((at + i) & ADDRESS_MASK), 0);
      },
  ],
];

const RULES = [...ARITHMETIC, ...MEMORY, ...STATE, ...JUMPS];

function actionOf(cpu: Cpu, { form: { mnemonic }, value, digits }: Instruction): Action {
  const named: Record<string, Register> = { A: cpu.a, B: cpu.b, C: cpu.c, D: cpu.d };
  const r = (mnemonic.match(/R\d|[A-D]/g) ?? []).map((name) => named[name] ?? cpu.scratch[+name[1]]);
  for (const [pattern, make] of RULES) {
    const match = pattern.exec(mnemonic);
    if (match) return make({ cpu, value, digits, r, parts: match.slice(1) });
  }
  return () => cpu.bus.control(mnemonic);
}

/** A function that runs the instruction, moves the program counter and counts the cycles. */
export function prepare(cpu: Cpu, instruction: Instruction): () => void {
  const { form, address, value, yes } = instruction;
  const { field, cycles, cyclesGrowWithDigits, isTest } = form;
  const action = actionOf(cpu, instruction);
  const next = (address + form.size) & ADDRESS_MASK;
  const usesP = field === 'P' || field === 'WP';
  const range = field && !usesP ? FIELD_RANGE[field] : [0, form.operand?.kind === 'count' ? value - 1 : 15];
  return () => {
    const low = field === 'P' ? cpu.p : range[0];
    const high = usesP ? cpu.p : range[1];
    cpu.pc = next;
    cpu.cycles += cyclesGrowWithDigits ? cycles + high - low + 1 : cycles;
    const holds = action(low, high);
    if (!isTest) return;
    cpu.carry = holds === true;
    if (!holds) return;
    cpu.pc = yes ?? cpu.popReturn();
    cpu.cycles += JUMP_TAKEN_CYCLES;
  };
}
