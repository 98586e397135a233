// Kermit's short packets:  01  LEN  SEQ  TYPE  data  check  CR
// LEN counts SEQ through the check, and the check covers LEN through the data. Numbers are sent plus 32.
import { crc, fromBytes } from '../../objects/nibbles.ts';
import type { Line } from '../line.ts';

export type CheckType = 1 | 2 | 3;

export interface Packet {
  readonly type: string;
  readonly sequence: number;
  /** As on the line, with its quoting. */
  readonly data: readonly number[];
}

/** What the two sides have agreed on. */
export interface Terms {
  readonly check: CheckType;
  /** The largest LEN that the other side takes. */
  readonly maxLength: number;
  readonly padding: readonly number[];
  readonly terminator: number;
  /** The other side's prefix for control characters. */
  readonly theirQuote: number;
  /** The prefix for bytes above 127, if the other side asked for one. */
  readonly highQuote?: number;
}

const MARK = 1;
const CR = 13;
const QUOTE = 0x23;
const MAX_LENGTH = 94;
const MIN_LENGTH = 10;
/** The seconds after which the other side should repeat itself. */
const THEIR_TIMEOUT = 5;
/** A pause this long inside a packet means that its end was lost. */
const GAP = 1_000;

export const OPENING_TERMS: Terms = { check: 1, maxLength: 80, padding: [], terminator: CR, theirQuote: QUOTE };

const toChar = (value: number): number => value + 32;
const isPrefix = (byte: number): boolean => (byte > 32 && byte < 63) || (byte > 95 && byte < 127);

export function blockCheck(bytes: readonly number[], type: CheckType): number[] {
  const sum = bytes.reduce((total, byte) => total + byte, 0);
  if (type === 1) return [toChar((sum + ((sum & 192) >> 6)) & 63)];
  const value = type === 2 ? sum : crc(fromBytes(bytes));
  return [(value >> 12) & 15, (value >> 6) & 63, value & 63].slice(-type).map(toChar);
}

export function frame({ type, sequence, data }: Packet, { check, padding, terminator }: Terms): number[] {
  const body = [toChar(data.length + 2 + check), toChar(sequence), type.charCodeAt(0), ...data];
  return [...padding, MARK, ...body, ...blockCheck(body, check), terminator];
}

/** `body` runs from LEN through the check. */
function unframe(body: readonly number[], agreed: CheckType): Packet | 'damaged' {
  const type = String.fromCharCode(body[2]);
  const sequence = body[1] - 32;
  // Some packets come before or after the agreement: S always has check 1, N has no data, and E can be either.
  const checks = type === 'S' ? [1] : type === 'N' ? [body.length - 3] : type === 'E' ? [agreed, 1] : [agreed];
  const check = checks.find(
    (size) =>
      size <= Math.min(3, body.length - 3) &&
      blockCheck(body.slice(0, -size), size as CheckType).every((byte, i) => byte === body[body.length - size + i]),
  );
  return check && sequence >= 0 && sequence < 64 ? { type, sequence, data: body.slice(3, -check) } : 'damaged';
}

export async function readPacket(line: Line, check: CheckType, timeout: number): Promise<Packet | 'damaged' | 'none'> {
  const deadline = line.now() + timeout;
  let body: number[] | undefined;
  for (;;) {
    const byte = await (body ? line.byteWithin(GAP) : line.byteBefore(deadline));
    if (byte === undefined) return body ? 'damaged' : 'none';
    if (byte === MARK) {
      if (line.now() > deadline + GAP) return 'damaged';
      body = [];
    } else if (body) {
      body.push(byte);
      const length = body[0] - 32;
      if (byte === CR || length < 3 || length > MAX_LENGTH + 1) return 'damaged';
      if (body.length > length) return unframe(body, check);
    }
  }
}

/** The data of S and I packets and of their acknowledgements: no padding, eighth-bit quoting only if asked for. */
export const ourParameters = (check: CheckType): number[] => [
  toChar(MAX_LENGTH),
  toChar(THEIR_TIMEOUT),
  toChar(0),
  0x40,
  toChar(CR),
  QUOTE,
  'Y'.charCodeAt(0),
  0x30 + check,
];

export function proposedCheck(parameters: readonly number[]): CheckType {
  const check = parameters[7] - 0x30;
  return check === 2 || check === 3 ? check : 1;
}

/** A field that is blank or missing keeps its default. */
export function agree(theirs: readonly number[], ourCheck: CheckType): Terms {
  const number = (at: number): number => Math.max(0, (theirs[at] ?? 32) - 32);
  return {
    check: proposedCheck(theirs) === ourCheck ? ourCheck : 1,
    maxLength: Math.max(MIN_LENGTH, Math.min(MAX_LENGTH, number(0) || OPENING_TERMS.maxLength)),
    padding: new Array(number(2)).fill(theirs[3] ^ 64),
    terminator: number(4) || CR,
    theirQuote: isPrefix(theirs[5]) ? theirs[5] : QUOTE,
    highQuote: isPrefix(theirs[6]) ? theirs[6] : undefined,
  };
}

function quoteByte(byte: number, highQuote: number | undefined): number[] {
  if (highQuote && byte > 127) return [highQuote, ...quoteByte(byte & 127, highQuote)];
  const low = byte & 127;
  if (low < 32 || low === 127) return [QUOTE, byte ^ 64];
  return low === QUOTE || low === highQuote ? [QUOTE, byte] : [byte];
}

/** Quotes as many bytes from `start` on as fit in one packet. */
export function fill(bytes: Uint8Array, start: number, terms: Terms): { data: number[]; end: number } {
  const room = terms.maxLength - 2 - terms.check;
  const data: number[] = [];
  let end = start;
  for (; end < bytes.length; end++) {
    const quoted = quoteByte(bytes[end], terms.highQuote);
    if (data.length + quoted.length > room) break;
    data.push(...quoted);
  }
  return { data, end };
}

export function unquote(data: readonly number[], { theirQuote, highQuote }: Terms): number[] {
  const bytes: number[] = [];
  for (let at = 0; at < data.length; ) {
    const high = data[at] === highQuote ? 128 : 0;
    if (high) at++;
    let byte = data[at++];
    if (byte === theirQuote) {
      byte = data[at++];
      if ((byte & 127) >= 63 && (byte & 127) <= 95) byte ^= 64;
    }
    bytes.push(byte | high);
  }
  return bytes;
}
