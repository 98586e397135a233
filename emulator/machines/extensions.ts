// The instructions that the ARM models add to the Saturn. Most are BUSCC (80B) followed by a byte that says which.
import { FIELD_RANGE, FIELDS } from '../../asm/instructions.ts';
import { ADDRESS_MASK, hex } from '../../objects/nibbles.ts';
import { PAGE_BITS } from '../cpu/fast/layout.ts';
import { TICKS_PER_SECOND } from './clock.ts';
import { screenHeight } from './display.ts';
import type { Machine } from './machine.ts';
import { RplMemory } from './rpl-memory.ts';

/** Instructions, read as numbers. */
const [BUSCC, LOOP2] = [0xb08, 0x1b18];
const [FALSE, NO_ROOM_FOR_FLAG] = [0x03ac0, 0x03a9b];
const BEEP_OFF_FLAGS = 0x80f0f;
const FLASH_BANK_BYTES = 0x20000;
/** The ARM does in a few cycles what the Saturn's own loop did in many. */
const NIBBLES_MOVED_PER_CYCLE = 2;

type Extension = (machine: Machine) => void;

function operand({ core, memory }: Machine, width: number): number {
  core.pc += width;
  return memory.peek(core.pc - width, width);
}

const setCarry =
  (carry: number): Extension =>
  ({ core }) =>
    core.set('carry', carry);

/** Leaves P and the carry clear, as the ROM routine that it stands for does. */
const routine =
  (work: Extension): Extension =>
  (machine) => {
    machine.core.set('p', 0);
    machine.core.set('carry', 0);
    work(machine);
  };

function nextObject({ core, memory }: Machine): void {
  const object = memory.peek(core.pointers[0], 5);
  core.setLow('A', object);
  core.pointers[0] = (core.pointers[0] + 5) & ADDRESS_MASK;
  core.pc = memory.peek(object, 5);
}

function pushA(machine: Machine): void {
  const { core, memory } = machine;
  const free = core.low('D');
  core.setLow('D', free - 1);
  core.set('carry', free ? 0 : 1);
  if (!free) core.pc = NO_ROOM_FOR_FLAG;
  else {
    core.pointers[1] = (core.pointers[1] - 5) & ADDRESS_MASK;
    memory.pokeAddress(core.pointers[1], core.low('A'));
    nextObject(machine);
  }
}

function pushFalse(machine: Machine): void {
  machine.core.setLow('A', FALSE);
  machine.core.setLow('C', FALSE);
  pushA(machine);
}

/** C[A] nibbles from D0 to D1, which step forwards or backwards. */
const move = (direction: 1 | -1): Extension =>
  routine(({ core, memory, clock }) => {
    const count = core.low('C');
    const [from, to] = [...core.pointers].map((pointer) => (direction < 0 ? pointer - count : pointer));
    memory.poke(to, memory.slice(from, count));
    for (const i of [0, 1]) core.pointers[i] = (core.pointers[i] + direction * count) & ADDRESS_MASK;
    clock.state.cycles += Math.ceil(count / NIBBLES_MOVED_PER_CYCLE);
  });

function createTemporary(machine: Machine): void {
  const { core } = machine;
  const size = core.low('C');
  const address = new RplMemory(machine).allocate(size);
  if (address !== undefined) core.pointers.set([address, address + size]);
  core.set('carry', address === undefined ? 1 : 0);
  core.setLow('B', size + 6);
  core.setLow('C', size + 6);
}

/** C[A] milliseconds at D[A] hertz. */
const beep = routine(({ core, memory, clock, state }) => {
  if (memory.peek(BEEP_OFF_FLAGS) & 8 || !core.low('D')) core.set('carry', 1);
  else {
    clock.skipTo(clock.now + (core.low('C') * TICKS_PER_SECOND) / 1000);
    state.keysInterrupt = true;
  }
  core.pc = core.popReturn();
});

function configureMemory({ memory }: Machine): void {
  memory.reset();
  for (const value of [0x00100, 0x80000, 0x80000]) memory.configure(value);
}

/** The bank in C[S]. The first half of bank 0 is the boot loader. */
function eraseBank({ core, memory }: Machine): void {
  const bank = Number(core.registers[2] >> 60n);
  if (bank) memory.flash.eraseBlock(bank * FLASH_BANK_BYTES);
  memory.flash.eraseBlock((bank + 0.5) * FLASH_BANK_BYTES);
}

/** C[A] bytes from D0 to the flash at D1. */
function writeFlash({ core, memory }: Machine): void {
  const { rom } = memory.chips;
  const [from, to] = [core.pointers[0], memory.romOffset(core.pointers[1])];
  const count = Math.min(2 * core.low('C'), rom.size - to);
  for (const [i, nibble] of memory.slice(from, count).entries()) core.setNibble(rom.start + to + i, nibble);
  for (const i of [0, 1]) core.pointers[i] = (core.pointers[i] + count) & ADDRESS_MASK;
}

