// One Kermit transaction: packets numbered from 0, each answered before the next, and repeated until it is.
import { type Line, stalled, TransferError, tooNoisy } from '../line.ts';
import { bytesOfText, printable, textOfBytes } from '../text.ts';
import { fill, frame, OPENING_TERMS, type Packet, readPacket, type Terms, unquote } from './packet.ts';

const MAX_TRIES = 16;
const MIN_WAIT = 2_000;
const MAX_WAIT = 10_000;

/** The other side sent an error packet. */
export class Refusal extends TransferError {
  constructor(readonly reason: string) {
    super(`the other side reports "${reason}"`);
  }
}

export interface Exchange {
  /** Whether this is the awaited answer. `again` asks for a repeat; a stale packet is passed over with `skip`. */
  judge(answer: Packet): 'done' | 'again' | 'skip';
  /** Sent instead of the packet when the answer is damaged or late. */
  readonly reminder?: Packet;
  /** For the first packet: what the other side should be doing, to tell the user if it is not. */
  readonly expecting?: string;
  /** Milliseconds for which silence is normal. */
  readonly working?: number;
}

export class Transaction {
  terms: Terms = OPENING_TERMS;
  sequence = 0;
  /** A calculator slows down as a file grows, so the time to wait follows the slowest answer so far. */
  private slowest = 0;

  constructor(readonly line: Line) {}

  get following(): number {
    return (this.sequence + 1) % 64;
  }

  packet(type: string, data: readonly number[] = []): Packet {
    return { type, sequence: this.sequence, data };
  }

  /** Text that must fit in one packet. */
  quoted(text: string): number[] {
    const bytes = bytesOfText(text);
    const { data, end } = fill(bytes, 0, this.terms);
    if (end < bytes.length) throw new TransferError(`"${text}" is too long for a Kermit packet`);
    return data;
  }

  textOf({ data }: Packet): string {
    return textOfBytes(unquote(data, this.terms));
  }

  /** Writes `framed` until an answer satisfies `judge`. */
  async exchange(framed: readonly number[], { judge, reminder, expecting, working = 0 }: Exchange): Promise<Packet> {
    const { line } = this;
    const end = line.now() + working + (expecting ? line.startTime : line.patience.stall);
    let wait = Math.max(working, Math.min(MAX_WAIT, Math.max(MIN_WAIT, 3 * this.slowest)));
    let next = framed;
    for (let tries = 0; line.now() < end; tries++) {
      if (tries >= MAX_TRIES && !expecting) throw tooNoisy();
      await line.write(next);
      const sent = line.now();
      const { answer, verdict } = await this.listen(judge, Math.min(sent + wait, end));
      if (typeof answer === 'object' && verdict === 'done') {
        if (!expecting && !working) this.slowest = Math.max(this.slowest, line.now() - sent);
        return answer;
      }
      if (answer === 'none') wait = Math.max(working, Math.min(MAX_WAIT, 1.5 * wait));
      // What is left of a damaged answer must not be taken for the next one.
      else await line.drain(expecting ? 200 : 20);
      next = reminder && typeof answer === 'string' ? frame(reminder, this.terms) : framed;
    }
    throw expecting ? line.noAnswer(expecting) : stalled();
  }

  private async listen(
    judge: Exchange['judge'],
    deadline: number,
  ): Promise<{ answer: Packet | 'damaged' | 'none'; verdict?: string }> {
    while (this.line.now() < deadline) {
      const answer = await readPacket(this.line, this.terms.check, deadline - this.line.now());
      if (typeof answer === 'string') return { answer };
      if (answer.type === 'E') throw new Refusal(printable(this.textOf(answer)));
      const verdict = judge(answer);
      if (verdict !== 'skip') return { answer, verdict };
    }
    return { answer: 'none' };
  }

  /** Runs the transaction. If we give up, the other side is told, so that it drops the unfinished file. */
  async guard<T>(action: () => Promise<T>): Promise<T> {
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof Refusal))
        await this.line.write(frame(this.packet('E', this.quoted('Stop')), this.terms)).catch(() => {});
      throw error;
    }
  }
}
