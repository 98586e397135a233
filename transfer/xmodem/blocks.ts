// XModem's blocks:  01 or 02  number  255-number  128 or 1024 bytes  check
import { crc, fromBytes } from '../../objects/nibbles.ts';

export const SOH = 0x01;
export const STX = 0x02;
export const EOT = 0x04;
export const ACK = 0x06;
export const NAK = 0x15;
export const CAN = 0x18;

export const SHORT_BLOCK = 128;
export const LONG_BLOCK = 1024;

export interface Check {
  /** The byte with which a receiver asks for this check. */
  readonly request: number;
  readonly size: number;
  of(data: ArrayLike<number>): number[];
}

const highFirst = (value: number): number[] => [value >> 8, value & 255];

function ccitt(data: ArrayLike<number>): number {
  let value = 0;
  for (const byte of Array.from(data)) {
    value ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) value = ((value << 1) ^ (value & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return value;
}

export const SUM: Check = {
  request: NAK,
  size: 1,
  of: (data) => [Array.from(data).reduce((sum, byte) => (sum + byte) & 255, 0)],
};
/** Only the 49 and 50 know this one. */
export const HP_CRC: Check = { request: 0x44, size: 2, of: (data) => highFirst(crc(fromBytes(data))) };
/** No calculator knows this one, but every other program does. */
export const USUAL_CRC: Check = { request: 0x43, size: 2, of: (data) => highFirst(ccitt(data)) };

/** Strongest and likeliest first. */
export const CHECKS: readonly Check[] = [HP_CRC, USUAL_CRC, SUM];

/** Short data is padded with zeros. */
export function frameBlock(number: number, data: Uint8Array, size: number, check: Check): number[] {
  const padded = new Uint8Array(size);
  padded.set(data);
  return [size === LONG_BLOCK ? STX : SOH, number & 255, ~number & 255, ...padded, ...check.of(padded)];
}