/** A test that any of the hardware status bits is set, with its GOYES. */
function testHardwareStatus(machine: Machine): void {
  const { core } = machine;
  const holds = (core.get('hardwareStatus') & operand(machine, 1)) !== 0;
  const offset = (operand(machine, 2) << 24) >> 24;
  core.set('carry', +holds);
  if (holds) core.pc = offset ? core.pc - 2 + offset : core.popReturn();
}

/** Two registers and a field follow. The fields that a program defines for itself count as W. */
const arithmetic =
  (operate: (x: bigint, y: bigint) => bigint): Extension =>
  (machine) => {
    const { registers } = machine.core;
    const [pair, code, p] = [operand(machine, 1), operand(machine, 1), machine.core.get('p')];
    const field = code === 15 ? 'A' : FIELDS[Math.min(code, 7)];
    const [low, high] = field === 'P' || field === 'WP' ? [field === 'P' ? p : 0, p] : FIELD_RANGE[field];
    const shift = BigInt(4 * low);
    const mask = (16n << BigInt(4 * high)) - (1n << shift);
    const [x, y] = [pair & 3, pair >> 2].map((number) => (registers[number] & mask) >> shift);
    registers[pair & 3] = (registers[pair & 3] & ~mask) | ((operate(x, y) << shift) & mask);
  };

function refuseField(machine: Machine): void {
  operand(machine, 1);
  machine.core.set('carry', 1);
}

const ignore: Extension = () => {};

const runArmCode: Extension = ({ core, state }) => {
  state.fault = `the program calls ARM code at #${hex(core.pc - 5)}, which this emulator does not run`;
};

const EXTENSIONS = new Map<number, Extension>([
  [0x00, nextObject],
  [0x03, pushA],
  [0x04, routine(pushFalse)],
  [0x05, beep],
  [0x06, move(1)],
  [0x07, move(-1)],
  [0x08, createTemporary],
  // The self-test's beep.
  [0x09, routine(({ core }) => core.set('programCounter', core.popReturn()))],
  [0x10, (machine) => machine.shutDown()],
  // Reading the ARM's clock: past the RTN that follows is the ROM's own routine.
  [0x11, (machine) => operand(machine, 2)],
  [0x28, (machine) => machine.core.set('hardwareStatus', machine.core.get('hardwareStatus') | operand(machine, 1))],
  [0x29, (machine) => machine.core.setLow('A', screenHeight(machine))],
  [0x2a, ({ core }) => core.setLow('A', 131)],
  // Is it a 48gII? A 49g+ or 50g? A 50g?
  [0x2b, setCarry(0)],
  [0x2c, setCarry(1)],
  [0x2e, setCarry(1)],
  [0x30, ({ core, memory }) => memory.update({ headerPage: core.low('C') >> PAGE_BITS })],
  [0x31, ({ memory }) => memory.update({ headerPage: 0 })],
  [0x33, (machine) => Object.assign(machine.state, { headerRows: Math.min(machine.core.low('C', 2), 80) })],
  [0x35, ({ core }) => core.setLow('C', 0)],
  [0x38, testHardwareStatus],
  [0x40, routine(configureMemory)],
  [0x41, routine(eraseBank)],
  [0x42, routine(writeFlash)],
  [0x56, routine(({ core, uart }) => uart.state.outgoing.push(core.low('A', 2)))],
  [0x57, ({ core }) => core.setLow('D', 0, 2)],
  // There is no SD card.
  [0x64, setCarry(0)],
  [0x66, setCarry(0)],
  [0x7f, refuseField],
  [0x80, arithmetic((_, y) => y)],
  [0x81, arithmetic((x, y) => x + y)],
  [0x82, arithmetic((x, y) => x - y)],
  [0x83, arithmetic((x, y) => x * y)],
  [0x84, arithmetic((x, y) => (y ? x / y : 0n))],
  [0x85, arithmetic((x, y) => (y ? x % y : x))],
  [0x86, arithmetic((_, y) => ~y)],
  [0x87, arithmetic((_, y) => -y)],
  [0x88, arithmetic((x, y) => (y < 64n ? x << y : 0n))],
  [0x89, arithmetic((x, y) => x >> y)],
  [0x8a, arithmetic((x, y) => x ^ y)],
  [0xef, runArmCode],
  [0xff, runArmCode],
  // Services of the ARM's system that have no effect here: delays, redrawing, setting the clock, remote control.
  ...[0x0a, 0x0b, 0x12, 0x13, 0x14, 0x15, 0x17, 0x32, 0x34, 0x50, 0x51, 0x60, 0x61, 0x90, 0xee].map(
    (code): [number, Extension] => [code, ignore],
  ),
]);

/** Runs the instruction at the program counter if it is an extension that the machine has, and says so. */
export function runExtension(machine: Machine): boolean {
  const { core, memory, model } = machine;
  if (!model.isArm) return false;
  if (memory.peek(core.pc, 4) === LOOP2) {
    machine.clock.state.cycles += 1;
    nextObject(machine);
    return true;
  }
  const extension = memory.peek(core.pc, 3) === BUSCC && EXTENSIONS.get(memory.peek(core.pc + 3, 2));
  if (!extension) return false;
  core.pc += 5;
  extension(machine);
  return true;
}
