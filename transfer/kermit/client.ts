// The commands of a Kermit server. Each is a transaction that opens with one packet, under check 1.
import { type Line, type Progress, TransferError, tooNoisy } from '../line.ts';
import type { Entry, Server } from '../server.ts';
import { printable, textOfBytes } from '../text.ts';
import { acceptFiles, type NamedFile, sendFiles } from './files.ts';
import { type CheckType, frame, ourParameters, readPacket } from './packet.ts';
import { Refusal, Transaction } from './transaction.ts';

/** The calculator misses a packet that follows the last transaction at once. */
const TURNAROUND = 200;
/** A command gets no answer until it has run. */
const WORKING_TIME = 20_000;
const IDLE_TIME = 7_000;
const EXPECTING = 'the calculator shows "Awaiting Server Cmd." (type SERVER and press ENTER)';

/** A line of the calculator's listing: name, size, type and checksum. The fraction mark follows its modes. */
const LISTED = /^(\S+) (\d+(?:[.,]\d*)?) (.+) (\d+)[.,]?$/;

/** The answer to a command is the stack, after a line for the error if there was one. */
function throwIfError([reply]: readonly NamedFile[]): void {
  const error = /^Error: *(.*)/.exec(textOfBytes(reply?.bytes ?? []));
  if (error) throw new Refusal(printable(error[1]));
}

export class KermitClient implements Server {
  readonly protocol = 'kermit';

  private constructor(
    private readonly line: Line,
    private readonly check: CheckType,
    /** Other servers would hand our User RPL to a shell. */
    readonly isCalculator: boolean,
  ) {}

  static async connect(line: Line, check: CheckType = 3): Promise<KermitClient> {
    const transaction = new Transaction(line);
    const greet = async (): Promise<readonly number[]> => {
      await line.drain(TURNAROUND);
      const hello = frame(transaction.packet('I', ourParameters(check)), transaction.terms);
      const { data } = await transaction.exchange(hello, {
        expecting: EXPECTING,
        judge: ({ type, sequence }) => (type === 'Y' && sequence === 0 ? 'done' : type === 'N' ? 'again' : 'skip'),
      });
      return data;
    };
    // A server that is still in the middle of an abandoned transfer leaves it with an error.
    const parameters = await greet().catch((error) => {
      if (error instanceof Refusal) return greet();
      throw error;
    });
    line.isEstablished = true;
    // The calculators know only the first eight parameters.
    return new KermitClient(line, check, parameters.length <= 8);
  }

  /** The answer is short text in the acknowledgement, or else a transfer of its own. */
  private async request(type: string, text: string, progress?: Progress): Promise<NamedFile[]> {
    await this.line.drain(TURNAROUND);
    const transaction = new Transaction(this.line);
    const answer = await transaction.exchange(
      frame(transaction.packet(type, transaction.quoted(text)), transaction.terms),
      {
        working: WORKING_TIME,
        judge(packet) {
          if (packet.type === 'S' || (packet.type === 'Y' && packet.sequence === 0 && type !== 'R')) return 'done';
          return packet.type === 'N' ? 'again' : 'skip';
        },
      },
    );
    return answer.type === 'S' ? transaction.guard(() => acceptFiles(transaction, answer, progress)) : [];
  }

  async put(name: string, bytes: Uint8Array, progress?: Progress): Promise<void> {
    await this.line.drain(TURNAROUND);
    await sendFiles(this.line, [{ name, bytes }], { check: this.check, progress });
  }

  async get(name: string, progress?: Progress): Promise<Uint8Array> {
    const files = await this.request('R', name, progress);
    if (files.length !== 1) throw new TransferError(`the other side sent ${files.length} files for ${name}`);
    return files[0].bytes;
  }

  async execute(command: string): Promise<void> {
    throwIfError(await this.request('C', command));
  }

  async launch(command: string): Promise<void> {
    const { line } = this;
    const transaction = new Transaction(line);
    for (let tries = 0; tries < 3; tries++) {
      await line.drain(TURNAROUND);
      await line.write(frame(transaction.packet('C', transaction.quoted(command)), transaction.terms));
      // A server that missed the packet asks for one within this time.
      const answer = await readPacket(line, 1, IDLE_TIME);
      if (answer === 'none') return;
      if (answer !== 'damaged' && answer.type === 'S') return throwIfError(await acceptFiles(transaction, answer));
    }
    throw tooNoisy();
  }

  /** The listing as the server words it. */
  async directory(): Promise<string[]> {
    const [reply] = await this.request('G', 'D');
    return textOfBytes(reply?.bytes ?? [])
      .split('\n')
      .map(printable);
  }

  async list(): Promise<Entry[]> {
    return (await this.directory()).flatMap((row) => {
      const match = row.startsWith('{') ? null : LISTED.exec(row);
      if (!match) return [];
      const [, name, bytes, type, checksum] = match;
      return { name, bytes: Number(bytes.replace(',', '.')), type, checksum: Number(checksum) };
    });
  }

  async finish(): Promise<void> {
    await this.request('G', 'F');
  }
}
