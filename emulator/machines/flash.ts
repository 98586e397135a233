// The 49's flash chip, an Intel 28F160: commands are bytes written to it. Programming and erasing take no time.

const BLOCK = 0x10000;
const [READY, ERASE_FAILED, PROGRAM_FAILED] = [0x80, 0x20, 0x10];
const CONFIRM = 0xd0;
const BUFFER_SIZE = 32;
/** Maker and device, then whether the block is locked. */
const IDENTIFIER = [0xb0, 0xd0, 0, 0];

type Reading = 'array' | 'identifier' | 'status';
/** What the next byte written is. */
type Expecting = 'command' | 'byte' | 'count' | 'buffered' | 'bufferConfirm' | 'eraseConfirm' | 'setting';

const COMMANDS = new Map<number, readonly [Reading, Expecting]>([
  [0xff, ['array', 'command']],
  [0x90, ['identifier', 'command']],
  [0x70, ['status', 'command']],
  [0x40, ['status', 'byte']],
  [0x10, ['status', 'byte']],
  [0xe8, ['status', 'count']],
  [0x20, ['status', 'eraseConfirm']],
  [0x60, ['status', 'setting']],
]);
const CLEAR_STATUS = 0x50;

export class Flash {
  readonly state = {
    reading: 'array' as Reading,
    expecting: 'command' as Expecting,
    status: READY,
    /** The even nibble of the byte that is being written. */
    lowNibble: 0,
    remaining: 0,
    buffer: [] as [at: number, byte: number][],
  };
  readonly #cells: Uint8Array;

  constructor(cells: Uint8Array) {
    this.#cells = cells;
  }

  /** Addresses count nibbles. */
  read(address: number): number {
    const { reading, status } = this.state;
    const byte = { array: this.#cells[address >> 1], identifier: IDENTIFIER[(address >> 2) & 3], status }[reading];
    return (byte >> (4 * (address & 1))) & 15;
  }

  write(address: number, nibble: number): void {
    if (address & 1) this.#writeByte(address >> 1, this.state.lowNibble | (nibble << 4));
    else this.state.lowNibble = nibble;
  }

  /** `at` counts bytes. */
  eraseBlock(at: number): void {
    const start = at - (at % BLOCK);
    this.#cells.fill(0xff, start, start + BLOCK);
  }

  #writeByte(at: number, byte: number): void {
    const { state } = this;
    const { expecting } = state;
    state.expecting = 'command';
    switch (expecting) {
      case 'command':
        if (byte === CLEAR_STATUS) state.status = READY;
        else [state.reading, state.expecting] = COMMANDS.get(byte) ?? [state.reading, 'command'];
        break;
      case 'byte':
        this.#cells[at] &= byte;
        break;
      case 'count':
        if (byte < BUFFER_SIZE) Object.assign(state, { remaining: byte + 1, buffer: [], expecting: 'buffered' });
        else state.status |= ERASE_FAILED | PROGRAM_FAILED;
        break;
      case 'buffered':
        state.buffer.push([at, byte]);
        state.expecting = --state.remaining ? 'buffered' : 'bufferConfirm';
        break;
      case 'bufferConfirm':
      case 'eraseConfirm':
        if (byte !== CONFIRM) state.status |= ERASE_FAILED | PROGRAM_FAILED;
        else if (expecting === 'eraseConfirm') this.eraseBlock(at);
        else for (const [to, value] of state.buffer) this.#cells[to] &= value;
    }
  }
}
