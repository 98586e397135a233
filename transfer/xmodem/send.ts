// Sends one file by XModem, with the check that the receiver asks for.
import { type Line, type Progress, stalled, TransferError, tooNoisy } from '../line.ts';
import { ACK, CAN, CHECKS, type Check, EOT, frameBlock, LONG_BLOCK, NAK, SHORT_BLOCK, SUM } from './blocks.ts';

const MAX_TRIES = 10;
/** Longer than a receiver waits before it asks again, so that the two do not repeat themselves at once. */
const ANSWER_TIME = 12_000;

export const cancel = (line: Line): Promise<void> => line.write([CAN, CAN, CAN]).catch(() => {});

/** A single CAN may be noise. */
export async function checkCancelled(line: Line, byte: number): Promise<void> {
  if (byte === CAN && (await line.byteWithin(500)) === CAN)
    throw new TransferError('the other side cancelled the transfer; look for a message on the calculator');
}

async function awaitRequest(line: Line): Promise<Check> {
  const deadline = line.now() + line.startTime;
  for (;;) {
    const byte = await line.byteBefore(deadline);
    if (byte === undefined) throw line.noAnswer("the other side is receiving ('NAME' XRECV)");
    await checkCancelled(line, byte);
    // Requests pile up while nobody listens, and a receiver falls back to the sum: the last one counts.
    const last = [byte, ...(await line.drain(50))].at(-1);
    const check = CHECKS.find(({ request }) => request === last);
    if (check) return check;
  }
}

/** A byte that is neither answer is a damaged one; repeating a block that did arrive does no harm. */
async function isAccepted(line: Line, deadline: number, settle: number): Promise<boolean> {
  const byte = await line.byteBefore(deadline);
  if (byte === undefined) return false;
  await checkCancelled(line, byte);
  // Answers carry no number, so a doubled one must not be left for the next block.
  const rest = await line.drain(byte === ACK ? settle : 100);
  return byte === ACK && !rest.includes(NAK);
}

/** Returns how many tries it took. */
async function deliver(line: Line, bytes: number[], settle: number): Promise<number> {
  let heardAt = line.now();
  for (let tries = 1; tries <= MAX_TRIES; tries++) {
    const { heard } = line;
    await line.write(bytes);
    if (await isAccepted(line, Math.min(line.now() + ANSWER_TIME, heardAt + line.patience.stall), settle)) return tries;
    if (line.heard > heard) heardAt = line.now();
    else if (line.now() >= heardAt + line.patience.stall) throw stalled();
  }
  throw tooNoisy();
}

export async function sendXmodem(line: Line, bytes: Uint8Array, progress?: Progress): Promise<void> {
  const check = await awaitRequest(line);
  try {
    // The 48G asks for the sum and knows no long blocks. The tail goes in short ones, to keep the padding small.
    let mayBeLong = check !== SUM;
    for (let at = 0, number = 1; at < bytes.length; number++) {
      const size = mayBeLong && bytes.length - at >= LONG_BLOCK ? LONG_BLOCK : SHORT_BLOCK;
      const block = frameBlock(number, bytes.subarray(at, at + size), size, check);
      at = Math.min(bytes.length, at + size);
      // Only the last block can be missed without the receiver noticing, so its answer gets time to be contradicted.
      if ((await deliver(line, block, at === bytes.length ? 300 : 5)) > 1) mayBeLong = false;
      progress?.(at);
    }
    await deliver(line, [EOT], 0);
  } catch (error) {
    await cancel(line);
    throw error;
  }
}
