// Runs a code object on the Saturn CPU, and stops it at anything that could harm a calculator.
import { decodeInstruction } from '../../asm/decode.ts';
import { objectEnd } from '../../objects/decode.ts';
import { entryAt } from '../../objects/entries/table.ts';
import { hex, readField, writeField } from '../../objects/nibbles.ts';
import { OBJECT_TYPES } from '../../objects/types.ts';
import { type Bus, Cpu } from '../cpu/cpu.ts';
import { prepare } from '../cpu/execute.ts';
import { isDisplayGrob } from './console/display.ts';
import { Fault, needsRom } from './errors.ts';
import { RAM_START } from './heap.ts';
import { type Kernel, romAddress } from './kernel.ts';
import { type Caller, type Finish, ROUTINES } from './routines.ts';

/** D0 points here. The cell leads to itself, so that the usual `PC=(A)` at the end of the code arrives at it. */
const RUN_STREAM = 0x00020;
/** Stands for the RPL return stack in B. */
const RETURN_STACK = 0x80f00;
/** The interrupt system needs the other two levels. */
const MAX_CALL_DEPTH = 6;
/** The stack can grow by this many levels. Beyond them a write is stray, though the memory is free. */
const MAX_PUSHES = 256;
const ATTENTION_FLAG = romAddress('ATTNFLG');

/** D0, D1, B[A] and D[A]. */
type Pointers = readonly [number, number, number, number];

