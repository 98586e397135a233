// Finds the instruction at an address, for the disassembler and the CPU.
import { ADDRESS_MASK } from '../objects/nibbles.ts';
import { FORMS, type Form } from './instructions.ts';

export interface Instruction {
  readonly form: Form;
  readonly address: number;
  /** A count is 1 to 16, and a jump or call is the address it goes to. Not exact past 13 nibbles: see `digits`. */
  readonly value: number;
  /** The operand's nibbles, in memory order. */
  readonly digits: readonly number[];
  /** Where a test's GOYES goes; undefined for RTNYES. */
  readonly yes?: number;
}

interface Branch {
  form?: Form;
  readonly next: (Branch | undefined)[];
}

const ROOT: Branch = { next: [] };
for (const form of FORMS) {
  let branch = ROOT;
  for (const digit of form.opcode) {
    const index = Number.parseInt(digit, 16);
    branch.next[index] ??= { next: [] };
    branch = branch.next[index];
  }
  branch.form = form;
}

const signed = (value: number, width: number): number => (value < 16 ** width / 2 ? value : value - 16 ** width);

/** Undefined if the nibbles at `address` are no instruction. */
export function decodeInstruction(read: (address: number) => number, address: number): Instruction | undefined {
  const nibbleAt = (at: number): number => read(at & ADDRESS_MASK);
  let form: Form | undefined;
  for (let branch: Branch | undefined = ROOT, at = address; branch; at++) {
    form = branch.form ?? form;
    branch = branch.next.length ? branch.next[nibbleAt(at)] : undefined;
  }
  if (!form) return undefined;

  const operandAt = address + form.opcode.length;
  const width = form.operand?.width ?? 0;
  const digits = Array.from({ length: width }, (_, i) => nibbleAt(operandAt + i));
  let value = digits.reduceRight((sum, digit) => sum * 16 + digit, 0);
  if (form.operand?.kind === 'count') value += 1;
  if (form.operand?.kind === 'jump') value = (operandAt + signed(value, width)) & ADDRESS_MASK;
  if (form.operand?.kind === 'call') value = (operandAt + width + signed(value, width)) & ADDRESS_MASK;

  const yesAt = operandAt + width;
  const yesOffset = form.isTest ? nibbleAt(yesAt) + 16 * nibbleAt(yesAt + 1) : 0;
  return { form, address, value, digits, yes: yesOffset ? (yesAt + signed(yesOffset, 2)) & ADDRESS_MASK : undefined };
}
