// Nibbles to SASM source that assembles back to the same nibbles.
import { ADDRESS_MASK, hex, type Nibbles, toHex } from '../objects/nibbles.ts';
import { decodeInstruction, type Instruction } from './decode.ts';
import { type Form, findForm, overrunsField } from './instructions.ts';

export interface DisassemblyOptions {
  /** The address of the first nibble; it only shows in the names of labels. */
  readonly origin?: number;
  /** Names an absolute address, such as a ROM entry. */
  readonly nameOf?: (address: number) => string | undefined;
}

interface Piece {
  readonly address: number;
  readonly nibbles: Nibbles;
  /** Missing for data, and for the rare encodings that the assembler would write another way. */
  readonly instruction?: Instruction;
}

const isWritable = (form: Form): boolean => findForm(form.mnemonic, form.field) === form && !overrunsField(form);

function split(code: Nibbles, origin: number): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < code.length; ) {
    const decoded = decodeInstruction((address) => code[(address - origin) & ADDRESS_MASK] ?? 0, origin + at);
    const size = decoded?.form.size ?? 1;
    const usable = decoded && at + size <= code.length && isWritable(decoded.form);
    pieces.push({
      address: origin + at,
      nibbles: code.subarray(at, at + size),
      instruction: usable ? decoded : undefined,
    });
    at += size;
  }
  return pieces;
}

function targets({ form, value, yes }: Instruction): number[] {
  if (form.operand?.kind === 'jump' || form.operand?.kind === 'call') return [value];
  return yes === undefined ? [] : [yes];
}

function operandText(instruction: Instruction, place: (target: number) => string, options: DisassemblyOptions): string {
  const { form, value, digits } = instruction;
  if (!form.operand) return '';
  if (form.operand.kind === 'jump' || form.operand.kind === 'call') return place(value);
  if (form.operand.width === 1) return String(value);
  const name = form.operand.width === 5 ? options.nameOf?.(value) : undefined;
  return name ? `=${name}` : `#${toHex(Uint8Array.from(digits).reverse())}`;
}

const line = (label: string, mnemonic: string, operand = ''): string =>
  `${label.padEnd(7)} ${mnemonic.padEnd(7)} ${operand}`.trimEnd();

export function disassemble(code: Nibbles, options: DisassemblyOptions = {}): string {
  const pieces = split(code, options.origin ?? 0);
  const starts = new Set(pieces.map(({ address }) => address));
  const labelled = new Set(pieces.flatMap(({ instruction }) => (instruction ? targets(instruction) : [])));
  const placeFrom = (here: number) => (target: number) => {
    const distance = ((target - here) << 12) >> 12;
    return starts.has(here + distance) ? `L${hex(target)}` : `*${distance < 0 ? '' : '+'}${distance}`;
  };
  const lines = pieces.flatMap(({ address, nibbles, instruction }) => {
    const label = labelled.has(address) ? `L${hex(address)}` : '';
    if (!instruction) return [line(label, 'NIBHEX', toHex(nibbles))];
    const { form, yes } = instruction;
    const operands = [form.field, operandText(instruction, placeFrom(address), options)].filter(Boolean);
    const first = line(label, form.mnemonic, operands.join(','));
    if (!form.isTest) return [first];
    return [first, yes === undefined ? line('', 'RTNYES') : line('', 'GOYES', placeFrom(address + form.size - 2)(yes))];
  });
  return lines.map((text) => `${text}\n`).join('');
}