export class CodeRunner implements Bus {
  readonly #kernel: Kernel;
  readonly #cpu: Cpu = new Cpu(this);
  readonly #caller: Caller;
  /** The running object's first instruction and its end. */
  #range: readonly [number, number] | undefined;
  /** The bodies of the temporary objects that were on the stack, and the stack itself. */
  #writable: (readonly [number, number])[] = [];
  #lastWritten: readonly [number, number] = [0, 0];
  #saved: Pointers | undefined;
  /** D[A] plus the depth of the stack, which the code must keep constant. */
  #room = 0;
  #startTime = 0;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
    this.#caller = {
      kernel,
      cpu: this.#cpu,
      save: () => {
        this.#saved = this.#pointers;
      },
      restore: () => {
        this.#pointers = this.#savedPointers();
      },
      savedStack: () => this.#savedPointers()[1],
      write: (address, nibble) => this.write(address, nibble),
    };
    writeField(kernel.memory, RUN_STREAM, RUN_STREAM, 5);
  }

  read(address: number): number {
    if (address === ATTENTION_FLAG) return this.#startTime + this.#cpu.cycles >= this.#kernel.interruptAt ? 1 : 0;
    return this.#kernel.memory[address];
  }

  write(address: number, nibble: number): void {
    if (address < this.#lastWritten[0] || address >= this.#lastWritten[1]) {
      const range = this.#writable.find(([start, end]) => address >= start && address < end);
      if (!range) throw new Fault(`a stray write to #${hex(address)}, outside the temporary objects on the stack`);
      this.#lastWritten = range;
    }
    this.#kernel.memory[address] = nibble;
  }

  control(mnemonic: string): void {
    throw new Fault(`${mnemonic} works on the hardware; it needs a real ROM`);
  }

  /** The word and label at which the code stopped, if it did not end. */
  place(): string | undefined {
    if (!this.#range) return undefined;
    const [word] = this.#kernel.wordsAt(this.#range[0]);
    const offset = this.#cpu.pc - this.#range[0];
    return `${word ?? 'a code object'} at ${this.#kernel.ports.labelAt(word, offset - 1) ?? `offset ${offset}`}`;
  }

  run(address: number): void {
    const [kernel, cpu] = [this.#kernel, this.#cpu];
    const [start, end] = [address + 10, objectEnd(kernel.memory, address)];
    this.#enter(start, end);
    const prepared: (() => void)[] = new Array(end - start);
    const budget = kernel.deadline - kernel.time;
    let finish: Finish | undefined;
    while (!finish && cpu.cycles <= budget) {
      const { pc } = cpu;
      if (pc < start || pc >= end) finish = this.#callRom(pc);
      else {
        prepared[pc - start] ??= this.#prepare(pc);
        prepared[pc - start]();
        if (cpu.returnStack.length > MAX_CALL_DEPTH)
          throw new Fault(`calls nest more than ${MAX_CALL_DEPTH} deep, which an interrupt would overflow`);
      }
    }
    kernel.cycles += cpu.cycles;
    kernel.time += cpu.cycles;
    if (!finish) return;
    this.#leave();
    finish();
  }

  #prepare(address: number): () => void {
    const instruction = decodeInstruction((at) => this.#kernel.memory[at], address);
    if (!instruction) throw new Fault('an illegal instruction');
    return prepare(this.#cpu, instruction);
  }

  #enter(start: number, end: number): void {
    const [kernel, cpu] = [this.#kernel, this.#cpu];
    const { heap, stack } = kernel;
    const top = heap.end - 5 * stack.length;
    for (const [i, address] of stack.entries()) writeField(kernel.memory, heap.end - 5 * (i + 1), address, 5);
    const stored = kernel.storedAddresses();
    const temporary = [...new Set(stack)].filter(
      (address) => isDisplayGrob(address) || (heap.blockAt(address) && !stored.has(address)),
    );
    const bodyOf = (address: number): [number, number] => {
      const header = OBJECT_TYPES[kernel.typeAt(address) ?? 'bint'].layout === 'sized' ? 10 : 5;
      return [address + header, objectEnd(kernel.memory, address)];
    };
    const free = Math.max(0, Math.floor(heap.free / 5));
    this.#writable = [...temporary.map(bodyOf), [top - 5 * Math.min(free, MAX_PUSHES), heap.end]];
    this.#lastWritten = [0, 0];
    this.#range = [start, end];
    this.#saved = undefined;
    this.#room = free + stack.length;
    this.#startTime = kernel.time;
    // Code that counts on what other registers hold is wrong, and should show it.
    for (const register of [cpu.a, cpu.b, cpu.c, cpu.d, ...cpu.scratch]) register.fill(0xe);
    Object.assign(cpu, { pc: start, p: 0, base: 16, cycles: 0 }).returnStack.length = 0;
    this.#pointers = [RUN_STREAM, top, RETURN_STACK, free];
  }

  get #pointers(): Pointers {
    const { pointers, b, d } = this.#cpu;
    return [pointers[0], pointers[1], readField(b, 0, 5), readField(d, 0, 5)];
  }

  set #pointers([d0, d1, b, d]: Pointers) {
    this.#cpu.pointers.splice(0, 2, d0, d1);
    writeField(this.#cpu.b, 0, b, 5);
    writeField(this.#cpu.d, 0, d, 5);
  }

  #savedPointers(): Pointers {
    if (!this.#saved) throw new Fault('the RPL pointers are restored, but SAVPTR has not saved them');
    return this.#saved;
  }

  /** Does what the ROM's routine does. If that ends the code, returns what is left to do. */
  #callRom(address: number): Finish | undefined {
    const cpu = this.#cpu;
    if (address === RUN_STREAM) {
      cpu.pointers[0] -= 5;
      return () => {};
    }
    if (address >= RAM_START) throw new Fault(`a jump to #${hex(address)}, which is outside the code object`);
    const name = entryAt(address, 'hp48')?.name;
    if (!name || !Object.hasOwn(ROUTINES, name)) needsRom(`a jump to ${name ?? `#${hex(address)}`}, which`);
    const { carry } = cpu;
    cpu.carry = false;
    const finish = ROUTINES[name](this.#caller, carry);
    if (!finish) cpu.pc = cpu.popReturn();
    return finish ?? undefined;
  }

  /** Takes the stack back from memory. */
  #leave(): void {
    const [kernel, cpu] = [this.#kernel, this.#cpu];
    const [d0, d1, b, d] = this.#pointers;
    const depth = (kernel.heap.end - d1) / 5;
    const faults: [boolean, string][] = [
      [cpu.base !== 16, 'in decimal mode'],
      [cpu.p !== 0, 'with P not 0'],
      [d0 !== RUN_STREAM, 'with D0 changed'],
      [b !== RETURN_STACK, 'with B[A] changed'],
      [!Number.isInteger(depth) || depth < 0, 'with D1 outside the stack'],
      [d + depth !== this.#room, 'with D[A] out of step with the stack'],
    ];
    const fault = faults.find(([holds]) => holds);
    if (fault) throw new Fault(`the code returns to RPL ${fault[1]}`);
    kernel.stack = Array.from({ length: depth }, (_, i) => kernel.word(kernel.heap.end - 5 * (i + 1)));
    this.#range = undefined;
  }
}
