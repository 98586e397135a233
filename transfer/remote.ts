// A calculator at the end of the line, which runs scripts for us and gives their results.
//
// A server's command is too short for a script, has a weak check, and runs twice if its answer is lost. So a script
// travels as a string into a variable. The command runs that variable only while it is a string, and the script
// replaces it with the list of its results, which we then fetch.
import { decode } from '../objects/decode.ts';
import { encode } from '../objects/encode.ts';
import { hex, type Nibbles, readField } from '../objects/nibbles.ts';
import { bytesAndChecksum, readTransferFile, writeTransferFile } from '../objects/transfer-file.ts';
import { type RplObject, string, type Target } from '../objects/types.ts';
import { type Progress, Silence, TransferError } from './line.ts';
import type { Server } from './server.ts';
import { printable } from './text.ts';

/** The variables that we keep in the current directory during a session. */
export const FLAGS = 'rplkit$f';
export const SCRIPT = 'rplkit$s';
export const CARGO = 'rplkit$c';

/** What the calculator needs beside an object while it receives it and runs our script. */
export const WORKING_BYTES = 1_500;

export const BINARY_FLAG = 35;
/** Set for a session: binary transfers, overwriting, and a point as the fraction mark, so that names may hold one. */
const SESSION_FLAGS = { [BINARY_FLAG]: 'SF', 36: 'SF', 51: 'CF' };
const MAX_ATTEMPTS = 3;

/** A script ended in an error on the calculator. */
export class CalculatorRefusal extends TransferError {
  constructor(readonly reason: string) {
    super(`the calculator reports "${reason}"`);
  }
}

export const describeObject = (object: Nibbles): string => {
  const { bytes, checksum } = bytesAndChecksum(object);
  return `${bytes} bytes, checksum #${hex(checksum, 4)}h`;
};

export const DIRECTORY = 15;

/** RPL that purges CARGO, if it is there. */
export const PURGE_CARGO = `'${CARGO}' DUP VTYPE ${DIRECTORY} == « PGDIR » « PURGE » IFTE`;

/** Scripts run in known modes, and without last arguments, which would keep a library in use or a large object alive. */
const wrap = (script: string): string => `RCLF DEPTH → rkflags rkdepth «
{ } '${SCRIPT}' STO STD DEC 64 STWS -55 SF -3 CF
IFERR ${script} "ok" THEN DEPTH rkdepth 1 - - DROPN ERRM "error" END
{ } WHILE DEPTH rkdepth > REPEAT "=" ROT + SWAP + END
'${SCRIPT}' STO rkflags STOF »`;

/** A Kermit transfer that breaks off leaves what had arrived on the stack, where it takes the room for a second try. */
const DROP_FRAGMENT = 'DEPTH « DUP TYPE 2 == « DUP "HPHP4" POS 1 == « DROP » IFT » IFT » IFT';

function readSaved(saved: RplObject): { flags: Nibbles; wasBroken: boolean } {
  const items = saved.type === 'list' ? saved.items : [];
  const [first] = items;
  if (first?.type !== 'binary') throw new TransferError(`the calculator has a variable ${FLAGS}; purge it`);
  return { flags: first.body, wasBroken: items.at(-1)?.type !== 'binary' };
}

export class Remote {
  private isServing = true;
  private isSending = false;
  /** The first script also clears away what a broken session may have left. */
  private preamble = PURGE_CARGO;

  private constructor(
    readonly server: Server,
    readonly target: Target,
    /** Sets the transfer flags as the user had them. */
    private readonly restoreFlags: string,
  ) {}

  /** Flags that a broken session saved are kept, so that this one puts them back; a 0 after them tells us so. */
  static async open(server: Server): Promise<Remote> {
    const settings = Object.entries(SESSION_FLAGS).map(([flag, command]) => `-${flag} ${command}`);
    await server.execute(`VARS '${FLAGS}' POS « ${FLAGS} 0 + » « RCLF » IFTE '${FLAGS}' STO`);
    await server.execute(settings.join(' '));
    const { target, object } = readTransferFile(await server.get(FLAGS));
    const { flags, wasBroken } = readSaved(decode(object));
    if (wasBroken) await server.execute(DROP_FRAGMENT);
    const isSet = (flag: number): boolean => ((readField(flags, (flag - 1) >> 2, 1) >> ((flag - 1) & 3)) & 1) === 1;
    const restore = Object.keys(SESSION_FLAGS).map((flag) => `-${flag} ${isSet(Number(flag)) ? 'SF' : 'CF'}`);
    return new Remote(server, target, restore.join(' '));
  }

  /** Opens a session for `action`, and leaves the calculator as it was found, after a failure too if it still answers. */
  static async during<T>(server: Server, action: (remote: Remote) => Promise<T>): Promise<T> {
    const remote = await Remote.open(server);
    let result: T;
    try {
      result = await action(remote);
    } catch (error) {
      if (!(error instanceof Silence)) await remote.close().catch(() => {});
      throw error;
    }
    await remote.close();
    return result;
  }

  private async close(): Promise<void> {
    // A broken transfer ends XSERV.
    if (!this.isServing || (this.isSending && this.server.protocol === 'xmodem')) return;
    if (this.isSending) await this.server.execute(DROP_FRAGMENT);
    await this.server.execute(`${this.restoreFlags} { ${FLAGS} ${SCRIPT} ${CARGO} } PURGE`);
  }

  /** Ends the session with a command that restarts the calculator. */
  async leaveWith(command: string): Promise<void> {
    await this.server.execute(`${this.restoreFlags} { ${FLAGS} ${SCRIPT} } PURGE`);
    await this.server.launch(command);
    this.isServing = false;
  }

  async put(name: string, object: Nibbles, progress?: Progress): Promise<void> {
    this.isSending = true;
    await this.server.put(name, writeTransferFile({ target: this.target, object }), progress);
    this.isSending = false;
  }

  async get(name: string, progress?: Progress): Promise<Nibbles> {
    return readTransferFile(await this.server.get(name, progress)).object;
  }

  /** Runs User RPL exactly once, and gives what it leaves on the stack as text, level 1 last. It must leave no list. */
  async run(script: string): Promise<string[]> {
    await this.put(SCRIPT, encode(string(wrap(`${this.preamble} ${script}`).replace(/\s+/g, ' '))));
    this.preamble = '';
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      await this.server.execute(`'${SCRIPT}' VTYPE 2 == « ${SCRIPT} STR→ » IFT`);
      const reply = decode(await this.get(SCRIPT));
      if (reply.type !== 'list') continue;
      const results = reply.items.map((item) => (item.type === 'string' ? printable(item.value.slice(1)) : ''));
      if (results.pop() !== 'ok') throw new CalculatorRefusal(results[0] || 'Interrupted');
      return results;
    }
    throw new TransferError('the calculator does not run our commands; it may be out of memory');
  }
}

/**
 * RPL that gives whether the object in level 1 is `object`, by its size and checksum.
 * That finds damage, but cannot tell two sound libraries apart: since a library ends in its own CRC, its checksum
 * depends only on its size.
 */
export function isSameObject(object: Nibbles): string {
  return `BYTES 2 * ${object.length} == SWAP B→R ${bytesAndChecksum(object).checksum} == AND`;
}
