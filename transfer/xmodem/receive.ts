// Receives one file by XModem. What comes back still has the padding of its last block.
import { type Line, MAX_TRANSFER_BYTES, type Progress, stalled, TransferError, tooLarge, tooNoisy } from '../line.ts';
import { ACK, CHECKS, type Check, EOT, LONG_BLOCK, NAK, SHORT_BLOCK, SOH, STX, SUM } from './blocks.ts';
import { cancel, checkCancelled } from './send.ts';

const MAX_TRIES = 16;
const REQUEST_TIME = 1_000;
const BLOCK_TIME = 5_000;
/** A pause this long inside a block means that bytes were lost. */
const GAP = 1_000;

interface Block {
  readonly number: number;
  readonly data: number[];
  readonly check: Check;
}

type Arrival = Block | 'end' | 'damaged' | 'none';

const same = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((byte, i) => byte === b[i]);

/** A sender may have heeded any request so far, so the first block shows which of `checks` is in use. */
async function readBlock(line: Line, checks: readonly Check[], timeout: number): Promise<Arrival> {
  const first = await line.byteWithin(timeout);
  if (first === undefined) return 'none';
  await checkCancelled(line, first);
  if (first !== SOH && first !== STX) {
    const rest = await line.drain(200);
    return first === EOT && rest.every((byte) => byte === EOT) ? 'end' : 'damaged';
  }
  const size = first === SOH ? SHORT_BLOCK : LONG_BLOCK;
  const [number, inverse, ...rest] = await line.bytes(2 + size + Math.min(...checks.map(({ size }) => size)), GAP);
  rest.push(...(await line.drain(checks.length > 1 ? 200 : 3)));
  const data = rest.slice(0, size);
  const check = checks.find((candidate) => same(candidate.of(data), rest.slice(size)));
  if (check && number + inverse === 255) return { number, data, check };
  await line.drain(200);
  return 'damaged';
}

/** Asks for each check in turn, since a sender passes over the requests that it does not know. */
async function firstBlock(line: Line, offered: readonly Check[]): Promise<Block | 'end'> {
  const deadline = line.now() + line.startTime;
  let arrival: Arrival = 'none';
  for (let turn = 0; line.now() < deadline; turn++) {
    const request = arrival === 'damaged' ? SUM : offered[turn % offered.length];
    await line.write([request.request]);
    arrival = await readBlock(
      line,
      CHECKS.filter((check, i) => offered.includes(check) && (i <= turn || request === SUM)),
      REQUEST_TIME,
    );
    if (typeof arrival === 'object' || arrival === 'end') return arrival;
  }
  throw line.noAnswer("the other side is sending ('NAME' XSEND)");
}

class Receiver {
  /** The sum misses one damaged block in 256. Once the line has shown a fault, each block must come twice alike. */
  private isWary = false;

  constructor(
    private readonly line: Line,
    private readonly check: Check,
  ) {}

  /** Acknowledges block `previous`, and gives the data of the next or nothing at the end. */
  async after(previous: number): Promise<number[] | undefined> {
    const { line, check } = this;
    const copies: number[][] = [];
    let heardAt = line.now();
    let answer = ACK;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      await line.write([answer]);
      const arrival = await readBlock(line, [check], BLOCK_TIME);
      answer = NAK;
      if (arrival === 'none') {
        if (line.now() >= heardAt + line.patience.stall) throw stalled();
        continue;
      }
      heardAt = line.now();
      if (arrival === 'end') {
        // A sender that ends while a block is still owed has taken noise for an acknowledgement.
        if (copies.length) throw tooNoisy();
        return undefined;
      }
      if (arrival === 'damaged') this.isWary = check === SUM;
      else if (arrival.number === (previous & 255)) answer = ACK;
      else if (arrival.number !== ((previous + 1) & 255)) throw new TransferError('a block was lost on the line');
      else if (!this.isWary || copies.some((copy) => same(copy, arrival.data))) return arrival.data;
      else copies.push(arrival.data);
    }
    throw tooNoisy();
  }
}

export async function receiveXmodem(line: Line, progress?: Progress, offered = CHECKS): Promise<Uint8Array> {
  const bytes: number[] = [];
  try {
    const first = await firstBlock(line, offered);
    if (first !== 'end') {
      if (first.number !== 1) throw new TransferError('the first block was lost on the line');
      const receiver = new Receiver(line, first.check);
      let data: number[] | undefined = first.data;
      for (let number = 1; data; data = await receiver.after(number++)) {
        if (bytes.push(...data) > MAX_TRANSFER_BYTES) throw tooLarge();
        progress?.(bytes.length);
      }
    }
  } catch (error) {
    await cancel(line);
    throw error;
  }
  await line.write([ACK]);
  return Uint8Array.from(bytes);
}
