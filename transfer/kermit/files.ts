// Sending and receiving files:  S  (F  D…  Z)…  B,  each packet acknowledged with Y.
import { type Line, MAX_TRANSFER_BYTES, type Progress, TransferError, tooLarge } from '../line.ts';
import { printable } from '../text.ts';
import {
  agree,
  type CheckType,
  fill,
  frame,
  ourParameters,
  type Packet,
  proposedCheck,
  readPacket,
  unquote,
} from './packet.ts';
import { Transaction } from './transaction.ts';

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface SendOptions {
  readonly check?: CheckType;
  /** Counts through all the files. */
  readonly progress?: Progress;
}

/** In a Z packet: throw the file away. */
const DISCARD = 'D'.charCodeAt(0);

async function deliver(transaction: Transaction, type: string, data: number[], expecting?: string): Promise<Packet> {
  const { sequence, following, terms } = transaction;
  const answer = await transaction.exchange(frame(transaction.packet(type, data), terms), {
    expecting,
    judge(packet) {
      if (packet.type === 'Y') return packet.sequence === sequence ? 'done' : 'skip';
      if (packet.type !== 'N') return 'skip';
      // Asking for the next packet acknowledges this one, but the answer to S is needed for its data.
      return packet.sequence === following && type !== 'S' ? 'done' : 'again';
    },
  });
  transaction.sequence = following;
  return answer;
}

/** Every file is confirmed by now, and a peer that has left cannot repeat a lost answer, so none is insisted on. */
async function sayGoodbye(transaction: Transaction): Promise<void> {
  const { line, terms } = transaction;
  for (let tries = 0; tries < 3; tries++) {
    await line.write(frame(transaction.packet('B'), terms));
    const answer = await readPacket(line, terms.check, 1_500);
    if (typeof answer === 'object' && (answer.type === 'Y') === (answer.sequence === transaction.sequence)) return;
  }
}

/** Returns the names under which the other side says it stored the files. */
export function sendFiles(line: Line, files: readonly NamedFile[], options: SendOptions = {}): Promise<string[]> {
  const { check = 3, progress } = options;
  const transaction = new Transaction(line);
  return transaction.guard(async () => {
    const theirs = await deliver(transaction, 'S', ourParameters(check), 'the other side is receiving (RECV)');
    transaction.terms = agree(theirs.data, check);
    const names: string[] = [];
    let done = 0;
    for (const { name, bytes } of files) {
      const answer = await deliver(transaction, 'F', transaction.quoted(name));
      names.push(printable(transaction.textOf(answer)) || name);
      for (let at = 0; at < bytes.length; ) {
        const { data, end } = fill(bytes, at, transaction.terms);
        const reply = transaction.textOf(await deliver(transaction, 'D', data));
        if (/^[XZ]/.test(reply)) throw new TransferError(`the other side cancelled ${name}`);
        at = end;
        progress?.(done + at);
      }
      await deliver(transaction, 'Z', []);
      done += bytes.length;
    }
    await sayGoodbye(transaction);
    return names;
  });
}

/** Acknowledges the current packet with the bytes `framed`, and gives the next. */
async function acknowledge(transaction: Transaction, framed: number[]): Promise<Packet> {
  const { sequence, following } = transaction;
  const packet = await transaction.exchange(framed, {
    reminder: { type: 'N', sequence: following, data: [] },
    judge(answer) {
      if (answer.type === 'Y' || answer.type === 'N') return 'skip';
      return answer.sequence === following ? 'done' : answer.sequence === sequence ? 'again' : 'skip';
    },
  });
  transaction.sequence = following;
  return packet;
}

/** Goes on from the S packet `start`. A server's text, which comes after X instead of F, counts as a file. */
export async function acceptFiles(transaction: Transaction, start: Packet, progress?: Progress): Promise<NamedFile[]> {
  const check = proposedCheck(start.data);
  const terms = agree(start.data, check);
  transaction.sequence = start.sequence;
  transaction.terms = terms;
  const yes = (): number[] => frame(transaction.packet('Y'), terms);
  const files: NamedFile[] = [];
  let open: { name: string; bytes: number[] } | undefined;
  let total = 0;
  let packet = await acknowledge(
    transaction,
    frame(transaction.packet('Y', ourParameters(check)), { ...terms, check: 1 }),
  );
  while (open || packet.type !== 'B') {
    if (!open && (packet.type === 'F' || packet.type === 'X')) {
      open = { name: printable(transaction.textOf(packet)), bytes: [] };
    } else if (open && packet.type === 'D') {
      const bytes = unquote(packet.data, terms);
      open.bytes.push(...bytes);
      total += bytes.length;
      if (total > MAX_TRANSFER_BYTES) throw tooLarge();
      progress?.(total);
    } else if (open && packet.type === 'Z') {
      if (packet.data[0] === DISCARD) throw new TransferError('the other side cancelled the transfer');
      files.push({ name: open.name, bytes: Uint8Array.from(open.bytes) });
      open = undefined;
    } else if (packet.type !== 'A') {
      throw new TransferError(`the other side sent a packet of type ${printable(packet.type)} out of turn`);
    }
    packet = await acknowledge(transaction, yes());
  }
  await transaction.line.write(yes());
  return files;
}

export function receiveFiles(line: Line, progress?: Progress): Promise<NamedFile[]> {
  const transaction = new Transaction(line);
  return transaction.guard(async () => {
    const start = await transaction.exchange(frame(transaction.packet('N'), transaction.terms), {
      expecting: 'the other side is sending (SEND)',
      judge: ({ type }) => (type === 'S' ? 'done' : 'skip'),
    });
    return acceptFiles(transaction, start, progress);
  });
}
